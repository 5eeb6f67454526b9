// One range of colours for all the frames of all the runs, so that a colour keeps its meaning.
import type { Interval } from "../io/grid.ts";
import { drawable, rangeOf, timeUnit } from "../plot/numbers.ts";
import { rasterise, sampleRaster } from "../plot/raster.ts";
import { quantilesOf, scaleAboutZero, scaleOfMaxima } from "../plot/scales.ts";
import { framesOf, type Subject, sheetOfSubject } from "./difference.ts";
import type { Layer } from "./layers.ts";
import type { Fit } from "./protocol.ts";

const FRAMES_LOOKED_AT = 8;
/** Values count by the area that they cover, and so are taken on a raster of this many pixels each way. */
const PIXELS = 300;

type Scale = Pick<Fit, "range" | "knee" | "log">;

function scaleFor(layer: Layer, pictures: Float64Array[], extremes: Interval): Scale {
  if (layer.colours === "signed") return scaleAboutZero("", pictures);
  if (layer.colours === "relief") return { range: extremes };
  // A few late corners would squeeze the rest into one colour.
  const nearlyAll = quantilesOf(...pictures)(layer.colours === "time" ? 0.995 : 0.999);
  if (layer.colours === "time" || layer.colours === "resolution") {
    const range: Interval = [extremes[0], nearlyAll > extremes[0] ? nearlyAll : extremes[1]];
    return { range, log: layer.colours === "resolution" && range[0] > 0 && range[0] < range[1] };
  }
  if (!layer.isMap || layer.covers === "flood") {
    return { range: [0, !layer.isMap && nearlyAll > 0 ? nearlyAll : extremes[1] || 1] };
  }
  const all = new Float64Array(pictures.length * PIXELS ** 2 + 2);
  for (const [k, picture] of pictures.entries()) all.set(picture, k * PIXELS ** 2);
  // The highest values lie on a shore that the raster may miss.
  all.set(extremes, all.length - 2);
  return scaleOfMaxima("", all);
}

/** Linear, with zero in the middle. */
function scaleOfDifferences(pictures: Float64Array[], extremes: Interval): Scale {
  const quantile = quantilesOf(...pictures);
  const reach = Math.max(-quantile(0.001), quantile(0.999)) || Math.max(-extremes[0], extremes[1], 0) || 1;
  return { range: [-reach, reach] };
}

export function fitColours(subjects: Subject[], layer: Layer): Fit {
  let extremes: Interval = rangeOf();
  const pictures = subjects.flatMap((subject) => {
    const { background, mesh, info } = subject.run;
    const raster = rasterise((layer.isMap && background?.mesh) || mesh, info.domain.extent, PIXELS, PIXELS);
    const frames = layer.isMap ? [0] : framesOf(subject);
    const count = Math.min(FRAMES_LOOKED_AT, frames.length);
    return Array.from({ length: count }, (_, k) => {
      const frame = frames[Math.round((k * (frames.length - 1)) / Math.max(1, count - 1))];
      const { value } = sheetOfSubject(subject, layer, frame);
      extremes = rangeOf(extremes, value);
      return sampleRaster(raster, value);
    });
  });
  const { range, knee, log } = subjects[0].minus
    ? scaleOfDifferences(pictures, extremes)
    : scaleFor(layer, pictures, extremes);
  const fit: Fit = { range: drawable(range), knee, log, extremes: extremes[0] <= extremes[1] ? extremes : [0, 0] };
  if (layer.colours !== "time") return fit;
  // As in the report.
  const unit = timeUnit(fit.range[1]);
  const inUnit = ([low, high]: Interval): Interval => [low / unit[1], high / unit[1]];
  return { range: inUnit(fit.range), extremes: inUnit(fit.extremes), unit };
}
