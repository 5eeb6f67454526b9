/** Cooley and Tukey's transform, in place, for a length that is a power of two. Backward after forward gives length times the input. */
export function createFft(length: number): (re: Float64Array, im: Float64Array, direction: -1 | 1) => void {
  const angles = Float64Array.from({ length: length / 2 }, (_, k) => (2 * Math.PI * k) / length);
  const [cosines, sines] = [angles.map(Math.cos), angles.map(Math.sin)];
  const reversed = new Int32Array(length);
  for (let i = 1; i < length; i++) reversed[i] = (reversed[i >> 1] >> 1) | (i & 1 ? length >> 1 : 0);

  return (re, im, direction) => {
    for (const part of [re, im]) {
      for (let i = 0; i < length; i++) if (i < reversed[i]) [part[i], part[reversed[i]]] = [part[reversed[i]], part[i]];
    }
    for (let half = 1; half < length; half *= 2) {
      const stride = length / (2 * half);
      for (let k = 0; k < half; k++) {
        const cos = cosines[k * stride];
        const sin = direction * sines[k * stride];
        for (let a = k, b = k + half; b < length; a += 2 * half, b += 2 * half) {
          const x = re[b] * cos - im[b] * sin;
          const y = re[b] * sin + im[b] * cos;
          re[b] = re[a] - x;
          im[b] = im[a] - y;
          re[a] += x;
          im[a] += y;
        }
      }
    }
  };
}
