import { type Kernel, kernel, type Step } from "../kernel/program.ts";
import { Table } from "../kernel/table.ts";
import type { Cells } from "../operators/cells.ts";
import { length, subtract, type Vector } from "../operators/vector.ts";
import type { Flow } from "../step/flow.ts";
import { askForRate, createPace, type Pace } from "../step/pace.ts";
import { createEvening } from "./even.ts";
import { eastAt, type Frame, shiftAt } from "./frame.ts";
import { createGuard } from "./guard.ts";
import { createMonitor, type Outlook } from "./monitor.ts";
import { type Adaptation, LEAST_AREA_SHARE } from "./options.ts";
import type { Rails } from "./rails.ts";
import { createIterates, createRelaxation } from "./relax.ts";

export interface Mover {
  /** Ends the last step, and sets the strides to a part of a new move, of which a corner may make `reach` of its height. */
  plan(options: { sweeps: number; reach: number; parts: number }): Step[];
  /** End the last step, and keep the strides or stop. */
  carryOn: Kernel;
  halt: Kernel;
  guard: ReturnType<typeof createGuard>;
  /** For a motion that is given in time: a pace that adds its speed, times a weight, to that of the flow. */
  paceWith?(flowPace: Pace, weight: number): { pace: Pace; find: Kernel };
}

export function createMover(
  adaptation: Adaptation,
  frame: Frame,
  rails: Rails,
  cells: Cells,
  flow: Flow,
  outlook: Outlook,
): Mover {
  const { nodes } = cells;
  const { shifts } = frame;
  const endStep = (name: string, kept: number): Kernel =>
    kernel(name, nodes, (i) => {
      shifts[i] = { ...shiftAt(frame, i, 1), strideX: kept * shifts[i].strideX, strideY: kept * shifts[i].strideY };
    });
  const ends = { carryOn: endStep("carryOn", 1), halt: endStep("halt", 0) };

  if (adaptation.type !== "prescribed") {
    const monitor = createMonitor(adaptation, frame, cells, flow, outlook);
    const iterates = createIterates(nodes);
    const guard = createGuard(frame, iterates[0] as Table<"x" | "y">);
    const { type } = adaptation.monitor;
    // Arpaia's monitor and an assigned one draw the mesh as they are, whatever step that takes.
    const evening = type === "mean" || type === "tsunami" ? createEvening(frame, cells, flow) : undefined;
    const steps = createRelaxation(frame, rails, monitor, iterates, guard, evening);
    const floor = LEAST_AREA_SHARE.adapted;
    return {
      ...ends,
      guard,
      plan: ({ sweeps, reach, parts }) => [
        ...monitor.read,
        ...steps(sweeps, parts),
        ...guard.stride({ floor, reach }, parts),
      ],
    };
  }

  function displacementAt(i: number, t: number): Vector {
    const origin = frame.origins[i];
    const at = { ...origin, t };
    return adaptation.type === "prescribed" ? subtract({ x: adaptation.x(at), y: adaptation.y(at) }, origin) : origin;
  }
  const targets = new Table("targets", nodes, ["x", "y"], { gathered: true });
  const aim = kernel("aim", nodes, (i) => {
    targets[i] = displacementAt(i, flow.clock[0].time + flow.clock[0].dt);
  });
  const guard = createGuard(frame, targets);
  const plan = [aim, ...guard.stride({ floor: LEAST_AREA_SHARE.prescribed, reach: 1e9 }, 1)];
  return {
    ...ends,
    guard,
    plan: () => plan,
    paceWith(flowPace, weight) {
      const pace = createPace();
      const find = kernel("motionPace", nodes, (i) => {
        const { time } = flow.clock[0];
        const rate = Math.max(flowPace.rate.value, flow.scales[0].slowestRate);
        const move = subtract(displacementAt(i, time + 1 / rate), displacementAt(i, time));
        const distance = length({ x: move.x * eastAt(frame, i, 0), y: move.y * frame.metric.north });
        const { perArea, perimeter } = cells.sizes[i];
        askForRate(pace, flow.scales, i, rate * (1 + 0.5 * weight * distance * perimeter * perArea));
      });
      return { pace, find };
    },
  };
}
