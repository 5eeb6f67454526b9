import { signedArea } from "../../src/mesh/geometry.ts";

export const positionsOf = ({ points }) => ({ x: points.map(([x]) => x), y: points.map(([, y]) => y) });
export const areaOf = (polygon) =>
  polygon.points.reduce((sum, _, k, all) => sum + signedArea(positionsOf(polygon), 0, k, (k + 1) % all.length), 0);

/** A counter-clockwise ring about the origin. */
export function star(count, inner, outer, random) {
  const points = Array.from({ length: count }, (_, k) => {
    const [angle, radius] = [(2 * Math.PI * (k + 0.9 * random())) / count, inner + (outer - inner) * random()];
    return [radius * Math.cos(angle), radius * Math.sin(angle)];
  });
  return { points };
}
