// Dispersion, as a force that is laid over shallow water.
import { Table } from "../kernel/table.ts";
import type { Cells } from "../operators/cells.ts";
import type { Solver } from "../operators/conjugate-gradients.ts";
import type { Elements } from "../operators/elements.ts";
import { createElliptic } from "../operators/elliptic.ts";
import { sharpenedAt, unblurredAt } from "../operators/gradient.ts";
import { averageAtNodes, createLinearElements } from "../operators/linear-elements.ts";
import { depthOf, type Flow, type Water } from "../physics/flow.ts";
import type { Layer } from "../physics/layer.ts";
import { extrapolatedStages } from "./extrapolation.ts";
import { greenNaghdi } from "./green-naghdi.ts";
import { madsenSorensen } from "./madsen-sorensen.ts";
import { type Mask, shareKernel } from "./mask.ts";
import { modifiedPeregrine } from "./modified-peregrine.ts";
import { nwogu } from "./nwogu.ts";
import type { DispersiveModel } from "./options.ts";
import type { Correction, Setting } from "./setting.ts";
import { weiKirby } from "./wei-kirby.ts";

function correctionOf(model: DispersiveModel, setting: Setting): Correction {
  if (model.type === "green-naghdi") return greenNaghdi(setting, model.alpha);
  if (model.type === "wei-kirby") return weiKirby(setting, model.level);
  if (model.type === "modified-peregrine") return modifiedPeregrine(setting);
  return model.type === "nwogu" ? nwogu(setting) : madsenSorensen(setting);
}

export function dispersionLayer(
  model: DispersiveModel,
  cells: Cells,
  elements: Elements,
  flow: Flow,
  mask: Mask,
  scheme: "fv" | "rd",
): Layer & { solver: Solver } {
  const space = createLinearElements(cells, elements);
  const elliptic = createElliptic(space, model);
  const shares = new Table("dispersionShares", cells.nodes, ["value"], { gathered: true });
  // These two models are made of the still depth, and so have no dispersion on land.
  const depthsOf = (water: Water): number[] =>
    model.type === "nwogu" || model.type === "madsen-sorensen" ? [depthOf(water), -water.bed] : [depthOf(water)];
  const findShares = shareKernel(cells, flow, mask, shares, depthsOf);
  const { steps, forceOn } = correctionOf(model, { flow, space, elliptic, shares });
  const means = averageAtNodes(space, "dispersiveForce", ["x", "y"], forceOn);
  // The force offsets most of g H ∇η in a short wave, so it must be as accurate as the scheme's own gradient.
  // It still goes by way of the nodes: on the triangles it would cancel the term by which RD damps noise in η.
  const refine = scheme === "fv" ? sharpenedAt : unblurredAt;
  const [meanAt, shareAt] = [(node: number) => means.values[node], (node: number) => shares[node].value];
  const solve = () => [findShares, ...steps(), ...means.steps];
  return {
    solver: elliptic.solver,
    beforeStage: model.solves === "each-step" ? extrapolatedStages(cells, flow, shares, means.values, solve) : solve,
    force: (i) => refine(cells, i, meanAt, shareAt),
    frontWidth: (i) => shareAt(i) * depthOf(flow.water[i]),
  };
}
