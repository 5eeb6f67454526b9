// The report of a study: its envelope, its maps by return period, and its scenarios.

import { join } from "node:path";
import { colourTable, LINE_COLOURS, RAMPS } from "../plot/colours.ts";
import { linePlot } from "../plot/line-plot.ts";
import { type Content, type Markup, markup } from "../plot/markup.ts";
import { formatArea, formatDuration, formatNumber, formatPosition } from "../plot/numbers.ts";
import type { Raster } from "../plot/raster.ts";
import { maskedBy, sampleRaster } from "../plot/raster.ts";
import type { Region } from "../plot/region.ts";
import { scaleOfMaxima } from "../plot/scales.ts";
import { inFolder } from "../results/folder.ts";
import { highestOf } from "../results/hazard.ts";
import type { Combined, Envelope, ScenarioOutcome, StudyResult } from "../results/study/outcome.ts";
import { curveAt, keysOf, valueSet } from "../results/study/tables.ts";
import { descriptionSection } from "./description/description.ts";
import { inputsSection } from "./inputs.ts";
import { footer, opening, viewerHint, warningSection } from "./opening.ts";
import { FIGURE_WIDTH, figures, keyFigures, page, paragraph, section, table } from "./page.ts";
import { zoneSection } from "./sections/coast.ts";
import { arrivalMap, floodMap, overCalmSea } from "./sections/hazard.ts";
import { createGround, createScene, levelLabel, waterMap } from "./sections/scene.ts";
import { heightsOn } from "./sections/surface.ts";

const MOST_ROWS = 200;
const MOST_CURVES = 24;

export async function writeStudyReport(study: StudyResult): Promise<string> {
  const { summary, envelope, prepared, maps, folder } = study;
  const html = page(summary.title, [
    summary.message && markup`<p class="alert"><b>The study is not whole.</b> ${summary.message}</p>`,
    opening(study.base.spec.description, summary.warnings),
    viewerHint(),
    studyFigures(study),
    descriptionSection({ spec: study.base.spec, prepared, files: study.files }, study.base.varied),
    warningSection(summary.warnings),
    envelope && [
      floodSection(study, envelope),
      zoneSection(envelope.zones),
      section(
        "Envelope",
        paragraph(
          "Each place shows its worst value of all scenarios, so no one event looks like this. ",
          "The thin line is the shore at the study's own sea level.",
        ),
        envelopeMaps(study, envelope),
      ),
      maps.map(({ name, extent }) => section(`Map: ${name}`, envelopeMaps(study, envelope, extent))),
    ],
    curveSection(study),
    scenarioSection(study),
    inputsSection(prepared.inputs),
    section("Notes", markup`<ul>${summary.notes.map((note) => markup`<li>${note}</li>`)}</ul>`),
    footer(summary.seiche, folder),
  ]);
  await inFolder(folder, "run", ({ write }) => write("report.html", html));
  return join(folder, "report.html");
}

function studyFigures({ summary: { scenarios, rate, triangles, nodes, seconds, ranks } }: StudyResult): Markup {
  const often: [string, string, string][] = rate
    ? [["Any of them, once in", `${formatNumber(1 / rate)} years`, `${formatNumber(rate)} a year`]]
    : [];
  return keyFigures([
    [
      "Scenarios",
      formatNumber(scenarios.completed, 6),
      scenarios.failed > 0 ? `and ${scenarios.failed} that failed` : "all completed",
    ],
    ...often,
    ["Triangles", formatNumber(triangles), `${formatNumber(nodes)} nodes`],
    [
      "Time",
      formatDuration(seconds.total, 2),
      `for ${scenarios.total - scenarios.kept} of them${ranks > 1 ? `, on ${ranks} ranks` : ""}`,
    ],
  ]);
}

function floodSection({ prepared }: StudyResult, envelope: Envelope): Content {
  function row(label: string, { hazard }: Combined): Content[] {
    const highest = highestOf(hazard.runup.flat());
    const place = highest && formatPosition([highest.x, highest.y], prepared.problem.sphere);
    return [label, formatArea(hazard.floodedArea), highest ? `${formatNumber(highest.height)} m` : "–", place];
  }
  const periods = envelope.returnPeriods.toSorted((a, b) => a.years - b.years);
  return (
    envelope.hazard.floodedArea > 0 &&
    section(
      "Flooding",
      periods.length > 0 &&
        paragraph(
          "A value has a return period of T years where the rates of the scenarios that reach it add up to 1/T.",
        ),
      table(
        ["", "Flooded land", "Highest run-up", "At"],
        [...periods.map((each) => row(`Once in ${each.years} years`, each)), row("Envelope", envelope)],
      ),
    )
  );
}

