// Every dispatch costs some microseconds, however little it does, so neighbouring kernels share one where they can.
//
// The workgroups of a dispatch run in any order, or at once, and nothing orders what they store. But an item has the same
// thread in every kernel, and a thread sees its own stores. So two kernels may share a dispatch unless one stores a row
// that another item of the other may reach. Registers never race: every thread keeps them up to date for itself.
import type { Routine } from "../ir.ts";
import type { Flag } from "../program.ts";
import type { Reduction, Table } from "../table.ts";
import { anyRowOf, type Footprints, type Touch } from "./footprints.ts";

/** A part of a dispatch. It runs only while all its flags are up. */
export interface Task {
  routine: Routine;
  /** The items, shared among the threads; one item, run by all; or the joining of the workgroups' reductions, by all. */
  part: "items" | "repeated" | "join";
  flags: Flag[];
  touches: Touch[];
  /** What must follow it in a later dispatch. */
  join?: Task;
}

/** Equal dispatches are the same array. */
export type Dispatch = Task[];

/** What has been added and not yet dispatched: the tasks of the open dispatch, and the joins that will begin the next. */
export interface Pending {
  add(task: Task): { closed: Dispatch[]; pending: Pending };
  /** The dispatches that finish it. */
  rest: Dispatch[];
}

const clash = (a: Touch, b: Touch): boolean =>
  a.table === b.table && (a.stores || b.stores) && a.first <= b.last && b.first <= a.last;

/** Whether the order of two tasks matters. */
const depends = (a: Task, b: Task): boolean => a.touches.some((one) => b.touches.some((other) => clash(one, other)));

/** Gives a function that makes a thing for a list of objects, once. */
function remembering<T>(): (keys: object[], make: () => T) => T {
  const [numbers, made] = [new Map<object, number>(), new Map<string, T>()];
  return (keys, make) => {
    for (const each of keys) if (!numbers.has(each)) numbers.set(each, numbers.size);
    const key = keys.map((each) => numbers.get(each)).join();
    if (!made.has(key)) made.set(key, make());
    return made.get(key) as T;
  };
}

export type Fusion = ReturnType<typeof createFusion>;

/** `partsOf` gives the table in which the workgroups leave their parts of a reduction. */
export function createFusion(footprints: Footprints, partsOf: (reduction: Reduction) => Table) {
  const [tasks, dispatches, pendings] = [remembering<Task>(), remembering<Dispatch>(), remembering<Pending>()];

  /** Whether one thread may store what another reaches, if two tasks share a dispatch. */
  const races = (a: Task, b: Task): boolean =>
    a.touches.some(
      (one) =>
        !footprints.registers.has(one.table) &&
        b.touches.some((other) => clash(one, other) && !(one.isOwn && other.isOwn)),
    );

  function createTask(routine: Routine, flags: Flag[]): Task {
    const { reductions } = routine;
    const own = footprints.touches.get(routine) as Touch[];
    const parts = (stores: boolean): Touch[] => reductions.map((each) => anyRowOf(partsOf(each), stores));
    const watched = flags.map((flag) => anyRowOf(flag, false));
    const part = footprints.repeated.has(routine) ? "repeated" : "items";
    const task: Task = { routine, part, flags, touches: [...own, ...watched, ...parts(true)] };
    if (own.some(({ table, stores }) => stores && flags.includes(table)) && routine.count + reductions.length > 1) {
      throw new Error(`Kernel ${routine.name} sets the flag of its loop, and so must have one item and no reduction`);
    }
    if (reductions.length === 0) return task;
    const results = reductions.map(({ result }) => anyRowOf(result, true));
    return { ...task, join: { routine, part: "join", flags, touches: [...watched, ...parts(false), ...results] } };
  }

  function createPending(open: Task[], joins: Task[]): Pending {
    const closing = (row: Task[]): Dispatch[] => (row.length > 0 ? [dispatches(row, () => row)] : []);
    function place(task: Task): ReturnType<Pending["add"]> {
      // A dispatch ends before it repeats itself, so that the trips of a loop share their shaders.
      const fits = !open.some((each) => each === task || races(each, task)) && !joins.some((j) => depends(j, task));
      if (fits) return { closed: [], pending: pendingOf([...open, task], task.join ? [...joins, task.join] : joins) };
      const { closed, pending } = pendingOf(joins, []).add(task);
      return { closed: [...closing(open), ...closed], pending };
    }
    const placed = new Map<Task, ReturnType<Pending["add"]>>();
    return {
      add: (task) => placed.get(task) ?? (placed.set(task, place(task)).get(task) as ReturnType<Pending["add"]>),
      rest: [...closing(open), ...closing(joins)],
    };
  }
  const pendingOf = (open: Task[], joins: Task[]): Pending => pendings(open, () => createPending(open, joins));

  return {
    taskOf: (routine: Routine, flags: Flag[]): Task => tasks([routine, ...flags], () => createTask(routine, flags)),
    nothing: pendingOf([], []),
  };
}
