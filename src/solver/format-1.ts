// The state in a checkpoint of format 1, under today's names.
import type { Table } from "../kernel/table.ts";
import type { SavedState, StateArrays } from "./state.ts";

/** Format 1 gave all the tables of each of these kinds one name, and told them apart as name, name-2, … by first use. */
const KINDS: [RegExp, string][] = [
  [/Seats$/, "seats"],
  [/Offsets$/, "offsets"],
];

/** `tables` is the state, in the order of first use. */
export function fromFormat1(
  { arrays, counters: { time, steps } }: SavedState,
  tables: Table[],
  hasDrag: boolean,
): StateArrays {
  const renamed: StateArrays = { ...arrays, "roughness.value": arrays["roughness.n"] };
  for (const [pattern, shared] of KINDS) {
    for (const [k, { name, columns }] of tables.filter((table) => pattern.test(table.name)).entries()) {
      for (const column of columns) renamed[`${name}.${column}`] = arrays[`${shared}${k ? `-${k + 1}` : ""}.${column}`];
    }
  }

  const nodes = arrays["water.eta"].length;
  const dt = arrays["clock.dt"][0] || time / Math.max(1, steps); // at a frame the clock holds no step
  const window = { from: time - dt, to: time, ahead: time + dt, perSpan: dt > 0 ? 0.5 / dt : 0 };
  for (const [column, value] of Object.entries(window)) renamed[`groundWindow.${column}`] = Float64Array.of(value);
  renamed["groundDebts.rounding"] = arrays["bedMotion.owed"] ?? new Float64Array(nodes);

  // The rest of the mover's cycle finds the given bed in each step.
  renamed["bedCourses.bed"] = arrays["water.bed"].map((bed, i) => bed - (arrays["misfits.excess"]?.[i] ?? 0));
  renamed["bedCourses.rise"] = new Float64Array(nodes);
  renamed["bedIsCharted.now"] = Float64Array.of(0);

  if (!hasDrag) return renamed;
  // The forces that Adams-Bashforth remembered had no drag in them, so it starts again from Euler's step.
  for (const name of ["pastSteps.last", "pastSteps.older"]) renamed[name] = Float64Array.of(0);
  for (const name of ["lastForces.x", "lastForces.y", "olderForces.x", "olderForces.y"]) {
    renamed[name] ??= new Float64Array(nodes);
  }
  return renamed;
}
