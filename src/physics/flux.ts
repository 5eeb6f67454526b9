// Approximate Riemann solvers, in the frame of a face whose normal points from the left state to the right.

/** Both sides of a face stand on one bed, so the difference of their levels is that of their depths, without its rounding. */
export interface FaceState {
  /** Depth ≥ 0 and level [m]. */
  h: number;
  eta: number;
  /** Normal and tangential velocity [m/s]. */
  un: number;
  ut: number;
}

/** Per metre of face: volume [m²/s], and momentum over density [m³/s²]. */
export interface FaceFlux {
  volume: number;
  /** Less the mean hydrostatic thrust g (hL² + hR²)/4, which would drown small waves in f32. The scheme adds it. */
  normal: number;
  tangential: number;
}

/** A function in the kernel subset. It must give zeros for two dry states. */
export type Flux = (left: FaceState, right: FaceState, g: number) => FaceFlux;

/** Keeps a denominator from zero, and is far below any speed or depth that matters, in f32 too. */
export const TINY = 1e-18;

/** The mean of the two sides' fluxes, less a dissipation of volume and of normal momentum. */
function centredFlux(L: FaceState, R: FaceState, spreadVolume: number, spreadMomentum: number): FaceFlux {
  const [qL, qR] = [L.h * L.un, R.h * R.un];
  const volume = 0.5 * (qL + qR - spreadVolume);
  // Shear travels with the water; spreading it at the speed of the waves would smear eddies.
  return {
    volume,
    normal: 0.5 * (qL * L.un + qR * R.un - spreadMomentum),
    tangential: volume * (volume > 0 ? L.ut : R.ut),
  };
}

/** Roe (1981), doi:10.1016/0021-9991(81)90128-5, with an entropy fix in the manner of Harten and Hyman (1983). */
export const fluxRoe: Flux = (L, R, g) => {
  const [cL, cR] = [Math.sqrt(g * L.h), Math.sqrt(g * R.h)];
  const c = Math.sqrt(0.5 * g * (L.h + R.h));
  const inverse = 1 / ((cL + cR) * c + TINY);
  const u = (cL * L.un + cR * R.un) * c * inverse;
  // The strengths of the two waves are ½ (Δh ∓ √(hL hR) Δu / c).
  const rise = 0.5 * (R.eta - L.eta);
  const push = (0.5 / g) * cL * cR * (R.un - L.un) * (cL + cR) * inverse;
  // In a rarefaction, a wave spreads at no less than half the width of its fan.
  const slow = Math.max(Math.abs(u - c), 0.5 * (R.un - L.un - (cR - cL))) * (rise - push);
  const fast = Math.max(Math.abs(u + c), 0.5 * (R.un - L.un + (cR - cL))) * (rise + push);
  return centredFlux(L, R, slow + fast, slow * (u - c) + fast * (u + c));
};

/** Harten, Lax and van Leer (1983), doi:10.1137/1025002, with the speeds of Davis (1988), doi:10.1137/0909030. */
export const fluxHll: Flux = (L, R, g) => {
  const [cL, cR] = [Math.sqrt(g * L.h), Math.sqrt(g * R.h)];
  // Bounding the speeds by zero lets one formula cover supercritical flow as well.
  const slow = Math.min(0, L.un - cL, R.un - cR);
  const fast = Math.max(0, L.un + cL, R.un + cR);
  const inverse = 1 / (fast - slow + TINY);
  const [lean, spread] = [(fast + slow) * inverse, -2 * slow * fast * inverse];
  const rise = R.eta - L.eta;
  const gain = R.h * R.un - L.h * L.un;
  const thrust = R.h * R.un * R.un - L.h * L.un * L.un + 0.5 * g * (L.h + R.h) * rise;
  return centredFlux(L, R, lean * gain + spread * rise, lean * thrust + spread * gain);
};

/** Rusanov (1961), or local Lax-Friedrichs: everything, shear too, spreads at the fastest speed. */
export const fluxRusanov: Flux = (L, R, g) => {
  const speed = Math.max(Math.abs(L.un) + Math.sqrt(g * L.h), Math.abs(R.un) + Math.sqrt(g * R.h));
  const { volume, normal } = centredFlux(L, R, speed * (R.eta - L.eta), speed * (R.h * R.un - L.h * L.un));
  return { volume, normal, tangential: 0.5 * (L.h * L.ut * (L.un + speed) + R.h * R.ut * (R.un - speed)) };
};

export const fluxes = { roe: fluxRoe, hll: fluxHll, rusanov: fluxRusanov };

/** The thrust g (hR² − hL²)/4: what the mean thrust exceeds the left one by, and falls short of the right one by. */
export function thrustAcross(L: FaceState, R: FaceState, g: number): number {
  return 0.25 * g * (L.h + R.h) * (R.eta - L.eta);
}

/** A velocity in the frame of a face with this unit normal. */
export function toFace(u: number, v: number, normal: { x: number; y: number }): { un: number; ut: number } {
  return { un: u * normal.x + v * normal.y, ut: v * normal.x - u * normal.y };
}

/** Momentum through a whole face, in x and y, from its parts per metre. The normal is as long as the face. */
export function fromFace(along: number, across: number, normal: { x: number; y: number }): { x: number; y: number } {
  return { x: along * normal.x - across * normal.y, y: along * normal.y + across * normal.x };
}

/** The flux with its volume held between two bounds. The water that is held back keeps its momentum. */
export function withVolume(flux: FaceFlux, volume: number, L: FaceState, R: FaceState): FaceFlux {
  const excess = flux.volume - volume;
  const donor = excess > 0 ? L : R;
  return { volume, normal: flux.normal - excess * donor.un, tangential: flux.tangential - excess * donor.ut };
}

/** The one that is nearer to zero, or zero if their signs differ. */
export function minmod(a: number, b: number): number {
  return Math.max(Math.min(a, b), Math.min(Math.max(a, b), 0));
}
