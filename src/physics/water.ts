/** The water at a node. A dry node has eta = bed, and no velocity. */
export interface Water {
  eta: number;
  u: number;
  v: number;
  bed: number;
}

export interface State {
  eta: number;
  qx: number;
  qy: number;
}

export const depthOf = ({ eta, bed }: Water): number => eta - bed;

/** Velocity from discharge. A film thinner than the dry depth keeps its water and has no velocity. */
export function waterOf({ eta, qx, qy }: State, bed: number, dryDepth: number): Water {
  const perDepth = eta - bed > dryDepth ? 1 / (eta - bed) : 0;
  return { eta, u: qx * perDepth, v: qy * perDepth, bed };
}

export const velocityOf = ({ u, v }: Water): { x: number; y: number } => ({ x: u, y: v });
export const dischargeOf = (water: Water): { x: number; y: number } => ({
  x: depthOf(water) * water.u,
  y: depthOf(water) * water.v,
});
