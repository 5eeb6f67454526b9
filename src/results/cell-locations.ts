// Where the cells of a map lie in a mesh. The scenarios of a study share both, and so need not search again.
import { createLocator, type Location } from "../mesh/locate.ts";
import type { Mesh, Point } from "../mesh/mesh.ts";

/** By mesh, then by map: for each cell its triangle and three weights. The triangle is −1 outside, and NaN if not yet sought. */
const found = new WeakMap<Mesh, Map<string, Float64Array>>();
/** They take 64 MB. */
const MOST_CELLS = 2e6;

type Locate = (cell: number, centre: () => Point) => Location | undefined;

/** `map` is plain data that tells one map from another. Nothing is kept until a mesh comes a second time. */
export function locateCells(mesh: Mesh): (map: unknown, cells: number) => Locate {
  const [maps, locator] = [found.get(mesh), createLocator(mesh)];
  found.set(mesh, maps ?? new Map());
  return (map, cells) => {
    if (!maps || cells > MOST_CELLS) return (_, centre) => locator.locate(...centre());
    const key = JSON.stringify(map);
    const known = maps.get(key) ?? new Float64Array(4 * cells).fill(Number.NaN);
    maps.set(key, known);
    return (cell, centre) => {
      const k = 4 * cell;
      if (Number.isNaN(known[k])) {
        const { triangle = -1, weights = [] } = locator.locate(...centre()) ?? {};
        known.set([triangle, ...weights], k);
      }
      return known[k] < 0 ? undefined : { triangle: known[k], weights: [known[k + 1], known[k + 2], known[k + 3]] };
    };
  };
}
