import { expect, test } from "vitest";
import { windDragLaws } from "../../src/physics/wind.ts";
import { basin, refusal } from "../helpers/cases.ts";
import { largest } from "../helpers/extremes.ts";
import { runSmall } from "../helpers/run-case.ts";

const boundaries = { west: "periodic", east: "periodic", south: "periodic", north: "periodic" };
const sea = { mesh: { rectangle: { x: [0, 10], y: [0, 4] }, size: 1 }, bed: -2, boundaries, time: { end: 2 } };
const offBy = ({ fields }, u, v) => largest(fields.u.map((each, i) => Math.hypot(each - u, fields.v[i] - v)));

test.for([
  ["garratt", 20, 2.09e-3],
  ["garratt", 60, 3.5e-3],
  ["wu", 20, 2.1e-3],
  ["large-pond", 8, 1.2e-3],
  ["large-pond", 20, 1.79e-3],
])("by %s, a wind of %d m/s has a drag of %d", ([law, speed, drag]) => {
  expect(windDragLaws[law](speed)).toBeCloseTo(drag, 12);
});

test.for([
  [undefined, 2.09e-3],
  [0.003, 0.003],
])("wind with the drag %s speeds a sea up by its stress", async ([drag, coefficient]) => {
  const gain = ((1.225 / 1025) * coefficient * 20 * sea.time.end) / 2;
  expect(offBy(await runSmall({ ...sea, wind: { u: "43.2 km/h", v: -16, drag } }), 12 * gain, -16 * gain)).toBeLessThan(
    1e-14,
  );
});

test.for(["fv", "rd"])(
  "under %s, a storm over a beach with no friction gives its films no wild speed",
  async (scheme) => {
    const beach = { ...basin, bed: "x / 40 - 0.2", scheme, wind: { u: -30 }, time: { end: 8 } };
    const { fields, volume } = await runSmall({ ...beach, mesh: { ...basin.mesh, size: 0.7 } });
    expect(largest(fields.u)).toBeLessThan(Math.sqrt(9.81 * 0.2));
    expect(volume.error).toBeLessThan(1e-13);
  },
);

test.for(["fv", "rd"])("under %s, Coriolis turns a current right and linear friction slows it", async (scheme) => {
  const result = await runSmall({
    ...sea,
    scheme,
    initial: { u: 1 },
    coriolis: 0.5,
    friction: { type: "linear", rate: 0.25 },
  });
  expect(offBy(result, Math.exp(-0.5) * Math.cos(1), -Math.exp(-0.5) * Math.sin(1))).toBeLessThan(2e-4);
});

test.for([{}, { integrator: "ab3" }, "rd"])(
  "under %j, a viscosity that sets the step damps a shear",
  async (scheme) => {
    const mesh = { rectangle: { x: [0, 1.2], y: [0, "tau"] }, size: 0.25 };
    const spec = { ...sea, mesh, scheme, initial: { u: "0.1 * sin(y)" }, viscosity: 5, time: { end: 0.2 } };
    const { fields } = await runSmall(spec);
    // The error of a Laplacian on 25 edges a wavelength is about 0.5 %, and twice that under rd.
    expect(largest(fields.u.map((u, i) => u / (0.1 * Math.exp(-1)) - Math.sin(fields.y[i])))).toBeLessThan(0.03);
  },
);

test("viscosity lets a current slip along walls, and over an uneven bed", async () => {
  const channel = { ...sea, boundaries: { west: "periodic", east: "periodic" }, initial: { u: 1 }, viscosity: 1 };
  expect(offBy(await runSmall({ ...channel, bed: "y / 4 - 2" }), 1, 0)).toBeLessThan(1e-10);
});

test("a source adds what it says, and is booked", async () => {
  const result = await runSmall({ ...sea, source: { mass: "0.1 * t", x: 0.3, y: "-0.2 * t" } });
  expect(offBy(result, 0.6 / 2.2, -0.4 / 2.2)).toBeLessThan(1e-9);
  expect(result.volume.sources).toBeCloseTo(8, 9);
  expect(result.volume.error).toBeLessThan(1e-14);
});

test.for([
  [
    { coriolis: 1e-4, coordinates: "sphere", mesh: { ...basin.mesh, size: "200 km" } },
    /coriolis: A sphere has its own/,
  ],
  [{ viscosity: "x - 5" }, /viscosity: This is -5 at .* cannot be negative/],
  [{ friction: { type: "linear", rate: -1 } }, /friction.rate: .* cannot be negative/],
  [{ rain: "sqrt(0.5 - t)" }, /rain: This gives NaN at t = 0.525 s/],
  [{ rain: "10 mm" }, /rain: "mm" is a unit of length, not of speed/],
  [{ wind: { u: 10, drag: "garrat" } }, /wind.drag: .*garratt/],
  [{ wind: { speed: 10 } }, /wind.speed: Unknown key/],
  [{ viscosity: 1, time: { end: 1, local: true } }, /time.local: .*viscosity needs a node's neighbours/],
])("%j is refused", async ([changes, message]) => {
  expect(await refusal(runSmall({ ...basin, ...changes }))).toMatch(message);
});
