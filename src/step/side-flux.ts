// What crosses a face of an open side, under either scheme.
import type { Cells } from "../operators/cells.ts";
import type { Vector } from "../operators/vector.ts";
import { length, scale } from "../operators/vector.ts";
import type { Inside } from "../physics/boundary.ts";
import { insideAt } from "../physics/boundary.ts";
import { type Flux, withVolume } from "../physics/flux.ts";
import type { Flow, OpenSide } from "./flow.ts";
import type { SpeedLimit } from "./speed.ts";
import type { Stage } from "./stage.ts";

/** A boundary face as a scheme sees it. `most` is the volume [m²/s] that its node can give through it. */
export interface SideFace {
  node: number;
  inside: Inside;
  unit: Vector;
  most: number;
}

/** In a kernel: a boundary face, with the water of its own node. */
export function faceAtNode(cells: Cells, face: number, waterAt: Stage["waterAt"]) {
  const node = cells.ends[face].from;
  const normal = cells.normals[face];
  const unit = scale(1 / length(normal), normal);
  return { face, node, normal, unit, inside: insideAt(waterAt(node), unit) };
}

export interface SideMethod<Face extends SideFace> {
  flux: Flux;
  speedLimit: SpeedLimit;
  look(face: number): Face;
}

/** In a kernel: face k of a side, the state beyond it, and the flux through a metre of it. */
export function fluxThrough<Face extends SideFace>(
  flow: Flow,
  time: number,
  side: OpenSide,
  k: number,
  method: SideMethod<Face>,
) {
  const g = flow.gravity;
  const own = method.look(side.face(k));
  const twin = side.twinOf ? method.look(side.twinOf(k)) : own;
  const given = side.outside(k, own.inside, own.unit, time, twin.inside);
  const outside = side.shortWaves ? { ...given, un: given.un + side.shortWaves.kicks[k].un } : given;
  const free = method.flux({ ...own.inside }, { ...outside }, g);
  flow.watch?.flux?.(
    own.node,
    [own.inside.h, outside.h, outside.un, outside.ut],
    [free.volume, free.normal, free.tangential],
  );
  // No more comes in than the water outside can bring.
  const brought = outside.h * (Math.max(0, -outside.un) + Math.sqrt(g * outside.h));
  const wanted = outside.volume ?? Math.max(-brought, free.volume);
  const volume = Math.min(own.most, side.twinOf ? Math.max(-twin.most, wanted) : wanted);
  method.speedLimit.noteOutside(side.face(k), outside, volume);
  side.noteOutflow?.(k, volume);
  return { own, outside, held: withVolume(free, volume, own.inside, outside) };
}
