import { check } from "../../src/case/issues.ts";
import { earthquakeSchema } from "../../src/case/schema/earthquake.ts";
import { withScope } from "../../src/case/schema/values.ts";
import { InputError } from "../../src/errors.ts";
import { readEarthquake } from "../../src/setup/sources/earthquake.ts";

export const earth = { type: "sphere", radius: 6371e3, rotation: 0 };

/** Bare points, for where no triangles are needed. */
export const pointsAt = (places) => ({
  x: Float64Array.from(places, ([x]) => x),
  y: Float64Array.from(places, ([, y]) => y),
  triangles: new Int32Array(0),
});

export const nodesOf = ({ x, y }) => pointsAt([...y].flatMap((north) => [...x].map((east) => [east, north])));

/** The `earthquake` of a case, read on a given mesh under water at `level`. `last` is the uplift in the end. */
export async function shake(value, mesh, options = {}) {
  const { coordinates, folder = ".", adapt = "none", bed = new Float64Array(mesh.x.length) } = options;
  const place = (path) => path.join(".");
  const result = withScope({ constants: {}, folder, data: process.env.SEICHE_DATA }, () =>
    check(earthquakeSchema, value),
  );
  if (result.faults) throw new InputError(result.faults.map((f) => `${place(f.path)}: ${f.message}`).join("\n"));
  const others = { constants: {}, time: { end: 1e4 }, adapt: { type: adapt }, gravity: 9.81, seaLevel: 0 };
  const setup = {
    name: "case",
    place,
    spec: { earthquake: result.value, coordinates, ...others },
    notes: [],
    inputs: [],
    warnings: [],
  };
  const rupture = await readEarthquake(setup, mesh, bed, () => bed[0]);
  const { uplift, source, drawn } = await rupture(options.level ?? bed.map(() => 0));
  const [notes, warnings] = [setup.notes.join("\n"), setup.warnings.join("\n")];
  return { ...uplift, last: uplift.frames.at(-1), source, drawn, notes, warnings, spec: result.value };
}
