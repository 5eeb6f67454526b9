// The ground carries its water: depths do not change as it moves, so volume and dry land are kept.
import { kernel, type Step } from "../kernel/program.ts";
import { parameters, Table } from "../kernel/table.ts";
import { depthOf } from "../physics/water.ts";
import type { Flow, MovingGround } from "../step/flow.ts";
import type { Geometry } from "../step/geometry.ts";
import type { LocalSteps, Scheme } from "../step/scheme.ts";
import type { Ground, Site } from "./ground.ts";

/** A step's start and end, the end of one more as long, and one over the span of all that. */
const windowColumns = ["from", "to", "ahead", "perSpan"] as const;
type Window = Record<(typeof windowColumns)[number], number>;

/** `siteOf` gives, in a kernel, a node's site in the middle of the step. */
export function createLift(flow: Flow, { cells, bedRates }: Geometry, ground: Ground, siteOf: (node: number) => Site) {
  const { nodes } = cells;
  const { heightAt, feltAt, jumpAt } = ground;
  // Each window starts at the very number at which the last ended, so that no jump of the ground is missed or doubled.
  const windows = new Table("groundWindow", 1, windowColumns, { state: true });
  const lastWindows = new Table("lastGroundWindow", 1, windowColumns);
  const moving = new Table("groundMoves", 1, ["now"], { integers: true });
  const rest = parameters("groundRest", { time: ground.end });
  /** By node: what the bed's rounding has left over, so that it does not add up; and the rise still to come in this step. */
  const debts = new Table("groundDebts", nodes, ["rounding"], { state: true });
  const remainders = new Table("groundRemainders", nodes, ["rise"]);

  /** In a kernel: lifts the bed at node i, and the water on it. In f32 the level of a deep sea is far finer than its bed. */
  function raise(i: number, by: number, owed = 0): number {
    const own = flow.water[i];
    const taken = own.bed + (by + owed) - own.bed;
    const bed = own.bed + taken;
    const eta = depthOf(own) > flow.scales[0].dryDepth ? Math.max(bed, own.eta + by) : own.eta + taken;
    flow.water[i] = { ...own, eta, bed };
    flow.state[i].eta = eta;
    return by + owed - taken;
  }
  function raiseInFull(i: number, by: number): void {
    debts[i].rounding = raise(i, by, debts[i].rounding);
  }

  const open = kernel("groundWindow", 1, () => {
    const [{ time, dt, perDt }, last] = [flow.clock[0], windows[0]];
    lastWindows[0] = last;
    windows[0] = { from: last.to, to: time + dt, ahead: time + 2 * dt, perSpan: 0.5 * perDt };
    moving[0].now = last.to < rest[0].time ? 1 : 0;
  });

  /** The accelerations add up to the speed, so a bed that starts or stops at once gives the water its whole impulse. */
  function ratesAt(site: Site, felt: NonNullable<Ground["feltAt"]>): Record<"rate" | "acceleration", number> {
    const speedAtEnd = ({ from, ahead, perSpan }: Window): number => perSpan * (felt(site, ahead) - felt(site, from));
    const [now, { perDt }] = [windows[0], flow.clock[0]];
    return {
      rate: (felt(site, now.to) - felt(site, now.from)) * perDt,
      acceleration: (speedAtEnd(now) - speedAtEnd(lastWindows[0])) * perDt,
    };
  }

  const ifMoving = (steps: Step[]): Step => ({ flag: moving, most: 1, settles: true, steps });
  const isMoving = (): boolean => moving[0].now > 0;

  /** With local steps: by node, when its step began, and the ground's mean speed in it. */
  const [beginnings, speeds] = ["groundFrom", "groundSpeeds"].map((name) => new Table(name, nodes, ["value"]));
  /** Each node is lifted at the end of its own step, and until then the scheme foresees that. */
  function aroundLocal({ advance }: Scheme, local: LocalSteps, observe: Flow["observe"]): Step[] {
    const before = kernel("foreseeGround", nodes, (i) => {
      if (!local.begins(i)) return;
      const [site, { from }, dt] = [siteOf(i), windows[0], local.lengthAt(i)];
      beginnings[i].value = from;
      speeds[i].value = (heightAt(site, from + dt) - heightAt(site, from)) / dt;
    });
    const after = kernel("settleGround", nodes, (i) => {
      if (!local.ends(i)) return;
      raiseInFull(i, heightAt(siteOf(i), windows[0].to) - heightAt(siteOf(i), beginnings[i].value));
      observe(i, flow.water[i]);
    });
    return [open, ifMoving([before]), ...advance, ifMoving([after])];
  }

  /**
   * Puts a scheme's step between two lifts, the first of which brings the ground to where the scheme wants it.
   * They cost nothing once the ground is at rest. `observe` sees each node's water after the second.
   */
  function around(scheme: Scheme, observe: Flow["observe"]): Step[] {
    if (scheme.local) return aroundLocal(scheme, scheme.local, observe);
    const { groundDelay } = scheme;
    const before = kernel("liftGround", nodes, (i) => {
      const [site, { from, to }] = [siteOf(i), windows[0]];
      const rise = heightAt(site, to) - heightAt(site, from);
      if (bedRates && feltAt) bedRates[i] = ratesAt(site, feltAt);
      remainders[i].rise = (1 - groundDelay) * rise;
      if (groundDelay > 0) raiseInFull(i, groundDelay * rise);
    });
    const after = kernel("settleGround", nodes, (i) => {
      raiseInFull(i, remainders[i].rise);
      observe(i, flow.water[i]);
    });
    return [open, ifMoving([before, ...(groundDelay > 0 ? scheme.prepare : [])]), ...scheme.advance, ifMoving([after])];
  }

  const motion: MovingGround = {
    isMoving,
    willMove: () => windows[0].to < rest[0].time,
    rateAt: (node) => (isMoving() ? speeds[node].value : 0),
  };
  return {
    /** On water that has just been laid. */
    first: jumpAt
      ? [
          kernel("firstUplift", nodes, (i) => {
            raise(i, jumpAt(siteOf(i)));
          }),
        ]
      : [],
    /** Absent for a ground that moves at time 0 alone. */
    motion: ground.end > 0 ? { around, ...motion } : undefined,
  };
}
