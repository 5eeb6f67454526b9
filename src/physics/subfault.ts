// A subfault as catalogues give it, and its place on the plane or the sphere.
import type { Point } from "../mesh/mesh.ts";
import { metricOf, RADIANS_PER_DEGREE, type Sphere } from "../mesh/metric.ts";
import type { Rectangle } from "./okada.ts";

/** SI units and degrees. The fault dips to the right of its strike, which is clockwise from north (y). */
export interface Subfault {
  /** The reference point. */
  x: number;
  y: number;
  depth: number;
  length: number;
  width: number;
  strike: number;
  dip: number;
  /** 0 is left-lateral, and 90 is a thrust. */
  rake: number;
  /** The slip in each of one or more windows of time, which follow each other from `time` and each last `rise`. */
  slip: number[];
  time: number;
  rise: number;
  rigidity: number;
}

/** Where each reference point is from the centroid: in lengths along the strike, and in widths up the dip. */
export const REFERENCES = {
  "top-centre": [0, 0.5],
  centroid: [0, 0],
  "bottom-centre": [0, -0.5],
  "top-start": [-0.5, 0.5],
  "top-end": [0.5, 0.5],
  "bottom-start": [-0.5, -0.5],
  "bottom-end": [0.5, -0.5],
} as const;

export type Reference = keyof typeof REFERENCES;

type Vector = readonly [number, number, number];

export const dot = (a: Vector, b: Vector): number => a[0] * b[0] + a[1] * b[1] + a[2] * b[2];

/** A place on the ground and its directions, in space, where longitudes have no seam. */
export interface Site {
  position: Vector;
  east: Vector;
  north: Vector;
}

const sinAndCos = (degrees: number) => [Math.sin(degrees * RADIANS_PER_DEGREE), Math.cos(degrees * RADIANS_PER_DEGREE)];

export function siteAt(x: number, y: number, sphere?: Sphere): Site {
  if (!sphere) return { position: [x, y, 0], east: [1, 0, 0], north: [0, 1, 0] };
  const sinX = Math.sin(x * RADIANS_PER_DEGREE);
  const cosX = Math.cos(x * RADIANS_PER_DEGREE);
  const sinY = Math.sin(y * RADIANS_PER_DEGREE);
  const cosY = Math.cos(y * RADIANS_PER_DEGREE);
  const { radius } = sphere;
  return {
    position: [radius * cosY * cosX, radius * cosY * sinX, radius * sinY],
    east: [-sinX, cosX, 0],
    north: [-sinY * cosX, -sinY * sinX, cosY],
  };
}

/** The axes of Okada's solution: at the centroid, along the strike and to its left. */
export interface Axes {
  origin: Vector;
  along: Vector;
  left: Vector;
  /** 1 / (2 radius)², or 0 on a plane. */
  curvature: number;
}

function axesAt(x: number, y: number, strike: number, sphere?: Sphere): Axes {
  const { position, east, north } = siteAt(x, y, sphere);
  const [sin, cos] = sinAndCos(strike);
  const mix = (a: number, b: number): Vector => [
    a * east[0] + b * north[0],
    a * east[1] + b * north[1],
    a * east[2] + b * north[2],
  ];
  const curvature = sphere ? 0.25 / sphere.radius ** 2 : 0;
  return { origin: position, along: mix(sin, cos), left: mix(-cos, sin), curvature };
}

/**
 * Where a site is on the axes. The sphere is mapped stereographically, which keeps angles, stretches 1000 km
 * by 0.2 %, and has no edge: the antipode goes far away, where nothing moves.
 */
export function project(out: { x: number; y: number }, axes: Axes, { position }: Site): void {
  const { origin, along, left, curvature } = axes;
  const a = position[0] - origin[0];
  const b = position[1] - origin[1];
  const c = position[2] - origin[2];
  const shrinkage = 1 - curvature * (a * a + b * b + c * c);
  const isAntipode = shrinkage < 1e-9;
  out.x = isAntipode ? 1e12 : (a * along[0] + b * along[1] + c * along[2]) / shrinkage;
  out.y = isAntipode ? 1e12 : (a * left[0] + b * left[1] + c * left[2]) / shrinkage;
}

/** The inverse of `project`, in the case's coordinates. A longitude is within half a turn of `near`. */
function unproject({ origin, along, left, curvature }: Axes, x: number, y: number, near: number): Point {
  const square = curvature * (x * x + y * y);
  const [a, b, c] = origin.map((start, k) => (start * (1 - square) + x * along[k] + y * left[k]) / (1 + square));
  if (curvature === 0) return [a, b];
  const longitude = Math.atan2(b, a) / RADIANS_PER_DEGREE;
  return [longitude + 360 * Math.round((near - longitude) / 360), Math.atan2(c, Math.hypot(a, b)) / RADIANS_PER_DEGREE];
}

