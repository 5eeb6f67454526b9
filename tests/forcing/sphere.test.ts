// A strip at 60° north, where a degree of longitude is half as long as one of latitude.
import { expect, test } from "vitest";
import { largest } from "../helpers/simulate.ts";
import { flume, incidentAndReflected, run } from "./flume.ts";

const DEGREE = { x: 5000, y: 10_000 };
const coordinates = { type: "sphere", radius: (180 * DEGREE.y) / Math.PI, rotation: 0 };
const ORIGIN = { x: 180, y: 60 };
const inDegrees = (axis, metres) => ORIGIN[axis] + metres / DEGREE[axis];

test.for([
  ["x", "y", ["west", "east"]],
  ["y", "x", ["south", "north"]],
])("a wavemaker at one %s gives its amplitude on the sphere, and sponges take it", async ([along, across, ends]) => {
  const { mesh, wavemaker, sponge, output, ...rest } = flume("nwogu", 1, { periods: 12 });
  const { x: length, y: width } = mesh.rectangle;
  const rectangle = {
    [along]: length.map((s) => inDegrees(along, s)),
    [across]: width.map((s) => inDegrees(across, s)),
  };
  const result = await run(
    {
      ...rest,
      coordinates,
      mesh: { rectangle, size: mesh.size },
      // A longitude may be given in either range.
      wavemaker: { ...wavemaker, x: undefined, [along]: along === "x" ? -180 : 60 },
      sponge: Object.fromEntries(ends.map((side) => [side, sponge.west])),
      output: { waves: output.waves },
    },
    { backend: "js" },
  );
  const x = result.fields[along].map((degrees) => (degrees - ORIGIN[along]) * DEGREE[along]);
  const { incident, reflected } = incidentAndReflected({ ...result, fields: { x } }, 1);
  expect(Math.abs(incident / 0.001 - 1)).toBeLessThan(0.03);
  expect(reflected).toBeLessThan(0.02);
  expect(result.summary.volume.error).toBeLessThan(1e-12);
});

test("a round body on the sphere has its area in square metres", async () => {
  const rectangle = { x: [-5, 5].map((s) => inDegrees("x", s)), y: [-5, 5].map((s) => inDegrees("y", s)) };
  const bodies = { buoy: { circle: { at: [-180, 60], radius: 2 }, draft: 0.5, buffer: 1, motion: "free" } };
  const spec = { coordinates, mesh: { rectangle, size: 0.5 }, bed: -2, bodies, time: { end: 0.2 } };
  const { prepared, fields } = await run(spec, { backend: "js" });
  const [{ areas, buffer }] = prepared.problem.bodies;
  expect(areas.reduce((sum, area) => sum + area) / (4 * Math.PI)).toBeCloseTo(1, 4);
  const radii = Array.from(buffer, (v) => Math.hypot((fields.x[v] - 180) * DEGREE.x, (fields.y[v] - 60) * DEGREE.y));
  expect(largest(radii)).toBeCloseTo(3, 1);
  expect(largest(fields.u)).toBeLessThan(1e-12);
});
