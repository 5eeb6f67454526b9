export const strip = {
  constants: { edge: 0.5 },
  seaLevel: 2,
  mesh: { rectangle: { x: [0, 20], y: [0, "2 * edge"] }, size: "edge" },
  bed: "1.25 + 0.25 * tanh((x - 12) / 2)",
  initial: { eta: "2 + 0.05 * exp(-(x - 8)^2 / 4)" },
  time: { end: 2 },
  compare: { reference: "flume" },
};
