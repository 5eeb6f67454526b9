// Oscillations with a moving shoreline in a paraboloid: Thacker (1981), J. Fluid Mech. 107, 499-508.
import type { Point } from "../../mesh/mesh.ts";
import { dryLand, type ExactSolution } from "./solution.ts";

/** The bed b = h₀ (r²/a² − 1), with still water at level 0. */
export interface Bowl {
  /** a, of the still shoreline [m]. */
  radius: number;
  /** h₀, of still water at the centre [m]. */
  depth: number;
  centre: Point;
}

function bowlBed({ radius, depth, centre }: Bowl): ExactSolution["bed"] {
  return (x, y) => depth * (((x - centre[0]) ** 2 + (y - centre[1]) ** 2) / radius ** 2 - 1);
}

/** A curved surface that breathes with frequency ω = √(8 g h₀)/a. It starts at rest, h₀ a/r₀ deep at the centre. */
export function thackerRadial(parameters: Bowl & { r0: number }, gravity: number): ExactSolution {
  const { radius, depth, centre, r0 } = parameters;
  const bed = bowlBed(parameters);
  const frequency = Math.sqrt(8 * gravity * depth) / radius;
  const amplitude = (radius ** 2 - r0 ** 2) / (radius ** 2 + r0 ** 2);
  return {
    bed,
    at(x, y, t) {
      const [dx, dy] = [x - centre[0], y - centre[1]];
      const swing = 1 - amplitude * Math.cos(frequency * t);
      const squeeze = Math.sqrt(1 - amplitude ** 2) / swing;
      const h = depth * squeeze * (1 - (squeeze * (dx * dx + dy * dy)) / radius ** 2);
      if (h <= 0) return dryLand(bed(x, y));
      const spreading = (frequency * amplitude * Math.sin(frequency * t)) / (2 * swing);
      return { eta: bed(x, y) + h, u: spreading * dx, v: spreading * dy };
    },
  };
}

/**
 * A plane surface that circles anticlockwise with frequency ω = √(2 g h₀)/a. The water keeps the shape
 * that it has at rest, with its middle `offset` [m] from the centre of the bowl, at first towards +x.
 */
export function thackerPlanar(parameters: Bowl & { offset: number }, gravity: number): ExactSolution {
  const { radius, depth, offset } = parameters;
  const bed = bowlBed(parameters);
  const frequency = Math.sqrt(2 * gravity * depth) / radius;
  return {
    bed,
    at(x, y, t) {
      const [shiftX, shiftY] = [offset * Math.cos(frequency * t), offset * Math.sin(frequency * t)];
      const h = -bed(x - shiftX, y - shiftY);
      if (h <= 0) return dryLand(bed(x, y));
      return { eta: bed(x, y) + h, u: -frequency * shiftY, v: frequency * shiftX };
    },
  };
}
