// The mesh of a checkpoint of format 1, which holds only a digest of it.
import { join } from "node:path";
import { InputError } from "../errors.ts";
import { openVariables } from "../io/ugrid-reader.ts";
import { renumberVertices } from "../mesh/assemble.ts";
import { triangleChecksum } from "../mesh/checksum.ts";
import type { Mesh } from "../mesh/mesh.ts";
import { type BareMesh, withNamedSides } from "../setup/domain/bare-mesh.ts";
import type { MeshPlan } from "../setup/domain/ground.ts";
import { digest } from "./identity.ts";

const digestOf = ({ x, y, triangles, boundary }: Mesh) => digest(x, y, triangles, boundary.edges, boundary.sides);

/** Undefined unless the two have the same triangles. */
function numberedAs({ x, y, triangles }: BareMesh, mesh: Mesh): Mesh | undefined {
  if (x.length !== mesh.x.length || triangleChecksum({ x, y, triangles }) !== triangleChecksum(mesh)) return undefined;
  const vertexAt = new Map(Array.from(mesh.x, (east, v) => [`${east} ${mesh.y[v]}`, v]));
  const order = Int32Array.from(x, (east, v) => vertexAt.get(`${east} ${y[v]}`) ?? 0);
  return { ...renumberVertices(mesh, order), triangles };
}

/** Stretches of open sea are numbered by their edges, and equal ones by an order that is lost. */
function checkOpenSides(folder: string, { setup }: MeshPlan, { boundary: { names, sides } }: Mesh): void {
  const edgesOf = (name: string) => sides.filter((side) => names[side] === name).length;
  const open = names.filter((name) => /^open-\d+$/.test(name));
  const { boundaries, sponge, mesh } = setup.spec;
  if (mesh.coast !== "wall" && mesh.maxElevation === undefined) return;
  const named = open.filter((name) => name in { ...boundaries, ...sponge });
  const tied = named.find((name) => open.some((other) => other !== name && edgesOf(other) === edgesOf(name)));
  if (tied === undefined) return;
  const remedy = "Finish it with seiche 0.1.0, or start afresh with --overwrite.";
  throw new InputError(`The checkpoint in ${folder} does not tell which of two equal sides is ${tied}. ${remedy}`);
}

/**
 * The mesh that the run had, or undefined if the case no longer gives it. fields.nc has its vertices and triangles,
 * but not the order of its boundary's edges, which the digest covers. So where today's mesher makes other triangles,
 * the digest cannot be tried, and `isReordered` is set. Those of the bed and the water at each vertex still are.
 */
export async function meshOfFormat1(folder: string, stored: string, plan: MeshPlan) {
  const { notes } = plan.setup;
  const notesBefore = notes.length;
  const today = await plan.make();
  if (digestOf(today) === stored) return { mesh: today, isReordered: false };

  const path = join(folder, "fields.nc");
  const bare = openVariables(path).mesh();
  const renumbered = numberedAs(bare, today);
  if (renumbered && digestOf(renumbered) === stored) return { mesh: await plan.join(renumbered), isReordered: false };

  const named = plan.shape && withNamedSides(plan.setup, bare, plan.shape);
  if (!named) return undefined;
  checkOpenSides(folder, plan, named);
  // What the mesher said was about the mesh that is not used.
  notes.splice(notesBefore, Infinity, `The run keeps its own mesh, from ${path}.`);
  return { mesh: await plan.join(named), isReordered: true };
}
