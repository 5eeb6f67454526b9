// A list of steps as tasks, with the kernels of the gates in their places.
import type { Routine } from "../ir.ts";
import type { Flag, Kernel, Repeat, Step } from "../program.ts";
import type { Dispatch, Fusion, Pending, Task } from "./fuse.ts";
import type { Gate, Gates } from "./gates.ts";

export interface Circuit {
  loop: Repeat;
  gate?: Gate;
  trip: Route;
}

export type Route = (Task | Circuit)[];

export function createRouter(routines: Map<Kernel, Routine>, fusion: Fusion, gates: Gates): (steps: Step[]) => Route {
  const always = gates.ofLoop.size > 0 ? [gates.progress] : [];
  const routeOf = (steps: Step[], flags: Flag[]): Route =>
    steps.flatMap((step): Route => {
      if ("body" in step) return step.count > 0 ? [fusion.taskOf(routines.get(step) as Routine, flags)] : [];
      const [gate, within] = [gates.ofLoop.get(step), [...flags, step.flag]];
      if (!gate) return [{ loop: step, trip: routeOf(step.steps, within) }];
      return [
        { loop: step, gate, trip: routeOf([gate.count, ...step.steps], within) },
        ...[...routeOf([gate.pause], within), ...routeOf([gate.note], flags), ...routeOf([gate.pass], always)],
      ];
    });
  return (steps) => routeOf(steps, always);
}

/** Every dispatch that a route may come to, however many trips its loops are sent, and wherever it pauses. */
export function dispatchesOn(route: Route, nothing: Pending): Set<Dispatch> {
  const found = new Set<Dispatch>();
  function past(task: Task, before: Pending): Pending {
    const { closed, pending } = before.add(task);
    for (const dispatch of closed) found.add(dispatch);
    return pending;
  }
  function round({ loop, gate, trip }: Circuit, before: Pending[]): Pending[] {
    const after = new Set(gate ? before : []);
    let entering = gate ? [...before, nothing] : before;
    for (let trips = 0; trips < loop.most && entering.length > 0; trips++) {
      entering = along(trip, entering).filter((each) => !after.has(each));
      for (const each of entering) after.add(each);
    }
    return [...after];
  }
  const along = (part: Route, first: Pending[]): Pending[] =>
    part.reduce(
      (before, next) => ("trip" in next ? round(next, before) : [...new Set(before.map((each) => past(next, each)))]),
      first,
    );
  for (const { rest } of along(route, [nothing])) for (const dispatch of rest) found.add(dispatch);
  return found;
}
