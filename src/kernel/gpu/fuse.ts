// Every dispatch costs a GPU some microseconds, however little it does. So work that fits one workgroup is run together.
import type { Routine } from "../ir.ts";
import type { Flag } from "../program.ts";
import { WORKGROUP } from "./arenas.ts";

/** The items of a kernel, or the joining of what its workgroups have reduced. It runs only while all its flags are up. */
export interface Task {
  routine: Routine;
  part: "items" | "join";
  flags: Flag[];
}

export const groupsOf = ({ routine, part }: Task): number =>
  part === "join" ? 1 : Math.ceil(routine.count / WORKGROUP);

/** Whether a kernel has any use for the reductions of a join. */
const needs = ({ tables, reductions }: Routine, join: Task): boolean =>
  join.routine.reductions.some((each) => tables.includes(each.result) || reductions.includes(each));

/** Groups kernels into dispatches: one wide task, or a row of narrow ones. A join waits for the next row, if it can. */
export function fuse(launches: Omit<Task, "part">[]): Task[][] {
  const dispatches: Task[][] = [];
  let row: Task[] = [];
  const close = (): void => {
    if (row.length) dispatches.push(row);
    row = [];
  };
  for (const { routine, flags } of launches) {
    if (routine.count === 0) continue;
    const task: Task = { routine, part: "items", flags };
    if (groupsOf(task) === 1) {
      // A row ends before it repeats itself, so that the trips of a loop share their shaders.
      if (row.some((each) => each.routine === routine || each.flags !== flags)) close();
      row.push(task);
      continue;
    }
    if (row.some((each) => each.part === "items" || each.flags !== flags || needs(routine, each))) close();
    dispatches.push([task]);
    if (routine.reductions.length) row.push({ routine, part: "join", flags });
  }
  close();
  return dispatches;
}
