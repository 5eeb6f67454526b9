import { join } from "node:path";
import { expect, test } from "vitest";
import { gaugeSeries } from "../../src/index.ts";
import { withNestFile } from "../../src/io/nest-file.ts";
import { createLocator, interpolate } from "../../src/mesh/locate.ts";
import { on } from "../helpers/backends.ts";
import { scratch } from "../helpers/cases.ts";
import { dataFile } from "../helpers/data.ts";
import { run } from "../helpers/resuming.ts";
import { largest } from "../helpers/simulate.ts";
import { bay, misfitOf, ofNest, runBoth } from "./nest-runs.ts";

const fault = { x: 45, y: 20, depth: 25, length: 70, width: 30, strike: 10, dip: 20, rake: 90, slip: 0.5, rise: 3 };
const shaken = { ...bay, initial: {}, earthquake: { reference: "centroid", subfaults: [fault] } };
const local = { time: { ...bay.time, local: true } };

test.each([
  ["an earthquake that moves the bed of both", shaken],
  ["rd", { ...bay, scheme: "rd" }],
  ["moving meshes", { ...bay, adapt: "ale" }],
  ["local steps", { ...bay, ...local }],
])("a nested run follows the large one with %s", async (_, large) => {
  const { parent, child } = await runBoth(large);

  expect(misfitOf(parent, child)).toBeLessThan(0.1);
  expect(ofNest(child)).toBe("");
});

test("a focus far from a nest does not retire its water", async () => {
  async function savedWith(focus) {
    const out = scratch();
    await run({ ...bay, focus, output: { nests: bay.output.nests } }, { out });
    return withNestFile(join(out, "nest-bay.nc"), ({ times, read }) => read(times.length).depth);
  }
  const [whole, focused] = [await savedWith(undefined), await savedWith([{ rectangle: { x: [0, 5], y: [-20, -15] } }])];
  expect(largest(focused.map((depth, k) => depth - whole[k]))).toBeLessThan(1e-3);
});

on("gpu")(test, "a nested run follows the large one", async () => {
  const { parent, child } = await runBoth(bay, {}, { backend: "gpu" });
  expect(misfitOf(parent, child)).toBeLessThan(0.1);
});

const village = { x: [139.435, 139.5], y: [42.032, 42.072] };
const nest = { x: [139.41, 139.53], y: [42.01, 42.085] };
const island = {
  rectangle: { x: [139.38, 139.6], y: [42, 42.26] },
  size: { min: 300, max: 1500, period: "4 min", shore: 300 },
};
const town = { rectangle: village, size: { min: 60, max: 200, period: "2 min", shore: 40 } };
const sea = {
  rectangle: { x: [138.5, 140.3], y: [41.2, 43.2] },
  size: { min: 2000, max: 5000, period: "10 min" },
  maxElevation: 30,
};
const thrust = { x: 139.3, y: 42.1, depth: 3e3, length: 80e3, width: 30e3, strike: 180, dip: 35, rake: 90, slip: 4 };
const aonae = {
  coordinates: "sphere",
  bed: ["AO15", "OK03", "OK24"].map((name) => ({ file: `data:okushiri-1993/${name}.tif` })),
  earthquake: { reference: "top-centre", subfaults: [thrust] },
  initial: { wet: "connected" },
  boundaries: { "open-*": "open" },
  friction: { type: "manning", n: 0.025 },
  time: { end: "20 min" },
  output: {
    gauges: { harbour: [139.46, 42.05], west: [139.44, 42.05], cape: [139.45, 42.036], east: [139.48, 42.055] },
  },
};

/** In cells of 0.0001° of the village. */
function floodedCells({ prepared: { problem }, maxima }) {
  const { mesh, bed } = problem;
  const locator = createLocator(mesh);
  let count = 0;
  for (let x = village.x[0]; x < village.x[1]; x += 1e-4) {
    for (let y = village.y[0]; y < village.y[1]; y += 1e-4) {
      const at = locator.locate(x, y);
      const [first, last, highest] = [bed, maxima.bed, maxima.eta].map((values) => interpolate(mesh, values, at));
      if (first > 0 && highest > last) count++;
    }
  }
  return count;
}

test("a nested Aonae is within 5 % of the crests and the flooded area of a single mesh", async (context) => {
  dataFile(context, "okushiri-1993/AO15.tif");
  const [out, options] = [scratch(), { backend: "native", threads: 1 }];
  const single = await run({ ...aonae, mesh: { ...sea, regions: [island, town] } }, options);
  const output = { ...aonae.output, nests: { aonae: { rectangle: nest } } };
  const large = await run({ ...aonae, mesh: { ...sea, regions: [island] }, output }, { ...options, out });
  const mesh = { rectangle: nest, size: island.size, regions: [town], maxElevation: 30 };
  const fine = await run({ ...aonae, mesh, boundaries: { "open-*": { type: "nest", from: out } } }, options);

  const crestsOf = ({ gauges }) =>
    gauges.names.map((name) => Math.max(...gaugeSeries(gauges, name).filter(Number.isFinite)));
  const [wanted, coarse, found] = [single, large, fine].map((result) => [...crestsOf(result), floodedCells(result)]);
  console.log("Crests [m] and flooded cells:", { single: wanted, large: coarse, nested: found });
  for (const [k, value] of found.entries())
    expect(Math.abs(value / wanted[k] - 1), `${found} against ${wanted}`).toBeLessThan(0.05);
});
