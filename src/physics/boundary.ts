import type { Signal } from "./signal.ts";

export type Boundary =
  | { type: "wall" }
  /** Lets waves leave, and holds the initial state outside. */
  | { type: "open" }
  /** Sets the total level [m], on the bed's datum. */
  | { type: "level"; eta: Signal }
  /** Gives the incident wave [m] above sea level, and lets outgoing waves leave. */
  | { type: "wave"; eta: Signal }
  /** Sets the flow [m³/s] into the domain through the whole side. */
  | { type: "discharge"; flow: Signal };
