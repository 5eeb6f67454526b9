// A function or an array that a program has put into a case, as a function of place.
import { faultAt, type KeyPath, type Setup } from "../../case/case.ts";
import { formatPlace } from "../../mesh/geometry.ts";
import { createLocator, interpolate, type Locator, nearestOnBoundary } from "../../mesh/locate.ts";
import type { Mesh } from "../../mesh/mesh.ts";

/** `vertex` is the one that lies there, if that is known. */
type At = Record<"x" | "y" | "bed", number> & { vertex?: number };

const ORDER = "in the order of prepared.problem.mesh.x and of the results";

function checkArray(setup: Setup, path: KeyPath, values: Float64Array): Mesh {
  const { mesh } = setup;
  if (!mesh) throw faultAt(setup, path, "The mesh is made from the bed, and so has no vertices yet. Give a function.");
  if (values.length !== mesh.x.length) {
    const found = `This array has ${values.length} values, and the mesh has ${mesh.x.length} vertices.`;
    throw faultAt(setup, path, `${found} Give one for each, ${ORDER}.`);
  }
  const { points, file } = setup.spec.mesh;
  if (points ?? file) setup.notes.push(`Arrays are taken ${ORDER}, which is not that of the given mesh.`);
  return mesh;
}

/** Linear on the triangles. The mesh is asked for at the first place, since the bed is read before it is made. */
function ofArray(setup: Setup, path: KeyPath, values: Float64Array): (at: At) => number {
  let known: { mesh: Mesh; locator: Locator } | undefined;
  return ({ x, y, vertex }) => {
    if (!known) {
      const mesh = checkArray(setup, path, values);
      known = { mesh, locator: createLocator(mesh) };
    }
    const { mesh, locator } = known;
    if (vertex !== undefined) return values[vertex];
    // A node that has slid along a curved side may lie just outside.
    const location = locator.locate(x, y);
    return location ? interpolate(mesh, values, location) : values[nearestOnBoundary(mesh, x, y)];
  };
}

/** A function is called as f(x, y, bed), or with a time as f(x, y, t, bed). */
export function readSupplied(setup: Setup, path: KeyPath): (at: At, time?: number) => number {
  const value = setup.supplied?.[path.join(".")];
  if (value === undefined) {
    const remedy = "Run that program again, or write an expression or a file here.";
    throw faultAt(setup, path, `This was a function or an array in the program that made the run. ${remedy}`);
  }
  if (typeof value !== "function") return ofArray(setup, path, value);
  return ({ x, y, bed }, time) => {
    const result = time === undefined ? value(x, y, bed) : value(x, y, time, bed);
    if (typeof result === "number") return result;
    throw faultAt(setup, path, `The function gives ${String(result)} at ${formatPlace(x, y)}. It must give a number.`);
  };
}

/** Whether the field at a key is known at the vertices alone. */
export const isArrayAt = ({ supplied }: Setup, key: string): boolean => supplied?.[key] instanceof Float64Array;
