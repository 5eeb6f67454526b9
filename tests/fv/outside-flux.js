// A user's module: plain JavaScript that imports nothing from seiche.
const SAFETY = 1.5;

function fastest({ h, un }, g) {
  return Math.abs(un) + Math.sqrt(g * h);
}

/** Lax-Friedrichs, with more dissipation than it needs. */
export function fluxCautious(left, right, g) {
  const speed = SAFETY * Math.max(fastest(left, g), fastest(right, g));
  const carried = (quantity) => 0.5 * (quantity(left) * (left.un + speed) + quantity(right) * (right.un - speed));
  return {
    volume: 0.5 * (left.h * left.un + right.h * right.un - speed * (right.eta - left.eta)),
    normal: carried(({ h, un }) => h * un),
    tangential: carried(({ h, ut }) => h * ut),
  };
}
