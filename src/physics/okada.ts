// The surface of an elastic half-space over a rectangle that slips evenly.
// Okada (1985), Bull. Seismol. Soc. Am. 75, 1135-1154, equations (25), (26) and (28) to (30).

/**
 * Metres. The origin is above the centroid, x runs along the strike and y to its left, so the fault dips towards −y.
 *
 *          y ←──────── 0
 *     ───────────┬──────────── surface
 *                ╲  top
 *                  ╲
 *                    ╲         the hanging wall is above
 */
export interface Rectangle {
  length: number;
  width: number;
  /** Depth of the upper edge: 0 or more. */
  top: number;
  sinDip: number;
  cosDip: number;
  /** Motion of the hanging wall against the foot wall, along the strike and up the dip. */
  strikeSlip: number;
  dipSlip: number;
}

export interface Displacement {
  x: number;
  y: number;
  z: number;
}

const POISSON_RATIO = 0.25;
/** μ / (λ + μ) */
const K = 1 - 2 * POISSON_RATIO;
/** Rounding spoils the general form as 1e-16 / cos², and the vertical form is off by cos: both are small here. */
const VERTICAL_COSINE = 1e-5;
/** Half the breadth of the trace of a fault that reaches the surface, in widths of the fault. */
const TRACE = 1e-7;

/** The displacement at (x, y). On a trace, where it jumps, it is the mean of the two sides. */
export function okada(out: Displacement, fault: Rectangle, x: number, y: number): void {
  const fromTop = y - 0.5 * fault.width * fault.cosDip;
  const margin = TRACE * fault.width;
  out.x = out.y = out.z = 0;
  if (fault.top < margin && Math.abs(fromTop) < margin) {
    addDisplacement(out, fault, x, margin, 0.5);
    addDisplacement(out, fault, x, -margin, 0.5);
  } else addDisplacement(out, fault, x, fromTop, 1);
}

/**
 * The distance from (x, y) on the surface to the nearest point of the fault, or of its rim.
 * An even slip strains the ground from its rim alone, so the displacement is smooth over the second distance.
 */
export function distanceToFault(fault: Rectangle, x: number, y: number, part: "face" | "rim" = "face"): number {
  const { length, width, top, sinDip, cosDip } = fault;
  const fromTop = y - 0.5 * width * cosDip;
  const upDip = fromTop * cosDip + top * sinDip;
  const pastEnd = Math.abs(x) - 0.5 * length;
  const pastEdge = Math.max(upDip, -upDip - width);
  const along = Math.max(0, pastEnd);
  const across = Math.max(0, pastEdge);
  const inside = part === "rim" ? Math.min(0, Math.max(pastEnd, pastEdge)) : 0;
  const normal = fromTop * sinDip - top * cosDip;
  return Math.sqrt(along * along + across * across + inside * inside + normal * normal);
}

/** The names are the paper's, with `yt` and `dt` for y and d with a tilde. */
function addDisplacement(out: Displacement, fault: Rectangle, x: number, fromTop: number, weight: number): void {
  const { length, width, top } = fault;
  const isVertical = fault.cosDip < VERTICAL_COSINE;
  const sin = isVertical ? 1 : fault.sinDip;
  const cos = isVertical ? 0 : fault.cosDip;
  const q = fromTop * sin - top * cos;

  // Each term is summed over the corners with alternating signs; a sum of logarithms is kept as a product.
  let strikeX = 0;
  let strikeY = 0;
  let strikeZ = 0;
  let dipX = 0;
  let dipY = 0;
  let dipZ = 0;
  let theta = 0;
  let I1 = 0;
  let I3 = 0;
  let I4 = 0;
  let I5 = 0;
  let productEta = 1;
  let productD = 1;
  for (let corner = 0; corner < 4; corner++) {
    const isBottom = corner < 2;
    const isStart = corner % 2 === 0;
    const sign = isBottom === isStart ? 1 : -1;
    const xi = isStart ? x + 0.5 * length : x - 0.5 * length;
    const yt = isBottom ? fromTop + width * cos : fromTop;
    const dt = isBottom ? top + width * sin : top;
    const eta = yt * cos + dt * sin;
    const X2 = xi * xi + q * q;
    const R = Math.sqrt(X2 + eta * eta);
    // R + η and R + ξ, in forms that do not cancel.
    const Reta = eta < 0 ? X2 / (R - eta) : R + eta;
    const Rxi = xi < 0 ? (eta * eta + q * q) / (R - xi) : R + xi;
    const Rd = R + dt;

    const overEta = (sign * q) / (R * Reta);
    const overXi = (sign * q) / (R * Rxi);
    strikeX += overEta * xi;
    strikeY += overEta * (yt + R * cos);
    strikeZ += overEta * (dt + R * sin);
    dipX += (sign * q) / R;
    dipY += overXi * yt;
    dipZ += overXi * dt;
    if (q !== 0) theta += sign * Math.atan((xi * eta) / (q * R));
    productEta = sign > 0 ? productEta * Reta : productEta / Reta;

    const overD = sign / Rd;
    if (isVertical) {
      I1 -= (0.5 * overD * xi * q) / Rd;
      I3 += 0.5 * overD * (eta + (yt * q) / Rd);
      I4 -= overD * q;
    } else {
      const X = Math.sqrt(X2);
      I1 -= overD * xi;
      I3 += overD * yt;
      if (xi !== 0) I5 += sign * Math.atan((eta * (X + q * cos) + X * (R + X) * sin) / (xi * (R + X) * cos));
      productD = sign > 0 ? productD * Rd : productD / Rd;
    }
  }

  // I1 to I5 are without their factor K. A vertical fault needs no I5, which comes multiplied by the cosine.
  const logEta = Math.log(productEta);
  if (isVertical) I3 -= 0.5 * logEta;
  else {
    I5 *= 2 / cos;
    I4 = (Math.log(productD) - sin * logEta) / cos;
    I3 = (I3 + sin * I4) / cos - logEta;
    I1 = (I1 - sin * I5) / cos;
  }
  const I2 = -logEta - I3;

  const U1 = (-weight * fault.strikeSlip) / (2 * Math.PI);
  const U2 = (-weight * fault.dipSlip) / (2 * Math.PI);
  out.x += U1 * (strikeX + theta + K * I1 * sin) + U2 * (dipX - K * I3 * sin * cos);
  out.y += U1 * (strikeY + K * I2 * sin) + U2 * (dipY + cos * theta - K * I1 * sin * cos);
  out.z += U1 * (strikeZ + K * I4 * sin) + U2 * (dipZ + sin * theta - K * I5 * sin * cos);
}
