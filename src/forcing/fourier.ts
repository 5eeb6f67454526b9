// Fourier series of a record.

export interface Series {
  times: Float64Array;
  values: Float64Array;
}

/** `count` values, evenly spaced from one time up to but not including another. Samples are joined by straight lines. */
export function evenSamples({ times, values }: Series, from: number, to: number, count: number): Float64Array {
  let k = 1;
  return new Float64Array(count).map((_, n) => {
    const t = from + ((to - from) * n) / count;
    while (k < times.length - 1 && times[k] < t) k++;
    const share = Math.max(0, Math.min(1, (t - times[k - 1]) / (times[k] - times[k - 1])));
    return values[k - 1] + share * (values[k] - values[k - 1]);
  });
}

/** The part amplitude · cos 2π(cycles n / length − phase) of even samples, for a whole number of cycles above 0. */
export function harmonicOf(samples: Float64Array, cycles: number): { amplitude: number; phase: number } {
  const angle = (2 * Math.PI * cycles) / samples.length;
  const [stepCos, stepSin] = [Math.cos(angle), Math.sin(angle)];
  let [cos, sin, sumCos, sumSin] = [1, 0, 0, 0];
  for (let n = 0; n < samples.length; n++) {
    sumCos += samples[n] * cos;
    sumSin += samples[n] * sin;
    const turned = cos * stepCos - sin * stepSin;
    sin = sin * stepCos + cos * stepSin;
    cos = turned;
  }
  return {
    amplitude: (2 * Math.hypot(sumCos, sumSin)) / samples.length,
    phase: Math.atan2(sumSin, sumCos) / (2 * Math.PI),
  };
}
