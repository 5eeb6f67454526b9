import type { Extent, Interval } from "../../io/grid.ts";
import { colourTable, RAMPS } from "../../plot/colours.ts";
import type { Content } from "../../plot/markup.ts";
import { drawable, formatDuration, formatNumber, padded, rangeOf } from "../../plot/numbers.ts";
import { sampleRaster } from "../../plot/raster.ts";
import { figures, paragraph, section } from "../page.ts";
import { createGround, type Scene, waterMap } from "./scene.ts";
import { slipFigure } from "./slip.ts";

/** The map shows all the ground that moved by this share of the most. */
const NOTABLE = 0.05;

export function earthquakeSection(scene: Scene): Content {
  const { prepared, summary } = scene.result;
  const { uplift } = prepared.problem;
  if (!uplift) return undefined;
  const [rise, duration] = [uplift.frames[uplift.frames.length - 1], uplift.times[uplift.times.length - 1]];
  const [low, high] = rangeOf([0], rise);
  const reach = Math.max(-low, high);
  const ground = createGround(
    scene,
    { ...scene.fixed, masked: undefined },
    { ...scene.domain, extent: around(scene, rise, NOTABLE * reach) },
  );
  const scale = { label: "uplift (m)", range: drawable([-reach, reach]), table: colourTable(RAMPS.diverging) };
  const marks = { coast: scene.coast, places: prepared.gauges };
  const { moment, magnitude, random } = summary.earthquake ?? {};
  return section(
    "Earthquake",
    paragraph(
      moment !== undefined &&
        magnitude !== undefined &&
        `The seismic moment is ${formatNumber(moment)} N m, and the moment magnitude ${magnitude.toFixed(2)}. `,
      random &&
        `The slip is random, from the seed ${random.seed}: ${formatNumber(random.meanSlip)} m in the mean, and ${formatNumber(random.peakSlip)} m at most. It is in slip.csv. `,
      `The bed rose by up to ${formatNumber(high)} m and sank by up to ${formatNumber(-low)} m, `,
      duration > 0 ? `over ${formatDuration(duration)}.` : "all at the start.",
    ),
    figures(
      prepared.randomSlip && slipFigure(scene, prepared.randomSlip),
      waterMap(ground, "Uplift", sampleRaster(ground.view.raster, rise), scale, marks),
    ),
  );
}

function around({ fixed: { mesh }, domain }: Scene, rise: Float64Array, least: number): Extent {
  const moved: number[] = [];
  for (let i = 0; i < rise.length; i++) if (Math.abs(rise[i]) >= least) moved.push(i);
  const span = (name: "x" | "y"): Interval => {
    const [from, to] = padded(drawable(rangeOf(moved.map((i) => mesh[name][i]))), 0.3);
    return [Math.max(from, domain.extent[name][0]), Math.min(to, domain.extent[name][1])];
  };
  return { x: span("x"), y: span("y") };
}
