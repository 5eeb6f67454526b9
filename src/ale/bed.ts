// The steps that keep the bed which the scheme carries near the case's own.
import type { Step } from "../kernel/program.ts";
import type { Cells } from "../operators/cells.ts";
import type { Flow } from "../step/flow.ts";
import { type BedAhead, createBedCourse } from "./bed-course.ts";
import { exchangeBed } from "./bed-exchange.ts";
import { settleBed } from "./bed-settling.ts";

export type BedKeeping = ReturnType<typeof keepBed>;

export function keepBed(cells: Cells, flow: Flow, bedAhead: BedAhead, isHeld: (i: number) => boolean) {
  const course = createBedCourse(cells.nodes, flow, bedAhead);
  const { steps: settle, misfits } = settleBed(cells, flow, course.at);
  const exchange = exchangeBed(cells, flow, misfits, isHeld);
  return {
    misfits,
    /** On the first water. */
    begin: [course.find(0)],
    /** For a move of several steps: at its start, after each step, and after any one of them. */
    chart: course.chart,
    follow: [...course.follow, ...settle],
    exchange,
    /** After a move of one stride, which ends a share of the way through the step. */
    restore: (share: number): Step[] => [course.find(share), ...settle, ...exchange],
  };
}
