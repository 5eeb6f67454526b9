import type { Step } from "../kernel/program.ts";
import type { Table } from "../kernel/table.ts";
import type { Elliptic } from "../operators/elliptic.ts";
import { divergenceOn, type Element, gradientOn, type LinearElements, meanOf } from "../operators/linear-elements.ts";
import { dot, scale, subtract, type Vector } from "../operators/vector.ts";
import { depthOf, type Water } from "../physics/water.ts";
import type { BedSlopes } from "./bed-slopes.ts";
import type { Outflows } from "./boundary.ts";
import { LEAST_SHARE } from "./mask.ts";

/** What every model is built from. */
export interface Setting {
  gravity: number;
  /** In a kernel: the stage's water at a node, and the upward speed and acceleration of the bed there. */
  waterAt(node: number): Water;
  bedRatesAt(node: number): Record<"rate" | "acceleration", number>;
  bedSlopes: BedSlopes;
  space: LinearElements;
  elliptic: Elliptic;
  /** By node, from 0 to 1: how much of the dispersion acts in this stage. */
  shares: Table<"value">;
  /** If dispersion stays on at some side that water crosses. */
  outflows?: Outflows;
}

/** A model, as the force [m²/s²] that it adds to shallow water. */
export interface Correction {
  /** New steps for one stage. */
  steps(): Step[];
  /** After them, in a kernel. */
  forceOn(element: Element): Vector;
  /** Likewise: the non-hydrostatic pressure P, summed over the depth. On a flat bed a small wave's force is −∇P. */
  pressureAt(node: number): number;
}

export type Patch = ReturnType<typeof patchOn>;

/** In a kernel: the water on a triangle. Where the share is 0 the depths are 1, only to keep the coefficients finite. */
export function patchOn({ waterAt, bedRatesAt, shares }: Setting, element: Element) {
  const corners = element.nodes.map((node) => waterAt(node));
  const share = meanOf(element.nodes.map((node) => shares[node].value));
  const [levels, beds] = [corners.map(({ eta }) => eta), corners.map(({ bed }) => bed)];
  const motions = element.nodes.map((node) => bedRatesAt(node));
  const rates = motions.map(({ rate }) => rate);
  return {
    corners,
    share,
    perShare: 1 / Math.max(share, LEAST_SHARE / 3),
    depth: share > 0 ? meanOf(corners.map(depthOf)) : 1,
    stillDepth: share > 0 ? -meanOf(beds) : 1,
    surfaceSlope: gradientOn(element, levels),
    bedSlope: gradientOn(element, beds),
    velocities: corners.map(({ u, v }) => ({ x: u, y: v })),
    bedRate: meanOf(rates),
    bedRateSlope: gradientOn(element, rates),
    bedAcceleration: meanOf(motions.map(({ acceleration }) => acceleration)),
  };
}

/** The slope for terms that hold a derivative more than a solve does. In full, they would feed short waves on a cliff. */
export const gentle = (slope: Vector): Vector => scale(1 / (1 + dot(slope, slope) ** 2), slope);

/** What shallow water gives as ∂q/∂t. */
export function shallowWaterRateOn(element: Element, { corners, velocities, depth, surfaceSlope }: Patch, g: number) {
  const outflowOf = (name: "u" | "v"): number =>
    divergenceOn(
      element,
      corners.map((corner, k) => scale(depthOf(corner) * corner[name], velocities[k])),
    );
  return subtract(scale(-g * depth, surfaceSlope), { x: outflowOf("u"), y: outflowOf("v") });
}
