// Raises one end of every edge that crosses a ridge, so that no path along edges passes below its crest.
import { groupByKey, next, previous } from "./halfedges.ts";
import type { Mesh } from "./mesh.ts";
import type { Crossing } from "./ridges.ts";

/** An end is in a channel if, within this many edges, it reaches less than this share of what the other end does. */
const HOPS = 3;
const CONFINED = 0.75;

/** `levels` are the heights of the vertices, and `groundAt` gives the true ground at one. */
export function raiseCrests(
  { triangles, periodic }: Mesh,
  levels: Float64Array,
  crossings: Crossing[],
  groundAt: (vertex: number) => number,
): Float64Array {
  const { start, items } = groupByKey(triangles, levels.length);
  const keyOf = (a: number, b: number): number => Math.min(a, b) * levels.length + Math.max(a, b);
  const barred = new Set(crossings.map(({ ends }) => keyOf(...ends)));

  const raised = levels.slice();

  /** Whether the low neighbours of a vertex are in two or more groups, so that it may be the only way between them. */
  function isPassage(v: number, crest: number): boolean {
    const isOpen = (w: number): boolean => raised[w] < crest && raised[w] === levels[w] && !barred.has(keyOf(v, w));
    const open = new Set<number>();
    let joins = 0;
    for (const e of items.subarray(start[v], start[v + 1])) {
      const pair = [triangles[next(e)], triangles[previous(e)]].filter(isOpen);
      for (const w of pair) open.add(w);
      if (pair.length === 2 && !barred.has(keyOf(pair[0], pair[1]))) joins++;
    }
    return open.size - joins > 1;
  }

  /** How many vertices below the crest are near one, on its own side of the ridges. */
  function roomAt(first: number, crest: number): number {
    const hops = new Map([[first, 0]]);
    for (const [v, count] of hops) {
      if (count === HOPS) break;
      for (const e of items.subarray(start[v], start[v + 1])) {
        for (const w of [triangles[next(e)], triangles[previous(e)]]) {
          if (!hops.has(w) && levels[w] < crest && !barred.has(keyOf(v, w))) hops.set(w, count + 1);
        }
      }
    }
    return hops.size;
  }

  /** The end that stands on the ridge; or else the one that is not in a channel; or else the nearer one. */
  function endToRaise({ ends: [a, b], along, crest }: Crossing): number {
    const [groundA, groundB] = [groundAt(a), groundAt(b)];
    if (Math.abs(groundA - groundB) > crest - Math.max(groundA, groundB)) return groundA > groundB ? a : b;
    if (isPassage(a, crest) !== isPassage(b, crest)) return isPassage(a, crest) ? b : a;
    const [roomA, roomB] = [roomAt(a, crest), roomAt(b, crest)];
    if (Math.min(roomA, roomB) < CONFINED * Math.max(roomA, roomB)) return roomA > roomB ? a : b;
    return along < 0.5 ? a : b;
  }

  const offEnd = ({ along }: Crossing): number => Math.min(along, 1 - along);
  // An end that has been raised serves all its edges, which keeps the ridge one vertex wide.
  for (const crossing of crossings.toSorted((p, q) => offEnd(p) - offEnd(q))) {
    const [a, b] = crossing.ends;
    const [higher] = [a, b].filter((v) => raised[v] > levels[v]).sort((v, w) => raised[w] - raised[v]);
    const v = higher ?? endToRaise(crossing);
    raised[v] = Math.max(raised[v], crossing.crest);
  }
  if (!periodic) return raised;
  const { twin } = periodic;
  for (let v = 0; v < twin.length; v++)
    if (raised[v] > levels[v]) raised[twin[v]] = Math.max(raised[twin[v]], raised[v]);
  return raised.map((level, v) => (raised[twin[v]] > levels[twin[v]] ? raised[twin[v]] : level));
}
