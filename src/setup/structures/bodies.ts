// The key `bodies`: each waterline, as the cells of the mesh see it.
import { faultAt, forAll, type KeyPath, rangeOf, rounded, type Setup, within } from "../../case/case.ts";
import type { BodySpec } from "../../case/schema/structures.ts";
import { middleOf } from "../../io/grid.ts";
import { boxOf, distanceToSegment, formatPlace } from "../../mesh/geometry.ts";
import type { Mesh, Point } from "../../mesh/mesh.ts";
import { metricOf } from "../../mesh/metric.ts";
import { Outline } from "../../mesh/outline.ts";
import { overlapsOf } from "../../mesh/overlap.ts";
import { vertexAreas } from "../../mesh/quality.ts";
import { intoMeshRange } from "../../mesh/sphere.ts";
import { sumOf } from "../../operators/vector.ts";
import type { Problem } from "../../solver/problem.ts";
import type { Body, BodyMotion } from "../../structures/body.ts";
import { cornersOf, positionsOf } from "../inputs/corners.ts";
import { placeAt, readField } from "../inputs/fields.ts";
import { readSignal } from "../inputs/series.ts";

const CIRCLE_CORNERS = 128;

function waterlineOf({ polygon, rectangle, circle }: BodySpec, { mesh, sphere }: Problem): readonly Point[] {
  if (!circle) return cornersOf(rectangle ?? polygon ?? [], sphere, middleOf(rangeOf(mesh.x)));
  const { east, north } = metricOf(sphere);
  const [angle, x, y] = [(2 * Math.PI) / CIRCLE_CORNERS, intoMeshRange(mesh, sphere)(circle.at[0]), circle.at[1]];
  const reach = circle.radius * Math.sqrt(angle / Math.sin(angle)); // which gives the circle's area
  return Array.from({ length: CIRCLE_CORNERS }, (_, k) => [
    x + (reach * Math.cos(k * angle)) / east(y),
    y + (reach * Math.sin(k * angle)) / north,
  ]);
}

function verticesNear({ mesh, sphere }: Problem, corners: readonly Point[], reach: number): Int32Array {
  const { east, north } = metricOf(sphere);
  const eastThere = east(corners[0][1]);
  const inMetres = (at: Pick<Mesh, "x" | "y">) => ({
    x: at.x.map((each) => each * eastThere),
    y: at.y.map((each) => each * north),
  });
  const [{ x, y }, ring] = [mesh, positionsOf(corners)].map(inMetres);
  const { left, bottom, width, height } = boxOf(ring.x, ring.y);
  const isNear = (v: number): boolean =>
    Math.max(left - x[v], x[v] - left - width, bottom - y[v], y[v] - bottom - height) < reach &&
    corners.some((_, k) => distanceToSegment(ring, k, (k + 1) % corners.length, x[v], y[v]) < reach);
  return Int32Array.from(x.keys()).filter(isNear);
}

/** With the heave at the start. */
async function readMotion(setup: Setup, path: KeyPath, { motion }: BodySpec, at: Point): Promise<[BodyMotion, number]> {
  if (motion.type !== "forced") return [motion, motion.type === "free" ? motion.heave : 0];
  const signal = await readSignal(setup, [...path, "motion", "heave"], motion.heave, { at });
  const first = "formula" in signal ? signal.formula({ t: 0, x: at[0], y: at[1] }) : valueAt(signal, 0);
  return [{ type: "forced", heave: signal, at }, first];
}

function valueAt({ times, values }: { times: Float64Array; values: Float64Array }, time: number): number {
  const k = times.findIndex((each) => each >= time);
  if (k <= 0) return values.at(k) as number;
  return values[k] + ((values[k - 1] - values[k]) * (times[k] - time)) / (times[k] - times[k - 1]);
}

