// A reference for flows that depend on the radius alone: one dimension, fine cells, and no code shared with the solver.
const CELLS = 4000;

const limited = (a, b) =>
  a * b > 0 ? Math.sign(a) * Math.min(2 * Math.abs(a), 2 * Math.abs(b), Math.abs(a + b) / 2) : 0;

/** The depth at a radius after a time, from water at rest on a flat bed. Nothing may reach `extent`. */
export function radialSolution(firstDepth, end, extent, g) {
  const dr = extent / CELLS;
  let h = Float64Array.from({ length: CELLS }, (_, i) => firstDepth((i + 0.5) * dr));
  let q = new Float64Array(CELLS);
  const steps = Math.ceil((3 * Math.sqrt(g * Math.max(...h)) * end) / dr);
  const [volume, momentum] = [new Float64Array(CELLS + 1), new Float64Array(CELLS + 1)];
  const half = (w, i) => (i > 0 && i < CELLS - 1 ? limited(w[i] - w[i - 1], w[i + 1] - w[i]) / 2 : 0);

  /** An Euler step with Rusanov's flux, each flux times its radius in cells. */
  function euler(depth, flow) {
    for (let i = 1; i < CELLS; i++) {
      const [hL, hR] = [depth[i - 1] + half(depth, i - 1), depth[i] - half(depth, i)];
      const [qL, qR] = [flow[i - 1] + half(flow, i - 1), flow[i] - half(flow, i)];
      const speed = Math.max(Math.abs(qL / hL) + Math.sqrt(g * hL), Math.abs(qR / hR) + Math.sqrt(g * hR));
      volume[i] = (i / 2) * (qL + qR - speed * (hR - hL));
      momentum[i] = (i / 2) * (qL ** 2 / hL + qR ** 2 / hR + (g / 2) * (hL ** 2 + hR ** 2) - speed * (qR - qL));
    }
    momentum[CELLS] = ((CELLS * g) / 2) * depth[CELLS - 1] ** 2;
    const factor = (i) => end / steps / dr / (i + 0.5);
    return [
      depth.map((each, i) => each - factor(i) * (volume[i + 1] - volume[i])),
      flow.map((each, i) => each - factor(i) * (momentum[i + 1] - momentum[i] - (g / 2) * depth[i] ** 2)),
    ];
  }

  for (let step = 0; step < steps; step++) {
    const [depth, flow] = euler(...euler(h, q));
    h = h.map((each, i) => (each + depth[i]) / 2);
    q = q.map((each, i) => (each + flow[i]) / 2);
  }
  return (radius) => {
    const place = Math.max(0, radius / dr - 0.5);
    const i = Math.floor(place);
    return h[i] + (place - i) * (h[i + 1] - h[i]);
  };
}
