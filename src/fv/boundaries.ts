import { type Kernel, kernel } from "../kernel/program.ts";
import type { Reduction } from "../kernel/table.ts";
import { BOUNDARY_SAMPLE } from "../operators/cells.ts";
import { length, scale } from "../operators/vector.ts";
import { type Inside, stateAtLevel, wallThrust } from "../physics/boundary.ts";
import { type Flux, fromFace, thrustAcross, toFace } from "../physics/flux.ts";
import { differenceTo, shoreScale } from "../physics/shoreline.ts";
import type { Flow, OpenSide } from "../step/flow.ts";
import { fluxThrough } from "../step/side-flux.ts";
import type { Stage } from "../step/stage.ts";
import { type Crossings, surfaceAtFace, thrustWithin } from "./faces.ts";
import { mostOutflow, type Survey } from "./survey.ts";

/** With full damping, the half cells on walls would set the time step. */
const WALL_DAMPING = 0.25;

/** The water at a boundary face, and the thrust between its node and there. */
function boundaryFace(flow: Flow, { geometry: { cells }, waterAt }: Stage, face: number) {
  const { from, to } = cells.ends[face];
  const [own, other] = [waterAt(from), waterAt(to)];
  const normal = cells.normals[face];
  const size = length(normal);
  const unit = scale(1 / size, normal);
  const ahead = differenceTo(other, own, shoreScale(own, flow.scales[0].dryDepth));
  const surface = surfaceAtFace(own, other, BOUNDARY_SAMPLE, BOUNDARY_SAMPLE * ahead.eta);
  const { un, ut } = toFace(own.u + BOUNDARY_SAMPLE * ahead.u, own.v + BOUNDARY_SAMPLE * ahead.v, unit);
  const inside: Inside = { ...stateAtLevel(surface.eta, surface.bed, un, ut), bed: surface.bed };
  return { node: from, normal, size, unit, inside, within: thrustWithin(surface, inside, flow.gravity) };
}

export function wallKernel(flow: Flow, crossings: Crossings, stage: Stage): Kernel {
  const { cells } = stage.geometry;
  return kernel("walls", cells.firstOpenFace - cells.edges, (k) => {
    const face = cells.counts[0].edges + k;
    const { inside, within } = boundaryFace(flow, stage, face);
    crossings.flows[face] = { volume: 0, x: 0, y: 0, thrust: within + wallThrust(inside, flow.gravity, WALL_DAMPING) };
  });
}

export function openSideKernel(
  flow: Flow,
  survey: Survey,
  crossings: Crossings,
  stage: Stage,
  { side, flux, inflow }: { side: OpenSide; flux: Flux; inflow: Reduction },
): Kernel {
  function look(face: number) {
    const seen = boundaryFace(flow, stage, face);
    const { u, v } = flow.water[seen.node];
    return { ...seen, most: mostOutflow(survey.slopes[seen.node], toFace(u, v, seen.unit).un, flow.clock[0].perDt) };
  }
  return kernel("openSide", side.faces, (k) => {
    const { own, outside, held } = fluxThrough(flow, stage, side, k, { flux, speedLimit: survey.speedLimit, look });
    const volume = held.volume * own.size;
    const thrust = own.within + thrustAcross(own.inside, outside, flow.gravity);
    crossings.flows[side.face(k)] = { volume, ...fromFace(held.normal, held.tangential, own.normal), thrust };
    inflow.include(-volume);
  });
}