/** The depth of the upper edge, which is negative if the subfault stands out of the ground. */
export const topDepth = ({ depth, width, dip }: Subfault, reference: Reference): number =>
  depth - (0.5 - REFERENCES[reference][1]) * width * Math.sin(dip * RADIANS_PER_DEGREE);

/** A subfault in its place, with a slip of one metre. */
export interface Dislocation {
  axes: Axes;
  rectangle: Rectangle;
}

/** On the sphere the strike is the bearing at the centroid, whichever point gives the position. */
export function placeSubfault(subfault: Subfault, reference: Reference, sphere?: Sphere): Dislocation {
  const { length, width, strike } = subfault;
  const [[sinDip, cosDip], [dipSlip, strikeSlip], [sin, cos]] = [subfault.dip, subfault.rake, strike].map(sinAndCos);
  const [lengths, widths] = REFERENCES[reference];
  const metric = metricOf(sphere);
  const given = siteAt(subfault.x, subfault.y, sphere);
  const seen = { x: 0, y: 0 };
  let { x, y } = subfault;
  // Move the centroid until the given point is where it should be. Each pass gains a factor of size / radius.
  for (let pass = 0; pass < (sphere ? 12 : 1); pass++) {
    project(seen, axesAt(x, y, strike, sphere), given);
    const [along, left] = [seen.x - lengths * length, seen.y - widths * width * cosDip];
    x += (along * sin - left * cos) / metric.east(y);
    y += (along * cos + left * sin) / metric.north;
  }
  const top = Math.max(0, topDepth(subfault, reference));
  return { axes: axesAt(x, y, strike, sphere), rectangle: { length, width, top, sinDip, cosDip, strikeSlip, dipSlip } };
}

/** Equal pieces, so many along the strike and down the dip, row by row from the top. Each is placed by its centroid. */
export function cutSubfault(whole: Subfault, reference: Reference, [columns, rows]: [number, number], sphere?: Sphere) {
  const { axes, rectangle } = placeSubfault(whole, reference, sphere);
  const [length, width] = [whole.length / columns, whole.width / rows];
  return Array.from({ length: columns * rows }, (_, k): Subfault => {
    const along = ((k % columns) + 0.5) * length - 0.5 * whole.length;
    const down = (Math.floor(k / columns) + 0.5) * width;
    const [start, [x, y], end] = [-0.5, 0, 0.5].map((share) =>
      unproject(axes, along + share * length, (0.5 * whole.width - down) * rectangle.cosDip, whole.x),
    );
    // Meridians converge, so the bearing of one straight fault changes along it.
    const { east, north } = siteAt(x, y, sphere);
    const ahead = (direction: Vector) =>
      dot(siteAt(...end, sphere).position, direction) - dot(siteAt(...start, sphere).position, direction);
    const strike = sphere ? (Math.atan2(ahead(east), ahead(north)) / RADIANS_PER_DEGREE + 360) % 360 : whole.strike;
    return { ...whole, x, y, depth: rectangle.top + down * rectangle.sinDip, length, width, strike };
  });
}

/** Of a subfault that is placed by its centroid, seen from above: clockwise from the start of its upper edge. */
export function cornersOfSubfault(subfault: Subfault, sphere?: Sphere): Point[] {
  const { axes, rectangle } = placeSubfault(subfault, "centroid", sphere);
  return (["top-start", "top-end", "bottom-end", "bottom-start"] as const).map((corner) => {
    const [lengths, widths] = REFERENCES[corner];
    return unproject(axes, lengths * subfault.length, widths * subfault.width * rectangle.cosDip, subfault.x);
  });
}

export const totalSlip = ({ slip }: Subfault): number => Math.abs(slip.reduce((sum, part) => sum + part));

/** In N m. */
export const momentOf = (subfault: Subfault): number =>
  subfault.rigidity * (subfault.length * subfault.width * totalSlip(subfault));

export const MAGNITUDE_FORMULA = "Mw = (log10(M0 [N m]) - 9.1) / 1.5";

export const momentMagnitude = (moment: number): number => (Math.log10(moment) - 9.1) / 1.5;

export const seismicMoment = (magnitude: number): number => 10 ** (1.5 * magnitude + 9.1);
