// Linear potential theory for a low bump that starts at once, at time 0, from the origin along x. With s = kx · speed,
// each Fourier mode obeys ∂²η/∂t² + ω² η = (∂²b/∂t²) / cosh kh, for ω² = g k tanh kh and b ∝ exp(−i s t).

/** The bump is height · exp(−(x / length)² − (y / width)²). A very wide one is a ridge. */
export interface MovingBump {
  height: number;
  length: number;
  width: number;
  speed: number;
  depth: number;
}

/** Wavenumbers along one axis, with the bump's transform as weights. Their sum repeats far beyond `reach`. */
function modesOf(size: number, reach: number): { k: number; weight: number }[] {
  const step = Math.PI / (2 * (reach + 4 * size));
  return Array.from({ length: Math.ceil(7 / (size * step)) }, (_, n) => {
    const k = (n + 0.5) * step;
    return { k, weight: ((size * step) / Math.sqrt(Math.PI)) * Math.exp(-((k * size) ** 2) / 4) };
  });
}

/** The level above still water at time t. */
export function wavesOfMovingBump(bump: MovingBump, g: number, t: number): (x: number, y: number) => number {
  const { height, length, width, speed, depth } = bump;
  const reach = Math.max(Math.abs(speed), Math.sqrt(g * depth)) * t;
  const [along, across] = [modesOf(length, reach), modesOf(width, reach)];
  const amplitudes = along.map(({ k: kx, weight }) =>
    across.map((other) => {
      const k = Math.hypot(kx, other.k);
      const [s, omega] = [kx * speed, Math.sqrt(g * k * Math.tanh(k * depth))];
      const size = (height * weight * other.weight) / Math.cosh(k * depth);
      // Three waves: one bound to the bump, and a free one each way.
      const [bound, ahead, back] = [(s * s) / (s * s - omega * omega), -s / (2 * (s - omega)), -s / (2 * (s + omega))];
      return {
        even: size * (bound * Math.cos(s * t) + (ahead + back) * Math.cos(omega * t)),
        odd: size * (bound * Math.sin(s * t) + (ahead - back) * Math.sin(omega * t)),
      };
    }),
  );
  return (x, y) => {
    const crosswise = across.map(({ k }) => Math.cos(k * y));
    return along.reduce((sum, { k }, m) => {
      const [cos, sin] = [Math.cos(k * x), Math.sin(k * x)];
      return amplitudes[m].reduce((row, { even, odd }, n) => row + (even * cos + odd * sin) * crosswise[n], sum);
    }, 0);
  };
}
