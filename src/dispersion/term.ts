// Dispersion, as a force that is laid over shallow water.
import { followedBy, kernel, type Step } from "../kernel/program.ts";
import { Table } from "../kernel/table.ts";
import type { Solver } from "../operators/conjugate-gradients.ts";
import type { Elements } from "../operators/elements.ts";
import { createElliptic, type Outlook } from "../operators/elliptic.ts";
import { bulgeAcross, sharpenedAt, unblurredAt } from "../operators/gradient.ts";
import { averageAtNodes, createLinearElements } from "../operators/linear-elements.ts";
import { mirroredAt } from "../operators/mirror.ts";
import { relationOf } from "../physics/dispersion-relation.ts";
import { depthOf, type Water } from "../physics/water.ts";
import type { Flow } from "../step/flow.ts";
import type { Geometry } from "../step/geometry.ts";
import type { Stage } from "../step/stage.ts";
import type { Parts, Term } from "../step/term.ts";
import { createBedPart } from "./bed-part.ts";
import { createBedSlopes } from "./bed-slopes.ts";
import { createPressureBoundary } from "./boundary.ts";
import { extrapolatedStages } from "./extrapolation.ts";
import { greenNaghdi } from "./green-naghdi.ts";
import { madsenSorensen } from "./madsen-sorensen.ts";
import { type Mask, shareKernel } from "./mask.ts";
import { modifiedPeregrine } from "./modified-peregrine.ts";
import { nwogu } from "./nwogu.ts";
import type { DispersiveModel } from "./options.ts";
import type { Correction, Setting } from "./setting.ts";
import { createShallows } from "./shallows.ts";
import { weiKirby } from "./wei-kirby.ts";

/** With a smaller B in the dispersion relation, the shortest waves have under a quarter of the speed of long ones. */
const STALLING_B = 0.02;

function correctionOf(model: DispersiveModel, setting: Setting): Correction {
  if (model.type === "green-naghdi") return greenNaghdi(setting, model.alpha);
  if (model.type === "wei-kirby") return weiKirby(setting, model.level);
  if (model.type === "modified-peregrine") return modifiedPeregrine(setting);
  return model.type === "nwogu" ? nwogu(setting) : madsenSorensen(setting);
}

export interface DispersionOptions {
  model: DispersiveModel;
  mask: Mask;
  /** The force is matched to the scheme's own gradient. */
  scheme: "fv" | "rd";
  outlook: Outlook;
}

export function dispersionTerm(
  flow: Flow,
  geometry: Geometry,
  { model, mask, scheme, outlook }: DispersionOptions,
): Term & { solver: Solver } {
  const { cells, bedRates } = geometry;
  const shallows = createShallows(geometry);
  const space = { ...createLinearElements(cells, geometry.elements as Elements), isIdle: shallows.isIdle };
  const elliptic = createElliptic(space, model, outlook);
  const shares = new Table("dispersionShares", cells.nodes, ["value"], { gathered: true });
  const forces = new Table("dispersiveForce", cells.nodes, ["x", "y"], { gathered: true, state: true });
  const extrapolated = extrapolatedStages(cells, flow, shares, forces);
  const bedPart = bedRates && createBedPart(bedRates, forces);
  const boundary = createPressureBoundary(flow, geometry, model);
  // These two models are made of the still depth, and so have no dispersion on land.
  const depthsOf = (water: Water): number[] =>
    model.type === "nwogu" || model.type === "madsen-sorensen" ? [depthOf(water), -water.bed] : [depthOf(water)];

  const shareAt = (node: number): number => shares[node].value;
  // The scheme keeps its upwinding at a side that waves cross, to damp the errors of its one-sided differences.
  const widthAt = ({ waterAt }: Stage, i: number): number =>
    (boundary?.isCrossed(i) ?? false) ? 0 : shareAt(i) * depthOf(waterAt(i));
  /** A step of one stage keeps them. The rough stage of the next takes them from there, as it does the forces. */
  const widths = new Table("frontWidths", cells.nodes, ["value"], { gathered: true, state: true, restart: 0 });
  const keptWidthAt = (i: number): number => widths[i].value;

  // Finite volumes damp what a wall excites, except in Hancock's step when the shortest waves stand still.
  const isStalling = relationOf(model).above < STALLING_B;
  const mirror = kernel("mirrorForces", cells.nodes, (i) => {
    forces[i] = mirroredAt(cells, i, forces[i]);
  });

  /** Gives a function that makes the steps of one solve, which fill `forces`. */
  function createSolve(stage: Stage, bedRatesAt: Setting["bedRatesAt"]): (stage: Stage) => Step[] {
    const share = shareKernel(flow, stage, mask, shares, shallows, depthsOf, boundary?.isHydrostatic);
    const findShares = followedBy(share, (i) => {
      if (stage.role === "only") widths[i].value = widthAt(stage, i);
    });
    const setting = { gravity: flow.gravity, waterAt: stage.waterAt, bedRatesAt, space, elliptic, shares };
    const outflows = boundary?.outflowsOf(stage.waterAt);
    const { steps, forceOn, pressureAt } = correctionOf(model, {
      ...setting,
      outflows,
      bedSlopes: createBedSlopes(flow, stage),
    });
    const means = averageAtNodes(space, forces.name, forces.columns, forceOn, forces);
    const toNodes = [...means.steps, ...(scheme === "rd" || (stage.role === "only" && isStalling) ? [mirror] : [])];
    return (own) => [findShares, ...(boundary?.around(own, steps(), pressureAt) ?? steps()), ...toNodes];
  }
  /** Stages that read the same water share their kernels, and start each solve from the last. */
  const solves = new Map<Stage["waterAt"], (stage: Stage) => Step[]>();

  // The force offsets most of g H ∇η in a short wave, so it must be as accurate as the scheme's own gradient.
  // It still goes by way of the nodes: on the triangles it would cancel the term by which RD damps noise in η.
  const refine = scheme === "fv" ? sharpenedAt : unblurredAt;
  const refined = (table: Table<"x" | "y">) => (i: number) =>
    shareAt(i) > 0 ? refine(cells, i, (node) => table[node], shareAt) : table[i];
  /** The same for finite volumes, which have each face at hand already. */
  const onFaces: Parts = {
    force: (i) => forces[i],
    facePressure: (edge, from, to) => -bulgeAcross(cells.spans[edge], from, to, (node) => forces[node], shareAt),
  };

  function at(stage: Stage): Parts {
    const { role, waterAt } = stage;
    if (role === "rough") return { force: (i) => forces[i], frontWidth: keptWidthAt, isMirrored: isStalling };
    const sharesSolve = model.solves === "each-step" && (role === "first" || role === "later");
    const held = sharesSolve || role === "remembered" ? bedPart : undefined;
    const ratesAt = held?.ratesAt ?? ((node: number) => bedRates?.[node] ?? { rate: 0, acceleration: 0 });
    const shared = solves.get(waterAt) ?? createSolve(stage, ratesAt);
    solves.set(waterAt, shared);
    const once = (): Step[] => shared(stage);
    const solve = held ? () => held.split(once) : once;
    return {
      prepare: sharesSolve ? extrapolated(stage, solve) : solve(),
      ...(scheme === "fv" ? onFaces : { force: refined(forces) }),
      heldForce: held && refined(held.part),
      frontWidth: role === "only" ? keptWidthAt : (i) => widthAt(stage, i),
    };
  }
  return { name: "dispersion", readsNeighbours: true, at, solver: elliptic.solver };
}
