// One range of colours for all the frames of all the runs, so that a colour keeps its meaning.
import type { Interval } from "../io/grid.ts";
import { drawable, rangeOf } from "../plot/numbers.ts";
import { type Raster, rasterise, sampleRaster } from "../plot/raster.ts";
import { quantilesOf, scaleAboutZero, scaleOfMaxima } from "../plot/scales.ts";
import type { Run } from "./folder.ts";
import type { Layer } from "./layers.ts";
import type { Fit } from "./protocol.ts";
import { sheetOf } from "./sheets.ts";

const FRAMES_LOOKED_AT = 8;
/** Values count by the area that they cover, and so are taken on a raster of this many pixels each way. */
const PIXELS = 300;

export function fitColours(runs: Run[], layer: Layer): Fit {
  let extremes: Interval = rangeOf();
  const pictures = runs.flatMap((run) => {
    const raster: Raster = rasterise(
      (layer.isMap && run.background?.mesh) || run.mesh,
      run.info.domain.extent,
      PIXELS,
      PIXELS,
    );
    const last = run.info.times.length - 1;
    const count = layer.isMap ? 1 : Math.min(FRAMES_LOOKED_AT, last + 1);
    return Array.from({ length: count }, (_, k) => {
      const { value } = sheetOf(run, layer, Math.round((k * last) / Math.max(1, count - 1)));
      extremes = rangeOf(extremes, value);
      return sampleRaster(raster, value);
    });
  });
  const fitted = ({ range, knee }: Omit<Fit, "extremes">): Fit => ({
    range: drawable(range),
    knee,
    extremes: extremes[0] <= extremes[1] ? extremes : [0, 0],
  });
  if (layer.colours === "signed") return fitted(scaleAboutZero("", pictures));
  if (layer.colours === "relief") return fitted({ range: extremes });
  // A few late corners would squeeze the rest into one colour.
  const nearlyAll = quantilesOf(...pictures)(layer.colours === "time" ? 0.995 : 0.999);
  if (layer.colours === "time")
    return fitted({ range: [extremes[0], nearlyAll > extremes[0] ? nearlyAll : extremes[1]] });
  if (!layer.isMap || layer.covers === "flood") {
    return fitted({ range: [0, !layer.isMap && nearlyAll > 0 ? nearlyAll : extremes[1] || 1] });
  }
  const all = new Float64Array(pictures.length * PIXELS ** 2 + 2);
  for (const [k, picture] of pictures.entries()) all.set(picture, k * PIXELS ** 2);
  // The highest values lie on a shore that the raster may miss.
  all.set(extremes, all.length - 2);
  return fitted(scaleOfMaxima("", all));
}
