/** Level [m] and velocity [m/s] at one place. Dry land has `eta` equal to the bed, and no velocity. */
export interface ExactState {
  eta: number;
  u: number;
  v: number;
}

/** A solution of the shallow-water equations, in metres and seconds. */
export interface ExactSolution {
  bed(x: number, y: number): number;
  at(x: number, y: number, t: number): ExactState;
}

export const dryLand = (bed: number): ExactState => ({ eta: bed, u: 0, v: 0 });
