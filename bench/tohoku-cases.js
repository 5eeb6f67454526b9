// The bundled tohoku with a finer region, as cases that the release takes too.
const subfaults = {
  file: "data:tohoku-2011/source/tohoku_ucsb.txt",
  skip: 11,
  columns: ["y", "x", "depth", "slip", "rake", "strike", "dip", "time", "speeding", "slowing", "rigidity"],
  units: { depth: "km", slip: "cm", time: "s", rigidity: "dyne/cm^2" },
  set: { length: "25 km", width: "20 km", rise: "speeding + slowing" },
};

export const BAYS = { x: [141.55, 141.85], y: [38.8, 39.1] };
export const BAY_GAUGES = {
  hirota: [141.645, 38.985],
  kesennuma: [141.61, 38.825],
  ofunato: [141.745, 39.015],
  land: [141.585, 38.862],
};

const tohokuWith = (rectangle, size, minCrossing) => ({
  coordinates: "sphere",
  mesh: {
    rectangle: { x: [138, 160], y: [27, 48] },
    size: { min: 4000, max: 6500, period: 900 },
    regions: [
      { rectangle: { x: [140.3, 144], y: [35, 41] }, size: { min: 1500, max: 5000, period: 600, shore: 1200 } },
      { rectangle, size },
    ],
    minCrossing,
    maxElevation: 30,
  },
  bed: [
    { file: "data:tohoku-2011/bathymetry/etopo1min139E147E34N41N.asc" },
    { file: "data:tohoku-2011/bathymetry/japan_dem.tif" },
  ],
  initial: { wet: "connected" },
  boundaries: { "open-*": "open" },
  friction: { type: "manning", n: 0.025 },
  earthquake: { reference: "centroid", subfaults },
  scheme: { type: "fv", integrator: "hancock" },
  time: { end: 7200 },
  output: {
    arrival: 0.1,
    gauges: {
      dart21401: { at: [152.583, 42.617], quantity: "depth-change" },
      dart21413: { at: [152.1167, 30.5153], quantity: "depth-change" },
      dart21418: { at: [148.694, 38.711], quantity: "depth-change" },
      dart21419: { at: [155.736, 44.455], quantity: "depth-change" },
      gps801: [141.6856, 38.2325],
      gps802: [142.0969, 39.2586],
      gps803: [141.8944, 38.8578],
      gps804: [142.1867, 39.6272],
      gps806: [141.1856, 36.9714],
      gps807: [142.0667, 40.1167],
      ...BAY_GAUGES,
    },
  },
});

/** Three bays at 120 m and at 30 m, and the whole coast at 120 m. */
export const bays120 = tohokuWith(BAYS, { min: 120, max: 1000, period: 200, shore: 120 }, 5);
export const bays30 = tohokuWith(BAYS, { min: 30, max: 1000, period: 80, shore: 30 }, 1.25);
export const coast120 = tohokuWith(
  { x: [140.8, 142.3], y: [36.8, 40.6] },
  { min: 120, max: 2000, period: 200, shore: 120 },
  5,
);
