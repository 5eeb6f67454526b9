import type { Adaptation } from "../ale/options.ts";
import type { DispersiveModel } from "../dispersion/options.ts";
import type { FiniteVolumeOptions } from "../fv/options.ts";
import type { Mesh, Point } from "../mesh/mesh.ts";
import type { Sphere } from "../mesh/metric.ts";
import type { Boundary } from "../physics/boundary.ts";
import type { Moment } from "../physics/signal.ts";
import type { ConsistentOptions, ResidualDistributionOptions } from "../rd/options.ts";
import type { Body } from "../structures/body.ts";
import type { Porous } from "../structures/porous.ts";
import type { MovingBed } from "./moving-bed.ts";
import type { Surf } from "./surf.ts";

/** All that a simulation needs, as numbers on the vertices of the mesh. SI units; levels on the bed's datum. */
export interface Problem {
  /** Already ordered for locality, and with its periodic sides joined. */
  mesh: Mesh;
  /** Without one, x and y are metres on a plane. With one, u and v point east and north. */
  sphere?: Sphere;
  gravity: number;
  seaLevel: number;
  bed: Float64Array;
  /** A vertex is dry wherever `eta` is at or below the bed. */
  initial: { eta: Float64Array; u: Float64Array; v: Float64Array };
  /** By the name of the side. Sides that are neither named here nor periodic are walls. */
  boundaries: Record<string, Boundary>;
  /** `n` is the coefficient of the law. */
  friction?: { type: "manning" | "quadratic"; n: Float64Array };
  /**
   * How far the ground has risen [m] at each of some rising times, by vertex, and linearly between them.
   * The first time is 0: its frame lifts the bed and the water on it at once, after the water is laid.
   */
  uplift?: {
    times: number[];
    frames: Float64Array[];
    /** For a moving mesh, the same at the midpoint of the edge from each corner to the next. */
    midpoints?: { ofCorner: Int32Array; frames: Float64Array[] };
  };
  /** On a fixed mesh only. */
  movingBed?: MovingBed;
  /** The case's fields anywhere in the mesh, for nodes that move. Without it they are linear on the first triangles. */
  between?: {
    /** Averaged over a square of `cell` metres, where the source is finer than that. */
    bed(x: number, y: number, cell?: number): number;
    manning?(x: number, y: number, bed: number): number;
    initial(x: number, y: number, bed: number): { eta: number; u: number; v: number };
  };
  scheme:
    | ({ type: "fv" } & FiniteVolumeOptions)
    | ({ type: "rd" } & ResidualDistributionOptions)
    | ({ type: "consistent-rd" } & ConsistentOptions);
  /** Without one, the equations are those of shallow water. */
  model?: DispersiveModel;
  /** Breaking, the wavemaker, sponges, and the averages of the waves. */
  surf?: Surf;
  /** These two need finite volumes and a fixed mesh. */
  porous?: Porous;
  bodies?: Body[];
  /** On the surface [Pa], in the kernel subset. Only its gradient counts. */
  airPressure?: (at: Moment) => number;
  /** How the mesh moves, if it does. */
  adapt?: Adaptation;
  /** Places inside the mesh that are sampled after every step. */
  gauges: Point[];
  /** Depth [m] from which a place counts as wet in gauges and maxima. By default it follows from the case's depth. */
  floodDepth?: number;
  /** Change of level [m] that marks the arrival of a wave. By default it follows from the case's depth. */
  arrival?: number;
}
