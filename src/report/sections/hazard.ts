// Maps of the maxima and of arrival, for the whole domain and for each map that the case names.

import { contourLines } from "../../mesh/borders.ts";
import { slitLines } from "../../mesh/slit.ts";
import { colourTable, LINE_COLOURS, RAMPS } from "../../plot/colours.ts";
import type { Marks } from "../../plot/map-marks.ts";
import type { Content, Markup } from "../../plot/markup.ts";
import { drawable, formatNumber, rangeOf, timeTicks, timeUnit } from "../../plot/numbers.ts";
import { paintPlain } from "../../plot/paint.ts";
import { inUnitsOf, maskedBy, sampleRaster, sampleWater } from "../../plot/raster.ts";
import { quantilesOf, scaleOfMaxima } from "../../plot/scales.ts";
import { FIGURE_WIDTH, figures, paragraph, section } from "../page.ts";
import { runupByPosition } from "./coast.ts";
import { centreLine } from "./profiles.ts";
import { createGround, type Ground, levelLabel, type Mapped, type Scene, waterMap } from "./scene.ts";
import { heightsOn } from "./surface.ts";

const CONTOURS = 8;
/** Flooding gets a map where it covers this share of the pixels. */
const VISIBLE_FLOOD = 0.001;

export function maximumSection(scene: Scene): Markup {
  const { maxima, thresholds, maps } = scene.result;
  const peak = (values: Float64Array) => formatNumber(rangeOf(values)[1]);
  return section(
    "Maxima and arrival",
    paragraph(
      `The level reached ${peak(maxima.eta)} m and the speed ${peak(maxima.speed)} m/s. `,
      `A wave has arrived when it has changed the depth by ${formatNumber(thresholds.arrival)} m. `,
      scene.coast.length > 0 && "The thin line is the shore at the start. ",
      scene.fixed.masked && "Hatched places are outside the focus: nothing is known of them, and they may be flooded.",
    ),
    figures(scene.isFlume && envelope(scene), hazardMaps(scene, scene.ground, maps)),
  );
}

export function namedMapSections(scene: Scene): Content {
  return scene.result.maps.map(({ name, extent }) => {
    const region = { ...scene.domain, extent };
    const maps = hazardMaps(scene, createGround(scene, scene.fixed, region), []);
    return section(`Map: ${name}`, figures(maps, runupByPosition(scene, region)));
  });
}

function envelope(scene: Scene): Markup {
  const { positions, sample, plot } = centreLine(scene);
  const { bed, level } = sample(scene.fixed, scene.result.maxima.eta);
  const series = [{ x: positions, y: level, colour: LINE_COLOURS[1] }];
  return plot("Highest level along the middle", bed, rangeOf(level), series, FIGURE_WIDTH[1]);
}

function hazardMaps(scene: Scene, ground: Ground, insets: Marks["insets"]): Content {
  const { maxima, prepared } = scene.result;
  const marks = { coast: scene.coast, walls: slitLines(prepared.problem.mesh), places: prepared.gauges };
  const height = heightsOn(ground, maxima.eta, scene.seaLevel);
  const whereWet = (values: Float64Array) => maskedBy(height, sampleRaster(ground.view.raster, values));
  const overSea = overCalmSea(ground, height);
  const [speed, flux] = [maxima.speed, maxima.momentumFlux].map(whereWet);
  const hasFlux = flux.some((value) => value > 0);
  return [
    waterMap(ground, "Highest level", height, scaleOfMaxima(levelLabel(scene), height), { ...marks, insets }),
    arrivalMap(scene, overSea, whereWet(maxima.arrival), marks),
    waterMap(ground, "Greatest speed", speed, scaleOfMaxima("speed (m/s)", speed), marks),
    hasFlux && waterMap(ground, "Greatest momentum flux", flux, scaleOfMaxima("h u² (m³/s²)", flux), marks),
    floodMap(scene, overSea, height, marks),
    drawdownMap(scene, overSea, whereWet(maxima.minEta), marks),
  ];
}

/** The ground, with one pale colour wherever there was ever water. */
export function overCalmSea(ground: Ground, height: Float64Array): Ground {
  const land = { ...ground.land, rgb: ground.land.rgb.slice() };
  paintPlain(land, height, [232, 239, 244]);
  return { ...ground, land };
}

export function arrivalMap(
  scene: Scene<Mapped>,
  ground: Ground,
  seconds: Float64Array,
  marks: Marks,
  title = "Arrival",
): Content {
  const [first, last] = rangeOf(seconds);
  if (!(last > first)) return undefined;
  // A few late corners would squeeze the rest into one colour.
  const latest = quantilesOf(seconds)(0.995);
  const [low, high] = drawable([first, latest > first ? latest : last]);
  const [unit, size] = timeUnit(high);
  const contours = timeTicks([low, high], CONTOURS)
    .filter((time) => time > low && time < last)
    .map((time) => ({
      label: `${formatNumber(time / size, 6)} ${unit}`,
      lines: contourLines(scene.fixed.mesh, scene.result.maxima.arrival, time),
    }));
  const scale = {
    label: `time of arrival (${unit})`,
    range: [low / size, high / size] as const,
    table: colourTable(RAMPS.time),
  };
  return waterMap(ground, title, inUnitsOf(size, seconds), scale, { ...marks, contours });
}

/** On land the lowest level is that of the ground, and tells nothing. */
function drawdownMap({ firstLevel, floodDepth }: Scene, ground: Ground, lowest: Float64Array, marks: Marks) {
  const sea = sampleRaster(ground.view.raster, firstLevel);
  const fall = lowest.map((level, pixel) => (sea[pixel] > ground.bed[pixel] ? sea[pixel] - level : Number.NaN));
  if (!(rangeOf(fall)[1] > floodDepth)) return undefined;
  return waterMap(ground, "Lowest level", fall, scaleOfMaxima("below the initial level (m)", fall), marks);
}

export function floodMap(
  scene: Scene<Mapped>,
  ground: Ground,
  height: Float64Array,
  marks: Marks,
  title = "Greatest depth on land",
): Content {
  const { view, bed } = ground;
  const sea = sampleWater(view.raster, scene.firstLevel, sampleRaster(view.raster, scene.result.prepared.problem.bed));
  const depth = new Float64Array(height.length);
  let flooded = 0;
  for (let pixel = 0; pixel < depth.length; pixel++) {
    depth[pixel] = Number.isNaN(sea[pixel]) ? height[pixel] + scene.seaLevel - bed[pixel] : Number.NaN;
    if (depth[pixel] > 0) flooded++;
  }
  if (flooded < VISIBLE_FLOOD * depth.length) return undefined;
  const scale = {
    label: "depth (m)",
    range: drawable([0, rangeOf(depth)[1]]),
    table: colourTable(RAMPS.heat.slice(1)),
  };
  return waterMap(ground, title, depth, scale, marks);
}
