// Run-up along the limit of flooding.

import { LINE_COLOURS } from "../../plot/colours.ts";
import { linePlot } from "../../plot/line-plot.ts";
import type { Content, Markup } from "../../plot/markup.ts";
import { drawable, formatArea, formatNumber, formatPosition, lengthUnit, padded, rangeOf } from "../../plot/numbers.ts";
import { positionAxis, type Region } from "../../plot/region.ts";
import { highestOf, type RunupPoint, runupQuantile } from "../../results/hazard.ts";
import type { ZoneAreas } from "../../results/zones.ts";
import { FIGURE_WIDTH, figures, paragraph, section, table } from "../page.ts";
import type { Scene } from "./scene.ts";

/** Of the points in each strip across a plot, the highest is drawn. */
const MOST_STRIPS = 220;
const MOST_ZONES = 60;

export function coastSection(scene: Scene): Content {
  const { runup, floodedArea } = scene.result.hazard;
  const highest = highestOf(runup.flat());
  if (!highest)
    return floodedArea > 0 && section("Flooding", paragraph(`Water covered ${formatArea(floodedArea)} of land.`));
  const line = runup.find((points) => points.includes(highest)) ?? [];
  return section(
    "Flooding",
    paragraph(
      `Water covered ${formatArea(floodedArea)} of land. At its limit it stood at most ${formatNumber(highest.height)} m `,
      `above sea level, at ${formatPosition([highest.x, highest.y], scene.domain.sphere)}.`,
      !scene.isFlume && ` Along 99 % of the coast it stood at most ${formatNumber(runupQuantile(runup, 0.99))} m.`,
    ),
    !scene.isFlume && figures(runupByDistance(line, runup.length === 1), runupByPosition(scene, scene.domain)),
  );
}

/** The worst-hit first. */
export function zoneSection(zones?: ZoneAreas): Content {
  if (!zones) return undefined;
  const sorted = Object.entries(zones).sort(([, a], [, b]) => (b.floodedArea ?? -1) - (a.floodedArea ?? -1));
  const rows = sorted
    .slice(0, MOST_ZONES)
    .map(([name, { floodedArea }]) => [name, floodedArea === null ? "outside the mesh" : formatArea(floodedArea)]);
  return section(
    "Zones",
    rows.length < sorted.length && paragraph(`These are ${rows.length} of ${sorted.length}. All are in zones.csv.`),
    table(["Zone", "Flooded land"], rows),
  );
}

function heightAxis(heights: number[]) {
  const [low, high] = padded(drawable(rangeOf([0], heights)), 0.06);
  return { label: "run-up (m)", range: [heights.some((height) => height < 0) ? low : 0, high] as const };
}

function runupByDistance(line: RunupPoint[], isOnlyLine: boolean): Markup {
  const [unit, metres] = lengthUnit(line[line.length - 1].distance);
  const heights = line.map(({ height }) => height);
  return linePlot({
    title: `Run-up along the ${isOnlyLine ? "coast" : "worst-hit coast"}`,
    width: FIGURE_WIDTH[2],
    x: { label: `distance (${unit}), with the water on the left` },
    y: heightAxis(heights),
    series: [{ x: line.map(({ distance }) => distance / metres), y: heights }],
  });
}

/** Against x or y, whichever the flooded coast runs along more. */
export function runupByPosition({ result }: Scene, region: Region): Content {
  const { extent } = region;
  const points = result.hazard.runup
    .flat()
    .filter(({ x, y }) => x >= extent.x[0] && x <= extent.x[1] && y >= extent.y[0] && y <= extent.y[1])
    .filter(({ height }) => !Number.isNaN(height));
  const peak = highestOf(points)?.height;
  if (peak === undefined) return undefined;
  const struck = points.filter(({ height }) => height >= Math.min(peak, peak / 4));
  const spread = (name: "x" | "y") => rangeOf(struck.map((point) => point[name])).reduce((low, high) => high - low);
  const along = spread("x") > spread("y") ? "x" : "y";
  const [low, high] = padded(drawable(rangeOf(points.map((point) => point[along]))), 0.04);

  const count = Math.min(MOST_STRIPS, Math.ceil(points.length / 4));
  const strips: RunupPoint[][] = Array.from({ length: count }, () => []);
  for (const point of points) strips[Math.floor((count * (point[along] - low)) / (high - low))].push(point);
  const shown = strips.flatMap((strip) => highestOf(strip) ?? []);
  const heights = shown.map(({ height }) => height);
  const x = { ...positionAxis(region, along), range: [low, high] as const };
  return linePlot({
    title: `Highest run-up at each ${region.sphere ? x.label : along}`,
    width: FIGURE_WIDTH[2],
    x,
    y: heightAxis(heights),
    series: [{ x: shown.map((point) => point[along]), y: heights, style: "markers", colour: LINE_COLOURS[0] }],
  });
}
