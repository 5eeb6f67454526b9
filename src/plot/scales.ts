// Colour scales, fitted to the pixels that they will colour.
import { type ColourScale, colourTable, RAMPS } from "./colours.ts";
import { drawable, rangeOf } from "./numbers.ts";

/** A scale turns logarithmic when its largest value is this many times what is typical. */
const WIDE = 12;
/** Values this far below the largest are too small to need colours of their own. */
const FAINTEST = 1e-3;
/** Every so many pixels stand for all. */
const STRIDE = 23;

/** Gives the value below which a share of the pixels lie. NaN if none has a value. */
export function quantilesOf(...pictures: Float64Array[]): (share: number) => number {
  return quantilesIn(sampleOf(pictures));
}

function sampleOf(pictures: Float64Array[]): number[] {
  const sample: number[] = [];
  for (const values of pictures) {
    for (let pixel = 0; pixel < values.length; pixel += STRIDE) {
      if (Number.isFinite(values[pixel])) sample.push(values[pixel]);
    }
  }
  return sample;
}

function quantilesIn(sample: number[]): (share: number) => number {
  const sorted = new Float64Array(sample).sort();
  return (share) => sorted[Math.round(share * (sorted.length - 1))] ?? Number.NaN;
}

/**
 * For heights about zero, whose colour is palest; or a plain scale, if they keep to one side of it. The outermost
 * thousandths are left off, so that a thin tongue of run-up does not pale the whole sea.
 */
export function scaleAboutZero(label: string, pictures: Float64Array[]): ColourScale {
  const whole = rangeOf(...pictures);
  const quantile = quantilesOf(...pictures);
  const [low, high] = quantile(0.999) > quantile(0.001) ? [quantile(0.001), quantile(0.999)] : whole;
  const reach = Math.max(-low, high);
  const isCentred = low <= 0.05 * reach && -high <= 0.05 * reach;
  const range = drawable(isCentred ? [-reach, reach] : [low, high]);
  const exceeded = whole[0] < range[0] - 0.01 * reach || whole[1] > range[1] + 0.01 * reach;
  // A wave that has spread over an ocean is far lower than at its source, and must still show in the last picture.
  const typical = quantilesIn(sampleOf(pictures.slice(-1)).map(Math.abs))(0.75);
  const knee = isCentred && reach > WIDE * typical && typical > FAINTEST * reach ? typical : undefined;
  return { label, range, knee, exceeded, table: colourTable(isCentred ? RAMPS.diverging : RAMPS.water) };
}

/** For maxima. A tsunami is half a metre high in the ocean and twenty at the coast, and both must show. */
export function scaleOfMaxima(label: string, values: Float64Array): ColourScale {
  const [low, high] = rangeOf(values);
  const typical = quantilesIn(sampleOf([values]).filter((value) => value > FAINTEST * high))(0.5);
  if (!(high > WIDE * typical)) return { label, range: drawable([low, high]), table: colourTable(RAMPS.heat) };
  return { label, range: [0, high], knee: typical / 3, table: colourTable(RAMPS.hazard) };
}
