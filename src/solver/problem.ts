import type { Adaptation } from "../ale/options.ts";
import type { Breaking } from "../breaking/options.ts";
import type { DispersiveModel } from "../dispersion/options.ts";
import type { Friction } from "../forcing/friction.ts";
import type { SpongeTide } from "../forcing/sponge.ts";
import type { Wavemaker } from "../forcing/wavemaker.ts";
import type { FiniteVolumeOptions } from "../fv/options.ts";
import type { MovingBed } from "../ground/bed-motion.ts";
import type { UpliftFrames } from "../ground/uplift.ts";
import type { Cut } from "../mesh/cut.ts";
import type { Mesh, Point } from "../mesh/mesh.ts";
import type { Sphere } from "../mesh/metric.ts";
import type { Boundary } from "../physics/boundary.ts";
import type { Moment } from "../physics/signal.ts";
import type { ConsistentOptions, ResidualDistributionOptions } from "../rd/options.ts";
import type { TermMaker } from "../step/term.ts";
import type { PartKind } from "../step/watch.ts";
import type { Body } from "../structures/body.ts";
import type { Porous } from "../structures/porous.ts";
import type { WaveWindow } from "./wave-statistics.ts";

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
  /** The inverse barometer, in the kernel subset: how far the air's pressure raises a still sea [m]. */
  barometer?(at: Moment): number;
  /** By vertex: that rise at the start, and whether the first water has it already. */
  firstRise?: Float64Array;
  startsBalanced?: boolean;
  friction?: Friction;
  uplift?: UpliftFrames;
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
  breaking?: Breaking;
  wavemakers?: Wavemaker[];
  /** By vertex: the share of a wave's amplitude that the sponges take in a metre. */
  sponge?: Float64Array;
  /** The sides whose levels the sponges follow. Elsewhere they draw the water to sea level. */
  spongeTides?: SpongeTide[];
  porous?: Porous;
  bodies?: Body[];
  /** Further terms, of which the solver need know nothing. */
  forces?: TermMaker[];
  /** Those of the parts that are a user's own functions, and so are watched. */
  ownParts?: Partial<Record<PartKind, { name: string; checksum: string }>>;
  /** The time over which the waves are averaged at every node. */
  waveWindow?: WaveWindow;
  /** How the mesh moves, if it does. */
  adapt?: Adaptation;
  /** By vertex: 1 on the lines and crests whose cells a moving mesh leaves as they are, with their `bed`. */
  held?: Uint8Array;
  /** By vertex: 1 at the places at which the monitor `tsunami` aims. */
  targets?: Uint8Array;
  /** When the run ends [s], if that is known. */
  end?: number;
  /** A fixed step [s]. By default each is the share `cfl` of what the water allows. */
  step?: number;
  /** Whether the nodes take steps of their own. By default they do where that gains. */
  localSteps?: boolean;
  /** By vertex: 1 at the places that matter. Water that cannot reach them by the `end` is retired. */
  focus?: Uint8Array;
  /** Places inside the mesh that are sampled after every step. */
  gauges: Point[];
  /** More such places, whose samples are handed over apart. */
  probes?: Point[];
  /** The lines through which the water is counted. A moving mesh must hold their vertices. */
  lines?: (Cut & { name: string })[];
  /** Depth [m] from which a place counts as wet in gauges and maxima. By default it follows from the case's depth. */
  floodDepth?: number;
  /** Change of level [m] that marks the arrival of a wave. By default it follows from the case's depth. */
  arrival?: number;
}

/** As much of a problem as is known. */
export type Choices = Pick<Problem, "scheme"> & Partial<Problem>;