/** Each pixel takes the value of the nearest corner that has one, since the numbers of scenarios have no mean. */
function nearestValues({ mesh: { triangles }, owner, weights }: Raster, values: Float64Array): Float64Array {
  return Float64Array.from(owner, (triangle, pixel) => {
    let [nearest, most] = [Number.NaN, -1];
    for (let corner = 0; triangle >= 0 && corner < 3; corner++) {
      const [value, weight] = [values[triangles[3 * triangle + corner]], weights[3 * pixel + corner]];
      if (weight > most && !Number.isNaN(value)) [nearest, most] = [value, weight];
    }
    return nearest;
  });
}

function envelopeMaps(study: StudyResult, envelope: Envelope, extent?: Region["extent"]): Markup {
  function viewOf({ maxima }: Combined) {
    const scene = createScene({ ...study, maxima });
    const ground = extent ? createGround(scene, scene.fixed, { ...scene.domain, extent }) : scene.ground;
    const height = heightsOn(ground, maxima.eta, scene.seaLevel);
    const marks = { coast: scene.coast, places: study.prepared.gauges };
    return { scene, ground, height, marks, overSea: overCalmSea(ground, height) };
  }
  const { scene, ground, height, marks, overSea } = viewOf(envelope);
  const whereWet = (values: Float64Array) => maskedBy(height, sampleRaster(ground.view.raster, values));
  const [speed, arrival] = [envelope.maxima.speed, envelope.maxima.arrival].map(whereWet);
  const givers = maskedBy(height, nearestValues(ground.view.raster, envelope.givers.eta));
  const count = study.scenarios.length;
  const byNumber = { label: "number of the scenario", range: [1, count] as const, table: colourTable(RAMPS.time) };
  return figures(
    waterMap(ground, "Highest level", height, scaleOfMaxima(levelLabel(scene), height), {
      ...marks,
      insets: extent ? [] : study.maps,
    }),
    count > 1 && waterMap(ground, "Scenario of the highest level", givers, byNumber, marks),
    arrivalMap(scene, overSea, arrival, marks, "Earliest arrival"),
    waterMap(ground, "Greatest speed", speed, scaleOfMaxima("speed (m/s)", speed), marks),
    floodMap(scene, overSea, height, marks),
    envelope.returnPeriods.map((each) => {
      const view = viewOf(each);
      return floodMap(view.scene, view.overSea, view.height, marks, `Depth on land, once in ${each.years} years`);
    }),
  );
}

function curveSection({ scenarios, prepared }: StudyResult): Content {
  const plots = prepared.gauges.slice(0, MOST_CURVES).flatMap(({ name }) => {
    const curve = curveAt(scenarios, name, "maxEta").filter(({ reached }) => reached > 0);
    if (curve.length === 0) return [];
    // From one scenario's level down to the next, the rate does not change.
    const x = curve.flatMap(({ value }, k) => [value, curve[k + 1]?.value ?? value]);
    const y = curve.flatMap(({ reached }) => [reached, reached]);
    const points = { x: curve.map(({ value }) => value), y: curve.map(({ reached }) => reached) };
    return linePlot({
      title: name,
      width: FIGURE_WIDTH[2],
      x: { label: "highest level (m), on the bed's datum" },
      y: { label: "times a year", log: true },
      series: [
        { x, y, colour: LINE_COLOURS[0] },
        { ...points, style: "markers", colour: LINE_COLOURS[0] },
      ],
    });
  });
  const text =
    "How often the level at a gauge is reached or passed. exceedance.csv has every gauge, with its depth and speed.";
  return plots.length > 0 && section("Exceedance", paragraph(text), figures(plots));
}

function scenarioSection({ scenarios }: StudyResult): Markup {
  const keys = keysOf(scenarios);
  const failed = scenarios.filter(({ status }) => status === "failed").slice(0, MOST_ROWS);
  const hasRates = scenarios[0].rate !== undefined;
  const brief = (value: string | number = "") => (String(value).length > 24 ? `${String(value).slice(0, 23)}…` : value);
  const row = (each: ScenarioOutcome): Content[] => [
    `${each.number}. ${each.name}`,
    ...(hasRates ? [formatNumber(each.rate ?? 0)] : []),
    ...keys.map((key) => brief(valueSet(each, key))),
    each.floodedArea === undefined ? markup`<span class="miss">failed</span>` : formatArea(each.floodedArea),
    each.highestRunup ? `${formatNumber(each.highestRunup.height)} m` : "–",
  ];
  return section(
    "Scenarios",
    paragraph(
      "Each has a folder of its name, which ",
      markup`<code>seiche view</code>`,
      " plays. Its run-up and flooded land are counted from its own sea level.",
      scenarios.length > MOST_ROWS && ` These are the first ${MOST_ROWS}. All are in scenarios.csv.`,
    ),
    table(
      ["Scenario", ...(hasRates ? ["Times a year"] : []), ...keys, "Flooded land", "Highest run-up"],
      scenarios.slice(0, MOST_ROWS).map(row),
    ),
    failed.map(({ name, message }) => markup`<p class="alert"><b>${name} failed.</b> ${message}</p>`),
  );
}
