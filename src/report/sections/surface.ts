import { INK } from "../axes.ts";
import { colourTable, GROUND, LINE_COLOURS, RAMPS } from "../colours.ts";
import { linePlot, type Series } from "../line-plot.ts";
import { colourBarFigure, createMapView } from "../map.ts";
import type { Content, Markup } from "../markup.ts";
import { drawable, formatDuration, formatNumber, padded, rangeOf } from "../numbers.ts";
import { FIGURE_WIDTH, figures, paragraph, section } from "../page.ts";
import { sampleRaster, sampleWater } from "../raster.ts";
import { createGround, type Scene, scaleAbout, waterMap } from "./scene.ts";

const LEVEL = "water level (m)";

export function surfaceSection(scene: Scene): Content {
  if (scene.frames.length === 0) return undefined;
  const hasProfiles = scene.isFlume || scene.result.prepared.exact !== undefined;
  return section("Water surface", !scene.isFlume && surfaceMaps(scene), hasProfiles && surfaceProfiles(scene));
}

function surfaceMaps({ mesh, extent, frames, seaLevel, ground, result }: Scene): Content {
  const view = createMapView(mesh, extent, FIGURE_WIDTH[ground.view.width === FIGURE_WIDTH[1] ? 2 : 3]);
  const first = createGround(view, frames[0].bed);
  const hasMoved = (bed: Float64Array) => bed.some((level, k) => level !== frames[0].bed[k]);
  const grounds = frames.map(({ bed }) => (hasMoved(bed) ? createGround(view, bed) : first));
  const levels = frames.map(({ level }, k) => sampleWater(view.raster, level, grounds[k].bed));
  const scale = scaleAbout(seaLevel, LEVEL, levels);
  const options = { colourBar: false, places: result.prepared.gauges.map(({ at }) => ({ name: "", at })) };
  return [
    figures(frames.map(({ time }, k) => waterMap(grounds[k], titleAt(time), levels[k], scale, options))),
    figures(colourBarFigure(scale, FIGURE_WIDTH[2])),
  ];
}

const titleAt = (time: number) => `t = ${formatDuration(time, 4)}`;

function surfaceProfiles(scene: Scene): Content {
  const { along, offset, positions } = scene.centreLine;
  const { exact } = scene.result.prepared;
  const profiles = scene.frames.map(({ time, bed, level }) => ({ time, ...sampleProfile(scene, bed, level) }));
  const range = rangeOf(...profiles.map(({ level }) => level));
  const plots = profiles.map(({ time, bed, level }) => {
    const series: Series[] = [{ label: exact && "computed", x: positions, y: level, colour: LINE_COLOURS[0] }];
    if (exact) {
      const y = positions.map((at, k) => {
        const { eta } = along === "x" ? exact.at(at, offset, time) : exact.at(offset, at, time);
        return eta > bed[k] + scene.floodDepth ? eta : Number.NaN;
      });
      series.push({ label: "exact", x: positions, y, style: "dashed", colour: INK });
    }
    return profilePlot(scene, titleAt(time), bed, range, series, FIGURE_WIDTH[2]);
  });
  return [paragraph(`Along ${along === "x" ? "y" : "x"} = ${formatNumber(offset, 9)} m.`), figures(plots)];
}

function sampleProfile({ centreLine: { raster } }: Scene, bedAtVertices: Float64Array, level: Float64Array) {
  const bed = sampleRaster(raster, bedAtVertices);
  return { bed, level: sampleWater(raster, level, bed) };
}

/** The plot is fitted to the water, and shows as much of the bed as comes into it. */
function profilePlot(
  { centreLine: { along, positions }, extent }: Scene,
  title: string,
  bed: Float64Array,
  levels: readonly [number, number],
  series: Series[],
  width: number,
): Markup {
  return linePlot({
    title,
    width,
    height: 220,
    x: { label: `${along} (m)`, range: extent[along] },
    y: { label: LEVEL, range: padded(drawable(levels), 0.12) },
    series: [{ x: positions, y: bed, style: "ground", colour: GROUND }, ...series],
  });
}

export function maximumSection(scene: Scene): Markup {
  const { ground, result, isFlume, centreLine } = scene;
  const { raster } = ground.view;
  const places = result.prepared.gauges;
  const heatMap = (title: string, label: string, values: Float64Array) =>
    waterMap(
      ground,
      title,
      values,
      { label, range: drawable(rangeOf(values)), table: colourTable(RAMPS.heat) },
      { places },
    );
  const level = sampleWater(raster, result.maxima.eta, ground.bed);
  const speed = sampleRaster(raster, result.maxima.speed);
  for (let pixel = 0; pixel < speed.length; pixel++) if (Number.isNaN(level[pixel])) speed[pixel] = Number.NaN;

  const profile = sampleProfile(scene, result.fields.bed, result.maxima.eta);
  const envelope = [{ x: centreLine.positions, y: profile.level, colour: LINE_COLOURS[1] }];
  const peak = (values: Float64Array) => formatNumber(rangeOf(values)[1]);
  return section(
    "Maxima",
    paragraph(
      `The level reached ${peak(result.maxima.eta)} m and the speed ${peak(result.maxima.speed)} m/s. `,
      result.maxima.eta.some(Number.isNaN) && "Ground that was never wet is grey.",
    ),
    figures(
      isFlume &&
        profilePlot(
          scene,
          "Highest level along the middle",
          profile.bed,
          rangeOf(profile.level),
          envelope,
          FIGURE_WIDTH[1],
        ),
      heatMap("Highest level", LEVEL, level),
      heatMap("Greatest speed", "speed (m/s)", speed),
    ),
  );
}

/** The end of the run beside the exact solution. */
export function exactSection({ result: { prepared, fields, summary }, ground, seaLevel, floodDepth }: Scene): Content {
  const { exact } = prepared;
  if (!exact) return undefined;
  const exactLevel = fields.bed.map((bed, k) => Math.max(bed, exact.at(fields.x[k], fields.y[k], summary.time).eta));
  const error = fields.eta.map((level, k) => level - exactLevel[k]);
  const area = fields.area.reduce((sum, cell) => sum + cell, 0);
  const mean = error.reduce((sum, value, k) => sum + Math.abs(value) * fields.area[k], 0) / area;
  const largest = Math.max(...rangeOf(error).map(Math.abs));

  const { raster } = ground.view;
  const isWet = (k: number) => exactLevel[k] > fields.bed[k] + floodDepth;
  const levelPixels = sampleWater(
    raster,
    exactLevel.map((level, k) => (isWet(k) ? level : Number.NaN)),
    ground.bed,
  );
  const errorPixels = sampleRaster(raster, error);
  const errorScale = {
    label: "computed − exact level (m)",
    range: drawable([-largest, largest]),
    table: colourTable(RAMPS.diverging),
  };
  return section(
    "Exact solution",
    paragraph(
      `At ${titleAt(summary.time)} the error in the level is ${formatNumber(mean)} m on average over the domain, `,
      `and ${formatNumber(largest)} m at most.`,
    ),
    figures(
      waterMap(ground, "Exact level", levelPixels, scaleAbout(seaLevel, LEVEL, [levelPixels])),
      waterMap(ground, "Error", errorPixels, errorScale),
    ),
  );
}
