import { INK } from "../../plot/axes.ts";
import { colourTable, LINE_COLOURS, RAMPS } from "../../plot/colours.ts";
import type { Series } from "../../plot/line-plot.ts";
import { colourBarFigure } from "../../plot/map.ts";
import type { Content } from "../../plot/markup.ts";
import { drawable, formatDuration, formatNumber, rangeOf } from "../../plot/numbers.ts";
import { sampleRaster, sampleWater } from "../../plot/raster.ts";
import { scaleAboutZero } from "../../plot/scales.ts";
import { errorsOf } from "../../study/errors.ts";
import { FIGURE_WIDTH, figures, paragraph, section } from "../page.ts";
import { centreLine } from "./profiles.ts";
import { createGround, type Ground, levelLabel, mapsInRow, maskOf, type Scene, waterMap } from "./scene.ts";

export const titleAt = (time: number): string => `t = ${formatDuration(time, 4)}`;

/** The height above sea level at each pixel, from a level that is NaN at dry vertices. */
export function heightsOn({ view, bed }: Ground, level: Float64Array, seaLevel: number): Float64Array {
  const pixels = sampleWater(view.raster, level, bed);
  for (let pixel = 0; seaLevel !== 0 && pixel < pixels.length; pixel++) pixels[pixel] -= seaLevel;
  return pixels;
}

export function surfaceSection(scene: Scene): Content {
  if (scene.frames.length === 0) return undefined;
  const hasProfiles = scene.isFlume || scene.result.prepared.exact !== undefined;
  return section("Water surface", !scene.isFlume && surfaceMaps(scene), hasProfiles && surfaceProfiles(scene));
}

function surfaceMaps(scene: Scene): Content {
  const { domain, frames, seaLevel, result } = scene;
  const grounds: Ground[] = [];
  for (const [k, frame] of frames.entries()) {
    const isSame = k > 0 && (["mesh", "bed", "masked"] as const).every((key) => frame[key] === frames[k - 1][key]);
    grounds.push(isSame ? grounds[k - 1] : createGround(scene, frame, domain, mapsInRow(domain) === 1 ? 2 : 3));
  }
  const heights = frames.map(({ level }, k) => heightsOn(grounds[k], level, seaLevel));
  const scale = scaleAboutZero(levelLabel(scene), heights);
  const options = { colourBar: false, places: result.prepared.gauges.map(({ at }) => ({ name: "", at })) };
  return [
    figures(frames.map(({ time }, k) => waterMap(grounds[k], titleAt(time), heights[k], scale, options))),
    figures(colourBarFigure(scale, FIGURE_WIDTH[2])),
    result.prepared.problem.focus && paragraph("Hatched water can no longer reach the focus, and is not computed."),
  ];
}

function surfaceProfiles(scene: Scene): Content {
  const { name, positions, placeAt, sample, plot } = centreLine(scene);
  const { exact } = scene.result.prepared;
  const profiles = scene.frames.map((frame) => ({ time: frame.time, ...sample(frame, frame.level) }));
  const range = rangeOf(...profiles.map(({ level }) => level));
  const plots = profiles.map(({ time, bed, level }) => {
    const series: Series[] = [{ label: exact && "computed", x: positions, y: level, colour: LINE_COLOURS[0] }];
    if (exact) {
      const y = positions.map((position, k) => {
        const { eta } = exact.at(...placeAt(position), time);
        return eta > bed[k] + scene.floodDepth ? eta : Number.NaN;
      });
      series.push({ label: "exact", x: positions, y, style: "dashed", colour: INK });
    }
    return plot(titleAt(time), bed, range, series, FIGURE_WIDTH[2]);
  });
  return [paragraph(`Along ${name}.`), figures(plots)];
}

/** The end of the run beside the exact solution. */
export function exactSection(scene: Scene): Content {
  const { prepared, fields, summary } = scene.result;
  const { exact } = prepared;
  if (!exact) return undefined;
  const exactLevel = fields.bed.map((bed, k) => Math.max(bed, exact.at(fields.x[k], fields.y[k], summary.time).eta));
  const error = fields.eta.map((level, k) => level - exactLevel[k]);
  const { l1: mean, largest } = errorsOf(scene.result, "exact", "eta");

  const mesh = { ...scene.fixed.mesh, x: fields.x, y: fields.y };
  const ground = createGround(scene, { mesh, bed: fields.bed, masked: maskOf(fields.eta) }, scene.domain);
  const whereWet = (values: Float64Array, level: (k: number) => number) =>
    values.map((value, k) => (level(k) > fields.bed[k] + scene.floodDepth ? value : Number.NaN));
  const heights = heightsOn(
    ground,
    whereWet(exactLevel, (k) => exactLevel[k]),
    scene.seaLevel,
  );
  const errors = sampleRaster(
    ground.view.raster,
    whereWet(error, (k) => Math.max(exactLevel[k], fields.eta[k])),
  );
  const errorScale = {
    label: "computed − exact level (m)",
    range: drawable([-largest, largest]),
    table: colourTable(RAMPS.diverging),
  };
  return section(
    "Exact solution",
    paragraph(
      `At ${titleAt(summary.time)} the error in the level is ${formatNumber(mean)} m on average over the ${prepared.problem.focus ? "focus" : "domain"}, `,
      `and ${formatNumber(largest)} m at most.`,
    ),
    figures(
      waterMap(ground, "Exact level", heights, scaleAboutZero(levelLabel(scene), [heights])),
      waterMap(ground, "Error", errors, errorScale),
    ),
  );
}
