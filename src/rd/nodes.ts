import { type Kernel, kernel } from "../kernel/program.ts";
import { isOpenFace, leftByMotion, perAreaAt } from "../operators/cells.ts";
import { length, scale } from "../operators/vector.ts";
import { TINY } from "../physics/flux.ts";
import { depthOf, dischargeOf, velocityOf, type Water } from "../physics/water.ts";
import type { Flow } from "../step/flow.ts";
import { askForRate, type Pace } from "../step/pace.ts";
import type { Sources } from "../step/sources.ts";
import type { Tally } from "../step/tally.ts";
import { OPEN_WATER } from "../step/term.ts";
import { createUpdate, drainable } from "../step/update.ts";
import type { Level, Workspace } from "./workspace.ts";

/** Finds the step, as Δt ≤ |C| / Σ α with α = ½ ℓ (|u| + c) in each triangle, and each node's bounds for it. */
export function surveyKernel(flow: Flow, work: Workspace, { stage, storage, rate }: Sources, pace: Pace): Kernel {
  const { cells } = stage.geometry;
  const { water, gravity } = flow;
  return kernel("survey", stage.items.nodes, (i) => {
    const own = water[i];
    const speedsOf = (node: Water) => ({
      flow: length(velocityOf(node)),
      wave: length(velocityOf(node)) + Math.sqrt(gravity * depthOf(node)),
    });
    let most = speedsOf(own);
    let opening = 0;
    for (const { node, face } of cells.links[i]) {
      const { flow: speed, wave } = speedsOf(water[node]);
      most = { flow: Math.max(speed, most.flow), wave: Math.max(wave, most.wave) };
      if (flow.openSides.length > 0 && isOpenFace(cells, face)) opening += length(cells.normals[face]);
    }
    // Among stones, waves move only the water of the pores. The flow, and an open side, drain those the faster.
    const { capacity } = storage?.(i) ?? OPEN_WATER;
    // A metre of open face has the reach of a metre of edge, which carries ½ (|u| + c) h, and more where |u| h is more.
    const openReach = Math.max(1, (2 * most.flow) / (most.wave + TINY));
    const crowding = ((work.totalReach[i].length + openReach * opening) * perAreaAt(cells, i, 0)) / capacity;
    const wave = capacity < 1 && opening === 0 ? capacity * most.wave + (1 - capacity) * most.flow : most.wave;
    const volume = drainable(flow, depthOf(own)) / crowding;
    work.budgets[i] = { volume, open: openReach * volume };
    work.speedLimit.note(i, own);
    askForRate(pace, flow.scales, i, (0.5 * wave * crowding) / leftByMotion(cells, i, 2) + (rate?.(i) ?? 0));
  });
}

/** Notes the present water as a time level, with its sources. They go inside the residual, or they would look like a shock. */
export function levelKernel(flow: Flow, level: Level, { stage, force, supply }: Sources): Kernel {
  return kernel("level", stage.items.nodes, (i) => {
    const own = stage.waterAt(i);
    const { x, y } = force?.(i) ?? { x: 0, y: 0 };
    const celerity = Math.sqrt(flow.gravity * depthOf(own));
    level[i] = { ...own, celerity, sourceVolume: supply?.(i) ?? 0, sourceX: x, sourceY: y };
  });
}

/** Both stages start from the state at the start of the step. */
export function updateKernel(flow: Flow, work: Workspace, sources: Sources, tally: Tally): Kernel {
  const { geometry, items, delay } = sources.stage;
  const { cells } = geometry;
  const { motion } = cells;
  const [first, last] = [work.levels[0], work.levels[delay]];
  const update = createUpdate(flow, sources, tally, delay === 1);
  return kernel("update", items.nodes, (i) => {
    const loss = { volume: 0, x: 0, y: 0, bed: 0 };
    for (const { row } of work.rows[i]) {
      const { volume, x, y, bed } = work.losses[row];
      loss.volume += volume;
      loss.x += x;
      loss.y += y;
      loss.bed += bed;
    }

    const { dt } = flow.clock[0];
    const { perArea } = cells.sizes[i];
    const start = flow.state[i];
    const [before, present] = [first[i], last[i]];
    const moved = { eta: 0, qx: 0, qy: 0, bed: 0 };
    if (motion) {
      const { gain, intrusion } = motion.growth[i];
      // The triangles count the swept discharge and bed from the mean of the two levels; here they count from the first.
      const half = delay === 0 ? 0 : 0.5 * (gain - intrusion);
      const lift = motion.carriesBed ? dt * loss.bed + half * (present.bed - before.bed) : 0;
      moved.eta = lift - (gain - intrusion) * depthOf(before);
      moved.bed = lift + intrusion * depthOf(before);
      moved.qx = half * (dischargeOf(present).x - start.qx);
      moved.qy = half * (dischargeOf(present).y - start.qy);
    }
    const impulse = scale(0.5 * dt, { x: before.sourceX + present.sourceX, y: before.sourceY + present.sourceY });
    // The sources act on the triangles as they are at mid-step.
    const spread = motion ? perArea / perAreaAt(cells, i, 0.5) : 1;
    const after = update(i, {
      from: { ...start, bed: before.bed },
      perArea,
      volume: moved.eta - dt * loss.volume,
      discharge: { x: perArea * (moved.qx - dt * loss.x), y: perArea * (moved.qy - dt * loss.y) },
      bedRise: motion?.carriesBed ? perArea * moved.bed : 0,
      supplied: 0.5 * dt * spread * (before.sourceVolume + present.sourceVolume),
      speedLimit: (outcome) => work.speedLimit.at(i, before, impulse, outcome),
    });
    if (delay === 1) flow.observe(i, after);
  });
}
