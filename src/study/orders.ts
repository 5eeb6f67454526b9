// Which runs of a study are refinements of one another, and how fast their errors fall.
import { type Norms, observedOrder } from "./norms.ts";
import type { Setting } from "./words.ts";

export interface Scored {
  /** One for each key that is varied. */
  values: string[];
  /** The mean edge of the mesh [m]. */
  size: number;
  errors?: Norms;
}

/** Between meshes any nearer in size than this, an order would be noise. */
const LEAST_REFINEMENT = 1.05;

const isRefinement = (coarse: Scored, fine: Scored) => coarse.size >= LEAST_REFINEMENT * fine.size;

interface Series<Row> {
  /** What its runs share, and the same as `key=value, …`. */
  settings: Setting[];
  label: string;
  rows: Row[];
}

/** Groups the runs that differ only in keys that refine the mesh. Each group runs from coarse to fine. */
export function refinementSeries<Row extends Scored>(keys: string[], rows: Row[]): Series<Row>[] {
  const differOnlyIn = (k: number, a: Row, b: Row) => a.values.every((value, j) => j === k || value === b.values[j]);
  const refines = keys.map((_, k) => rows.some((a) => rows.some((b) => differOnlyIn(k, a, b) && isRefinement(a, b))));
  const settingsOf = (row: Row) => keys.flatMap((key, k): Setting[] => (refines[k] ? [] : [[key, row.values[k]]]));
  const labelOf = (row: Row) =>
    settingsOf(row)
      .map((setting) => setting.join("="))
      .join(", ");
  return [...new Set(rows.map(labelOf))].map((label) => {
    const own = rows.filter((row) => labelOf(row) === label).sort((a, b) => b.size - a.size);
    return { settings: settingsOf(own[0]), label, rows: own };
  });
}

/** The orders between a run and the next coarser one of its series that has errors, if there is one. */
export function ordersOf(fine: Scored, series: Scored[]): Norms | undefined {
  const coarse = series.findLast((row) => row.errors && isRefinement(row, fine));
  const [from, to] = [coarse?.errors, fine.errors];
  if (!coarse || !from || !to) return undefined;
  const order = (norm: keyof Norms) =>
    observedOrder({ size: coarse.size, error: from[norm] }, { size: fine.size, error: to[norm] });
  return { l1: order("l1"), l2: order("l2"), largest: order("largest") };
}
