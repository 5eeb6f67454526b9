// The case's bed under each moving node. Finding it is costly, so it is found where a move ends, and is linear on the way.
import { kernel, type Step } from "../kernel/program.ts";
import { Table } from "../kernel/table.ts";
import type { Flow } from "../step/flow.ts";

/** In a kernel over the nodes: the case's bed at a time, at the place that a node has some strides on. */
export type BedAhead = (i: number, strides: number, time: number) => number;

export type BedCourse = ReturnType<typeof createBedCourse>;

export function createBedCourse(nodes: number, { clock, ground }: Flow, bedAhead: BedAhead) {
  /** The bed under the node, and its rise in each stride. */
  const courses = new Table("bedCourses", nodes, ["bed", "rise"], { state: true });
  const charted = new Table("bedIsCharted", 1, ["now"], { integers: true, state: true });
  const unknown = new Table("bedIsUnknown", 1, ["now"], { integers: true });

  /** Finds the bed at the end of the present stride, a share of the way through the step. */
  const find = (share: number): Step =>
    kernel("findBed", nodes, (i) => {
      courses[i].bed = bedAhead(i, 1, share > 0 ? clock[0].time + share * clock[0].dt : clock[0].time);
    });
  const decide = kernel("doubtBed", 1, () => {
    unknown[0].now = charted[0].now === 0 || (ground?.isMoving() ?? false) ? 1 : 0;
  });
  const stride = kernel("followBed", nodes, (i) => {
    courses[i].bed += courses[i].rise;
  });

  return {
    find,
    /** At the start of a move of so many equal strides. */
    chart: (strides: number): Step[] => [
      kernel("chartBed", nodes, (i) => {
        courses[i].rise = (bedAhead(i, strides, clock[0].time) - courses[i].bed) * (1 / strides);
      }),
      kernel("bedCharted", 1, () => {
        charted[0].now = 1;
      }),
    ],
    /** After each step of that move. */
    follow: [stride, decide, { flag: unknown, most: 1, steps: [find(1)] }],
    /** In a kernel. */
    at: (i: number): number => courses[i].bed,
  };
}
