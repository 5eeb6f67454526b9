import { type Kernel, kernel } from "../kernel/program.ts";
import { Table } from "../kernel/table.ts";
import { type Cells, forEachLink, isOpenCell, isOpenFace, perAreaAt } from "../operators/cells.ts";
import { accumulate, dot, scale, type Vector } from "../operators/vector.ts";
import { TINY } from "../physics/flux.ts";
import { sheetShare } from "../physics/sheet.ts";
import { differenceTo, shoreScale } from "../physics/shoreline.ts";
import { depthOf, type Water } from "../physics/water.ts";
import type { Flow } from "../step/flow.ts";
import type { Sources } from "../step/sources.ts";
import type { SpeedLimit } from "../step/speed.ts";
import { createSpeedLimit } from "../step/speed.ts";
import type { Stage } from "../step/stage.ts";
import { OPEN_WATER } from "../step/term.ts";
import { drainable } from "../step/update.ts";
import type { Schedule } from "./schedule.ts";

const columns = ["etaX", "etaY", "uX", "uY", "vX", "vY", "allowance", "celerity"] as const;
export type Slopes = Record<(typeof columns)[number], number>;

/** What each node learns from its neighbours before the fluxes of a stage. */
export interface Survey {
  slopes: Table<keyof Slopes>;
  speedLimit: SpeedLimit;
  /** On a moving mesh: the depth that a face may carry off as it sweeps into the cell. */
  sweepable: Table<"depth">;
  /** On a moving mesh: the bed at the start of the step. */
  startBed: Table<"bed">;
  /** Under rain: how far the water is a sheet. */
  sheets: Table<"share">;
  schedule: Schedule;
}

export function createSurvey(flow: Flow, cells: Cells, schedule: Schedule): Survey {
  const { nodes } = cells;
  return {
    schedule,
    slopes: new Table("slopes", nodes, columns, { gathered: true }),
    speedLimit: createSpeedLimit(flow, cells),
    sweepable: new Table("sweepable", nodes, ["depth"]),
    startBed: new Table("startBed", nodes, ["bed"]),
    sheets: new Table("sheets", nodes, ["share"]),
  };
}

/**
 * The most that a node may lose through a metre of face [m²/s]. Its water is shared among its faces in proportion to
 * (u·n)⁺ + c/2, so no cell can give more than it has. Within the Courant limit this binds only at the shore.
 */
export function mostOutflow({ allowance, celerity }: Slopes, outwards: number, perDt: number): number {
  return allowance * (Math.max(0, outwards) + 0.5 * celerity) * perDt;
}

/** What a node's survey has found, for an integrator. */
export interface Findings {
  slopes: Record<keyof Water, Vector>;
  /** What its faces carry off, roughly [m/s]. */
  draining: number;
  /** The rate at which the cell can empty, which is the 1/Δt of a Courant number of one. */
  rate: number;
}

/** The volume [m³/s] that crosses a face, roughly. A face is at most twice as deep as its shallower end. */
function roughOutflow(own: Water, other: Water, normal: Vector): number {
  const [h, hOther] = [depthOf(own), depthOf(other)];
  const quarterDepth = Math.min(0.25 * (h + hOther), Math.min(h, hOther));
  return quarterDepth * dot({ x: own.u + other.u, y: own.v + other.v }, normal);
}

/** Sums over the faces of a wet cell: its area times its slopes, Σ (u·n)⁺, and the volume that it loses in a second. */
function sumsAround(cells: Cells, { water, scales }: Flow, i: number, isAwake: boolean, waterAt: Stage["waterAt"]) {
  const own = water[i];
  const { dryDepth } = scales[0];
  const [eta, u, v, bed] = [0, 1, 2, 3].map(() => ({ x: 0, y: 0 }));
  const sums = { eta, u, v, bed, outwards: 0, outflow: 0, lowest: own.eta };
  if (isAwake && depthOf(own) > dryDepth) {
    const shore = shoreScale(own, dryDepth);
    forEachLink(cells, i, ({ node, face, inner, normal, weight }) => {
      const other = waterAt(node);
      const difference = differenceTo(other, own, shore);
      accumulate(eta, difference.eta, weight);
      accumulate(u, difference.u, weight);
      accumulate(v, difference.v, weight);
      accumulate(bed, other.bed - own.bed, weight);
      sums.lowest = Math.min(sums.lowest, other.eta);
      sums.outwards += Math.max(0, dot({ x: own.u, y: own.v }, normal));
      sums.outflow += inner || isOpenFace(cells, face) ? roughOutflow(own, other, normal) : 0;
    });
  }
  return sums;
}

/** The functions are for kernels. */
export interface SurveyUse {
  use?(i: number, findings: Findings): void;
  /** With local steps: whether a node may have neighbours whose steps are under way, and any node's water now. */
  waiting?: { isBeside(i: number): boolean; waterAt(node: number): Water };
}

/** Of the flow's own water. */
export function surveyKernel(
  flow: Flow,
  survey: Survey,
  { stage, storage, trickles }: Sources,
  { use, waiting }: SurveyUse = {},
): Kernel {
  const { cells } = stage.geometry;
  const { water, scales, gravity } = flow;
  const { motion } = cells;
  // Where no water flows, as in a remap, a face may carry off as much as it can reconstruct.
  const mostSwept = gravity === 0 ? 2 : 1;

  return kernel("slopes", stage.items.nodes, (i) => {
    if (!survey.schedule.isDue(i)) return;
    const own = water[i];
    const h = depthOf(own);
    const isWet = h > scales[0].dryDepth;
    const sumsOf = (waterAt: Stage["waterAt"]) => sumsAround(cells, flow, i, survey.schedule.isAwake(i), waterAt);
    const sums = waiting?.isBeside(i) ? sumsOf(waiting.waterAt) : sumsOf((node) => water[node]);

    // Among stones, waves move only the water of the pores. An open side does not know of them.
    const { capacity } = storage?.(i) ?? OPEN_WATER;
    const celerity = Math.sqrt(gravity * h) * (capacity < 1 && !isOpenCell(cells, i) ? capacity : 1);
    const outlets = sums.outwards + 0.5 * celerity * cells.sizes[i].perimeter;
    const perArea = perAreaAt(cells, i, stage.delay) / capacity;
    const rate = outlets * perArea;
    // The moving faces have the first claim on the cell's water, and the flow has the rest.
    const exposed = motion ? motion.growth[i].exposure * perArea : 0;
    const swept = motion ? Math.min(mostSwept, 1 / (exposed + TINY)) : 0;
    if (motion) survey.sweepable[i].depth = swept * h;
    const unswept = motion ? Math.max(0, 1 - swept * exposed) : 1;

    // A foresight needs the slopes of the start. A cell that narrows across a crest keeps the normals along the slope.
    const perSlopeArea = perAreaAt(cells, i, stage.role === "rough" ? 0 : 0.5);
    const [eta, u, v, bed] = [sums.eta, sums.u, sums.v, sums.bed].map((sum) => scale(perSlopeArea, sum));
    survey.slopes[i] = {
      ...{ etaX: eta.x, etaY: eta.y, uX: u.x, uY: u.y, vX: v.x, vY: v.y },
      allowance: isWet && gravity > 0 ? (drainable(flow, h) * unswept) / (rate + TINY) : 0,
      celerity,
    };
    if (trickles) survey.sheets[i].share = sheetShare(own, sums.lowest, scales[0].dryDepth);
    survey.speedLimit.note(i, own);
    const draining = sums.outflow * perAreaAt(cells, i, stage.delay);
    use?.(i, { slopes: { eta, u, v, bed }, draining, rate });
  });
}
