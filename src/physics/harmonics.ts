// The main periods of a signal. Least squares find them even where the samples cover only a part of one period.

export interface Harmonic {
  /** [s] */
  period: number;
  amplitude: number;
}

export const MOST_HARMONICS = 6;
/** The search ends at a harmonic that is under this share of the first. */
const NEGLIGIBLE = 0.03;
/** Frequencies are tried at this many to each cycle in the span of the samples, and then more finely round the best. */
const TRIES = 4;

/** The best fit of a constant and a sine that turns by `angle` from each sample to the next. */
function fitSine(values: Float64Array, angle: number) {
  const n = values.length;
  const [turnCos, turnSin] = [Math.cos(angle), Math.sin(angle)];
  let [cos, sin, c, s, cc, cs, v, vc, vs] = [1, 0, 0, 0, 0, 0, 0, 0, 0];
  for (let k = 0; k < n; k++) {
    c += cos;
    s += sin;
    cc += cos * cos;
    cs += cos * sin;
    v += values[k];
    vc += values[k] * cos;
    vs += values[k] * sin;
    const turned = cos * turnCos - sin * turnSin;
    sin = sin * turnCos + cos * turnSin;
    cos = turned;
  }
  const [xx, xy, yy] = [cc - (c * c) / n, cs - (c * s) / n, n - cc - (s * s) / n];
  const [x, y] = [vc - (v * c) / n, vs - (v * s) / n];
  const [a, b] = [yy * x - xy * y, xx * y - xy * x].map((each) => each / (xx * yy - xy * xy));
  return { angle, a, b, explained: a * x + b * y };
}

function bestSine(values: Float64Array) {
  const spacing = (2 * Math.PI) / (TRIES * values.length);
  const bestOf = (count: number, first: number, step: number) =>
    Array.from({ length: count }, (_, k) => fitSine(values, first + k * step)).reduce((best, each) =>
      each.explained > best.explained ? each : best,
    );
  const rough = bestOf((TRIES * values.length) >> 2, spacing, spacing);
  return bestOf(57, rough.angle - (7 / 8) * spacing, spacing / 32);
}

/** Of evenly spaced samples, the greatest first. None is shorter than four intervals. */
export function harmonicsOf(samples: Float64Array, interval: number): Harmonic[] {
  const found: Harmonic[] = [];
  let rest = samples.map((value) => value - samples[0]);
  while (found.length < MOST_HARMONICS) {
    const { angle, a, b, explained } = bestSine(rest);
    // That of a whole sine with the same variance: a short arc does not tell how high its sine goes.
    const amplitude = Math.sqrt((2 * explained) / rest.length);
    if (!(amplitude > NEGLIGIBLE * (found[0]?.amplitude ?? 0))) break;
    found.push({ period: (2 * Math.PI * interval) / angle, amplitude });
    rest = rest.map((value, k) => value - a * Math.cos(k * angle) - b * Math.sin(k * angle));
  }
  return found;
}
