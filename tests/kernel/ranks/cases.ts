// Small cases that between them use every kind of exchange.
const beach = {
  mesh: {
    polygon: [
      [0, 0],
      [10, 0],
      [11, 2],
      [10, 4],
      [0, 4.5],
    ],
    size: 0.3,
  },
  bed: "-1 + x / 8 + 0.05 * sin(2 * y)",
  initial: { eta: "0.3 * exp(-((x - 5)^2 + (y - 2)^2))" },
  time: { end: 1.5 },
  output: { gauges: { sea: [1, 1], middle: [5, 2.1], shore: [8.1, 3] } },
};
const river = {
  ...beach,
  output: { ...beach.output, lines: { across: { from: [4.5, -1], to: [5, 9] } } },
  mesh: { rectangle: { x: [0, 10], y: [0, 8] }, size: 0.35 },
  friction: { type: "manning", n: "0.02 + x / 500" },
  boundaries: {
    west: { type: "discharge", flow: "1 + t" },
    south: "open",
    north: { type: "wave", eta: "0.05 * sin(3 * t)" },
  },
};
const surf = {
  mesh: { rectangle: { x: [0, 12], y: [0, 1.5] }, size: 0.2 },
  bed: "min(-0.4 + max(0, x - 4) / 15, 0.2)",
  initial: { eta: "0.25 * sech(2 * (x - 6))^2", u: "1.2 * sech(2 * (x - 6))^2" },
  boundaries: { south: "periodic", north: "periodic" },
  model: "green-naghdi",
  breaking: "hybrid",
  wavemaker: { type: "regular", x: 3, amplitude: 0.02, period: 1.5 },
  sponge: { west: 2 },
  time: { end: 1 },
  output: { gauges: { toe: [4, 0.7] }, waves: { from: 0.2, period: 0.4 } },
};
const fault = {
  x: 0,
  y: 30,
  depth: "10 km",
  length: "600 km",
  width: "300 km",
  strike: 20,
  dip: 15,
  rake: 90,
  slip: 10,
};
const globe = {
  coordinates: "sphere",
  mesh: { rectangle: { x: [-20, 20], y: [15, 45] }, size: "150 km" },
  bed: "-3000 + 40 * x",
  boundaries: { west: "periodic", east: "periodic", north: "open" },
  earthquake: { reference: "top-centre", subfaults: [{ ...fault, rise: 900 }] },
  time: { end: 4000 },
  output: { gauges: { buoy: [3, 31] } },
};

const guarded = {
  ...river,
  boundaries: { ...river.boundaries, north: { type: "tide", eta: "0.05 * sin(3 * t)" } },
  sponge: { south: 2 },
  walls: [
    {
      line: [
        [4, -1],
        [6, 5],
        [3, 6],
      ],
      crest: -0.05,
    },
  ],
};

export const cases = {
  consistent: {
    ...surf,
    bed: "-0.5 + x / 50",
    initial: {},
    boundaries: {},
    model: "madsen-sorensen",
    breaking: "none",
    scheme: "consistent-rd",
  },
  river,
  "river, RD": { ...river, scheme: "rd" },
  "river, Adams-Bashforth": { ...river, scheme: { type: "fv", integrator: "ab3" } },
  "river, Hancock": { ...river, scheme: { type: "fv", integrator: "hancock" } },
  "river, dispersive, with a wall that absorbs": {
    ...river,
    model: "green-naghdi",
    boundaries: { ...river.boundaries, south: { type: "wall", reflection: 0.4 } },
  },
  "river, with a tide and a wall": guarded,
  "vortex through given sides, with a nest": {
    ...{ mesh: { rectangle: { x: [0, 1], y: [0, 1] }, size: 0.04 }, bed: "exact", initial: "exact" },
    exact: { type: "vortex", radius: 0.4, centre: [0.2, 0.3], velocity: [1, 0.5] },
    boundaries: { "*": "exact", east: { type: "state", eta: "0.01 * y * t", u: 1 } },
    time: { end: 0.1, local: true },
    output: { nests: { middle: { rectangle: { x: [0.1, 0.9], y: [0.1, 0.9] } } } },
  },
  "river, with local steps": {
    ...guarded,
    mesh: { ...river.mesh, size: "0.4 - x / 35" },
    time: { end: 1.5, local: true },
  },
  "earthquake, with local steps and a focus": {
    ...globe,
    mesh: { ...globe.mesh, size: "60000 + 8000 * abs(x - 3)" },
    focus: [{ rectangle: { x: [2, 4], y: [30, 32] } }],
    time: { end: 4000, local: true },
  },
  "earthquake on a periodic sphere": globe,
  "earthquake on a moving sphere": { ...globe, adapt: "ale" },
  "beach, moving": { ...beach, adapt: "ale" },
  "beach in several stretches, moving": {
    ...beach,
    mesh: { ...beach.mesh, size: 0.038 },
    adapt: "ale",
    time: { end: 0.05 },
  },
  "river, moving, RD": { ...river, adapt: "ale", scheme: "rd" },
  "round pond, rezoned": {
    ...beach,
    mesh: {
      polygon: Array.from({ length: 60 }, (_, k) => [
        5 + 4.5 * Math.cos((k * Math.PI) / 30),
        2 + 3 * Math.sin((k * Math.PI) / 30),
      ]),
      size: 0.35,
    },
    adapt: "rezone",
    output: {},
  },
  "far-moving mesh": {
    ...river,
    output: beach.output,
    adapt: { type: "prescribed", x: "x + 2.5 * sin(pi * x / 10) * sin(t)", y: "y" },
  },
  "surf, hybrid": surf,
  "surf, with three coarse levels": {
    ...surf,
    mesh: { ...surf.mesh, size: 0.1 },
    bed: "min(-3 + max(0, x - 3) / 2, 0.2)",
    time: { end: 0.3 },
    output: {},
  },
  "surf, eddy viscosity, RD": { ...surf, model: "nwogu", breaking: "eddy-viscosity", scheme: "rd" },
  "consistent RD": {
    ...beach,
    bed: "-1 + x / 20",
    model: "madsen-sorensen",
    scheme: "consistent-rd",
    time: { end: 0.3 },
    output: river.output,
  },
  weather: { ...beach, wind: { u: "20 * sin(x - t)" }, rain: 1e-3, viscosity: 0.05, coriolis: 0.2, time: { end: 1 } },
  "porous beach": { ...beach, porous: { porosity: "x > 6 ? 0.5 : 1", grainSize: 0.02 }, time: { end: 0.5 } },
  landslide: {
    ...beach,
    landslide: { thickness: "0.2 * exp(-((x - 6)^2 + (y - 2)^2))", friction: 0.02 },
    time: { end: 0.5 },
  },
  "two bodies": {
    ...beach,
    output: river.output,
    bed: -1,
    bodies: {
      buoy: { circle: { at: [3, 2], radius: 1.2 }, draft: 0.4, motion: { type: "free", heave: -0.05 } },
      pontoon: { rectangle: { x: [6.5, 8], y: [0.5, 2.5] }, draft: 0.3 },
    },
    time: { end: 0.5 },
  },
  "surf, moving": { ...surf, adapt: "ale", time: { end: 0.6 } },
};
