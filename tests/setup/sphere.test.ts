import { expect, test } from "vitest";
import { loadCase } from "../../src/case/load.ts";
import { meshQuality } from "../../src/mesh/quality.ts";
import { prepareCase } from "../../src/setup/prepare.ts";
import { basin, refusal } from "../helpers/cases.ts";

const RADIUS = 6371e3;
const sine = (degrees) => Math.sin((degrees * Math.PI) / 180);
const prepare = async (changes) => prepareCase(await loadCase({ ...basin, ...changes }));
const onSphere = (x, y, size, more = {}) =>
  prepare({ coordinates: "sphere", mesh: { rectangle: { x, y }, size }, ...more });

test("a belt round the globe has even triangles at every latitude, and joins up", async () => {
  const { problem } = await onSphere([0, 360], [-75, 75], "300 km", {
    boundaries: { west: "periodic", east: "periodic" },
  });
  const { area, edgeLength, smallestAngle } = meshQuality(problem.mesh, problem.sphere);
  expect(area / (4 * Math.PI * RADIUS ** 2 * sine(75))).toBeCloseTo(1, 2);
  expect(edgeLength.mean / 300e3).toBeCloseTo(1, 1);
  expect(edgeLength.min).toBeGreaterThan(180e3);
  expect(edgeLength.max).toBeLessThan(480e3);
  expect(smallestAngle.degrees).toBeGreaterThan(28);
  expect(Math.max(...problem.mesh.y)).toBe(75);
  expect(problem.mesh.periodic.twin.filter((twin, i) => twin !== i).length).toBeGreaterThan(50);
});

test("either range of longitudes crosses the date line", async () => {
  const output = { gauges: { a: [-175, 5], b: [185, 5] }, runup: { line: { from: [179, 1], to: [-179, 1] } } };
  const one = await onSphere([170, 190], [0, 10], "200 km", { output });
  const other = await onSphere([170, -170], [0, 10], "200 km", { output });
  expect(other.problem.mesh).toEqual(one.problem.mesh);
  expect(one.problem.gauges.flat()).toEqual([185, 5, 185, 5]);
  expect(one.case.spec.output.runup.line.to).toEqual([181, 1]);

  const corners = [170, -170, -170, 170].map((x, k) => [x, k < 2 ? 0 : 10]);
  for (const mesh of [{ polygon: corners, size: "200 km" }, { points: [...corners, [180, 5]] }]) {
    const { problem } = await prepare({ coordinates: "sphere", mesh });
    expect([Math.min(...problem.mesh.x), Math.max(...problem.mesh.x)]).toEqual([170, 190]);
  }
});

test("poles, metres and swapped ends are refused, and distances are in metres", async () => {
  expect(await refusal(onSphere([0, 10], [70, 88], 1e5))).toMatch(/latitude 88.*within 85°/);
  expect(await refusal(onSphere([0, 10], [0, 5000], 1e5))).toMatch(/in degrees/);
  expect(await refusal(onSphere([150, 130], [0, 5], 1e5))).toMatch(/smaller first/);
  const boundaries = { south: "periodic", north: "periodic" };
  expect(await refusal(onSphere([0, 10], [0, 10], 2e5, { boundaries }))).toMatch(/only west and east/);
  const output = { gauges: { a: [5, 61] } }; // a degree of latitude is 111.2 km
  expect(await refusal(onSphere([0, 10], [50, 60], 5e4, { output }))).toMatch(/is 111200 m outside/);
});

test("the fields between the vertices are the case's own, and low land stays dry", async () => {
  const { problem } = await prepare({
    bed: "2 * exp(-(x - 7)^2) - 1",
    initial: { eta: "0.01 * sin(y)", u: "bed", wet: "connected" },
    friction: { type: "manning", n: "0.01 * x^2" },
  });
  const { bed, manning, initial } = problem.between;
  expect(bed(6.123, 1)).toBeCloseTo(2 * Math.exp(-(0.877 ** 2)) - 1, 12);
  expect(manning(1.1, 1, 0)).toBeCloseTo(0.0121, 12);
  expect(initial(1.1, 1.3, -0.9)).toEqual({ eta: 0.01 * Math.sin(1.3), u: -0.9, v: 0 });
  expect(initial(9.3, 1.3, -0.9)).toEqual({ eta: -0.9, u: 0, v: 0 });
});