async function readBody(setup: Setup, name: string, spec: BodySpec, problem: Problem): Promise<Body> {
  const { mesh, bed, initial, seaLevel, porous } = problem;
  const path = ["bodies", name];
  const corners = waterlineOf(spec, problem);
  await within(setup, path, () => new Outline([{ points: corners }])); // which refuses one that crosses itself
  const overlaps = overlapsOf(mesh, corners);
  if (overlaps.size === 0) throw faultAt(setup, path, "This body lies outside the mesh. Move it inside, or remove it.");
  const [vertices, parts] = [Int32Array.from(overlaps.keys()), [...overlaps.values()]];
  const { east, north } = metricOf(problem.sphere);
  const areas = Float64Array.from(parts, ({ area }, k) => area * north * east(mesh.y[vertices[k]]));
  const waterplane = sumOf([...areas]);
  const [x, y] = [0, 1].map((axis) => sumOf(parts.map(({ centroid }, k) => areas[k] * centroid[axis])) / waterplane);

  const ring = positionsOf(corners);
  const field = await readField(setup, [...path, "draft"], spec.draft, { x: rangeOf(ring.x), y: rangeOf(ring.y) });
  const drafts = Float64Array.from(parts, ({ centroid }) => field.require(placeAt(...centroid)));
  const [motion, heave] = await readMotion(setup, path, spec, [x, y]);
  vertices.forEach((v, k) => {
    const refuse = (fault: string, remedy: string, ...keys: string[]) =>
      faultAt(setup, [...path, ...keys], `At ${formatPlace(...parts[k].centroid)} ${fault}. ${remedy}`);
    const hull = seaLevel - drafts[k] + heave;
    const starts = `the hull starts at the level ${rounded(hull)} m`;
    if (drafts[k] <= 0) throw refuse(`this is ${rounded(drafts[k])}`, "It counts downwards: keep it above 0.", "draft");
    if (hull <= bed[v])
      throw refuse(`${starts}, in the bed at ${rounded(bed[v])} m`, "Give it less draft, or move it.");
    if (hull >= initial.eta[v]) throw refuse(`${starts}, above the water`, "Give it more draft, or less heave.");
    if (porous && porous.porosity[v] < 1) throw refuse("it lies among porous stones", "Move it clear of them.");
  });
  const displacement = sumOf(parts.map((_, k) => areas[k] * drafts[k]));
  setup.notes.push(
    `Within the mesh, the body "${name}" covers ${rounded(waterplane)} m² in ${vertices.length} cells, ` +
      `and displaces ${rounded(displacement)} m³.`,
  );
  const buffer = spec.buffer > 0 ? verticesNear(problem, corners, spec.buffer) : new Int32Array();
  return { name, vertices, areas, drafts, buffer, motion, waterDensity: spec.waterDensity };
}

/** Each body's added mass is found as if the others were far away, which holds if open water lies between them. */
function checkApart(setup: Setup, bodies: Body[], mesh: Mesh): void {
  const nodeOf = (vertex: number): number => mesh.periodic?.twin[vertex] ?? vertex;
  const owners = new Map<number, Body>();
  function refuseOther(body: Body | undefined, vertex: number): void {
    const other = owners.get(nodeOf(vertex));
    if (!body || !other || other === body) return;
    const found = `Near ${formatPlace(mesh.x[vertex], mesh.y[vertex])} no node of open water parts it from "${other.name}".`;
    throw faultAt(setup, ["bodies", body.name], `${found} Keep three edges between them, or make them one body.`);
  }
  for (const body of bodies) {
    for (const vertex of body.vertices) {
      refuseOther(body, vertex);
      owners.set(nodeOf(vertex), body);
    }
  }
  mesh.triangles.forEach((vertex, k) => {
    refuseOther(owners.get(nodeOf(vertex)), mesh.triangles[k % 3 === 2 ? k - 2 : k + 1]);
  });
}

export async function readBodies(setup: Setup, problem: Problem): Promise<Body[] | undefined> {
  const { mesh, sphere, bed, initial } = problem;
  const specs = Object.entries(setup.spec.bodies ?? {});
  if (specs.length === 0) return undefined;
  const bodies = await forAll(specs, ([name, spec]) => readBody(setup, name, spec, problem));
  checkApart(setup, bodies, mesh);
  const wetArea = vertexAreas(mesh, sphere).reduce((sum, area, v) => sum + (initial.eta[v] > bed[v] ? area : 0), 0);
  if (sumOf(bodies.map(({ areas }) => sumOf([...areas]))) > (1 - 1e-6) * wetArea) {
    throw faultAt(setup, ["bodies"], "The bodies cover all of the water. Leave some of its surface open.");
  }
  return bodies;
}
