import { type Kernel, kernel } from "../kernel/program.ts";
import { type Cells, isOpenFace, leftByMotion, perAreaAt } from "../operators/cells.ts";
import { length } from "../operators/vector.ts";
import { depthOf, type Flow, type Pace, setState, type Water, waterOf } from "../physics/flow.ts";
import { askForRate } from "../physics/pace.ts";
import { drainable, frontSpeed, keptShare, notBelowBed, type Tally, takeSupply } from "../physics/tally.ts";
import { dischargeOf, velocityOf } from "./residual.ts";
import type { Workspace } from "./workspace.ts";

/** Finds the step, as Δt ≤ |C| / Σ α with α = ½ ℓ (|u| + c) in each triangle, and each node's bounds for it. */
export function surveyKernel(cells: Cells, flow: Flow, work: Workspace, pace: Pace): Kernel {
  const { water, gravity } = flow;
  return kernel("survey", cells.nodes, (i) => {
    const own = water[i];
    const speedsOf = (node: Water) => ({
      wave: length(velocityOf(node)) + Math.sqrt(gravity * depthOf(node)),
      front: frontSpeed(node, gravity),
    });
    let most = speedsOf(own);
    let isOpen = false;
    for (const { node, face } of cells.links[i]) {
      const { wave, front } = speedsOf(water[node]);
      most = { wave: Math.max(wave, most.wave), front: Math.max(front, most.front) };
      isOpen = isOpen || isOpenFace(cells, face);
    }
    const crowding = work.totalReach[i].length * perAreaAt(cells, i, 0);
    work.budgets[i].volume = drainable(flow, depthOf(own)) / crowding;
    work.bounds[i].speed = isOpen ? Infinity : most.front;
    askForRate(pace, flow.scales, i, (0.5 * most.wave * crowding) / leftByMotion(cells, i, 2));
  });
}

/** Notes the present water as a time level, with its sources. They go inside the residual, or they would look like a shock. */
export function levelKernel(cells: Cells, flow: Flow, work: Workspace, stage: number): Kernel {
  const level = work.levels[stage];
  return kernel("level", cells.nodes, (i) => {
    const own = flow.water[i];
    const { time, dt, perDt } = flow.clock[0];
    const h = depthOf(own);
    const q = dischargeOf(own);
    // Friction beyond 1/Δt is stiff, and is left to the update.
    const braking = flow.drag ? Math.min(perDt, flow.drag(i, Math.max(h, flow.scales[0].dryDepth)) * length(q)) : 0;
    const force = flow.force ? flow.force(i, own, time + stage * dt) : { x: 0, y: 0 };
    level[i] = {
      ...own,
      celerity: Math.sqrt(flow.gravity * h),
      sourceVolume: flow.supply ? flow.supply(i, own, time + stage * dt) : 0,
      sourceX: force.x - braking * q.x,
      sourceY: force.y - braking * q.y,
    };
  });
}

/** Both stages start from the state at the start of the step. */
export function updateKernel(cells: Cells, flow: Flow, work: Workspace, stage: number, tally: Tally): Kernel {
  const { motion } = cells;
  const [first, last] = [work.levels[0], work.levels[stage]];
  return kernel("update", cells.nodes, (i) => {
    const loss = { volume: 0, x: 0, y: 0, bed: 0 };
    for (const { row } of work.rows[i]) {
      const { volume, x, y, bed } = work.losses[row];
      loss.volume += volume;
      loss.x += x;
      loss.y += y;
      loss.bed += bed;
    }

    const { dt } = flow.clock[0];
    const { dryDepth } = flow.scales[0];
    const { perArea } = cells.sizes[i];
    const start = flow.state[i];
    const [before, present] = [first[i], last[i]];
    const moved = { eta: 0, qx: 0, qy: 0, bed: 0 };
    if (motion) {
      const { gain, intrusion } = motion.growth[i];
      // The triangles count the swept discharge and bed from the mean of the two levels; here they count from the first.
      const half = stage === 0 ? 0 : 0.5 * (gain - intrusion);
      const lift = motion.carriesBed ? dt * loss.bed + half * (present.bed - before.bed) : 0;
      moved.eta = lift - (gain - intrusion) * depthOf(before);
      moved.bed = lift + intrusion * depthOf(before);
      moved.qx = half * (dischargeOf(present).x - start.qx);
      moved.qy = half * (dischargeOf(present).y - start.qy);
    }
    let eta = start.eta + perArea * (moved.eta - dt * loss.volume);
    const bed = before.bed + (motion?.carriesBed ? perArea * moved.bed : 0);
    const q = { x: start.qx + perArea * (moved.qx - dt * loss.x), y: start.qy + perArea * (moved.qy - dt * loss.y) };
    if (flow.supply) {
      eta += takeSupply(flow, 0.5 * dt * (before.sourceVolume + present.sourceVolume), eta - bed, perArea, tally);
    }

    const h = eta - bed;
    const discharge = length(q);
    // With this root, stiff friction ends at Manning's uniform flow.
    const stiffness = flow.drag ? dt * flow.drag(i, Math.max(h, dryDepth)) * discharge : 0;
    const unbraked = stiffness > 1 ? 1 / Math.sqrt(stiffness) : 1;
    const kept = keptShare(flow, h, discharge, unbraked, work.bounds[i].speed, tally);
    const state = {
      eta: motion || flow.supply ? notBelowBed(eta, bed, perArea, tally) : eta,
      qx: kept * q.x,
      qy: kept * q.y,
    };
    if (stage === 1) flow.observe(i, setState(flow, i, state, bed));
    else flow.water[i] = waterOf(state, bed, dryDepth);
  });
}
