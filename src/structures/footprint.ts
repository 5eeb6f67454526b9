// The nodes under hulls, numbered apart, so that a solve costs as much as the bodies are large, and not the mesh.
import { Lists, Table } from "../kernel/table.ts";
import { type Dual, linksOf } from "../mesh/dual.ts";
import type { Body } from "./body.ts";

/** A cell that is covered to within this share is covered whole. */
const ROUNDING = 1e-9;

export type Footprint = ReturnType<typeof createFootprint>;

/**
 * A slot is a node under a hull, and the slots of one body are in a row. One more, the last, stands for all of the open
 * water. `area` is that of each node's cell.
 */
export function createFootprint(bodies: Body[], dual: Dual, area: Float64Array) {
  const slots: { node: number; body: number; covered: number; displaced: number }[] = [];
  const slotOfNode = new Int32Array(dual.nodes).fill(-1);
  const starts = new Int32Array(bodies.length + 1);
  for (const [body, { vertices, areas, drafts }] of bodies.entries()) {
    vertices.forEach((vertex, k) => {
      const node = dual.nodeOfVertex[vertex];
      if (slotOfNode[node] < 0) slotOfNode[node] = slots.push({ node, body, covered: 0, displaced: 0 }) - 1;
      slots[slotOfNode[node]].covered += areas[k];
      slots[slotOfNode[node]].displaced += areas[k] * drafts[k];
    });
    starts[body + 1] = slots.length;
  }
  const count = slots.length;
  const slot = slotOfNode.map((found) => (found < 0 ? count : found));
  const column = (of: (each: (typeof slots)[number]) => number) => Float64Array.from([...slots.map(of), 0]);
  const cover = column(({ node, covered }) => (covered > (1 - ROUNDING) * area[node] ? 1 : covered / area[node]));
  const hull = column(({ covered, displaced }) => -displaced / covered);

  const all = linksOf(dual);
  const offsets = new Int32Array(count + 2);
  const links: number[] = [];
  slots.forEach(({ node }, k) => {
    for (let link = all.offsets[node]; link < all.offsets[node + 1]; link++) {
      if (all.face[link] < dual.edges) links.push(link);
    }
    offsets.fill(links.length, k + 1);
  });
  const ofLinks = (of: (link: number) => number) => Int32Array.from(links, of);
  const nearHull = new Int32Array(dual.nodes);
  for (const link of links) nearHull[all.node[link]] = 1;
  for (const { node } of slots) nearHull[node] = 1;
  const buffered = nearHull.slice();
  for (const { buffer } of bodies) for (const vertex of buffer) buffered[dual.nodeOfVertex[vertex]] = 1;

  const owners = { node: column(({ node }) => node), body: column(({ body }) => body) };
  const [first, second] = [Int32Array.from(owners.node), ofLinks((link) => all.face[link])];
  return {
    count,
    /** On the host, by slot. */
    host: { ...owners, cover, hull, covered: cover.map((share, k) => share * area[first[k]]) },
    /** By node. */
    places: new Table("hullPlaces", dual.nodes, ["slot", "isNear", "isBuffer"], {
      integers: true,
      initial: { slot, isNear: nearHull, isBuffer: buffered },
    }),
    /** By slot. */
    owners: new Table("hullOwners", count + 1, ["node", "body"], { integers: true, initial: owners }),
    /** By slot: the share of the cell that is covered, and the level of the hull there at no heave. */
    hulls: new Table("hulls", count + 1, ["cover", "level"], { gathered: true, initial: { cover, level: hull } }),
    /** The edges from each slot: the slot at the other end, and the edge's own row. */
    links: new Lists("hullLinks", offsets, {
      node: ofLinks((link) => slot[all.node[link]]),
      face: Int32Array.from(links.keys()),
    }),
    /** By that row: the face of the dual. */
    faces: new Table("hullFaces", links.length, ["face"], { integers: true, initial: { face: second } }),
    members: new Lists("hullSlots", starts, { slot: Int32Array.from(slots.keys()) }),
  };
}
