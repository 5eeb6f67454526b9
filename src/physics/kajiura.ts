// Water of depth h passes the share 1 / cosh(k h) of a sudden rise of its bed to its surface.
// Kajiura (1963), Bull. Earthq. Res. Inst. 41, 535-571.
//
// For (k h)² stands the operator L = −∇·(h² ∇), on linear triangles. It takes the local depth, moves no volume to or from
// land or through the boundary, and is exact on a flat bed. 1 / cosh √L is summed as a series of Chebyshev polynomials.
import { numberEdges } from "../mesh/dual.ts";
import { signedArea } from "../mesh/geometry.ts";
import { countUp, groupByKey, next, previous } from "../mesh/halfedges.ts";
import type { Mesh } from "../mesh/mesh.ts";
import { metricOf, type Sphere } from "../mesh/metric.ts";
import { vertexAreas } from "../mesh/quality.ts";

/** Of the series, as a share of the height of any wave. */
const TOLERANCE = 1e-5;

/** (L f)ᵢ = Σⱼ weightᵢⱼ (fᵢ − fⱼ) / areaᵢ, over the edges from i. `twin` stands for vertices that are one place. */
function operatorOf(mesh: Mesh, twin: Int32Array, depth: Float64Array, sphere?: Sphere) {
  const { x, y, triangles } = mesh;
  const { edges, edgeOfCorner } = numberEdges(triangles, twin, x.length);
  const [ends, weights] = [new Int32Array(2 * edges), new Float64Array(edges)];
  const metric = metricOf(sphere);
  for (let corner = 0; corner < triangles.length; corner++) {
    const edge = edgeOfCorner[corner];
    const a = triangles[corner];
    const b = triangles[next(corner)];
    const c = triangles[previous(corner)];
    ends[2 * edge] = twin[a];
    ends[2 * edge + 1] = twin[b];
    if (Math.min(depth[a], depth[b], depth[c]) <= 0) continue;
    const aspect = metric.east((y[a] + y[b] + y[c]) / 3) / metric.north;
    const dot = aspect * (x[a] - x[c]) * (x[b] - x[c]) + ((y[a] - y[c]) * (y[b] - y[c])) / aspect;
    // Half the cotangent of the angle at c.
    weights[edge] += (((depth[a] + depth[b] + depth[c]) / 3) ** 2 * dot) / (4 * signedArea(mesh, a, b, c));
  }
  const areas = new Float64Array(x.length);
  vertexAreas(mesh, sphere).forEach((area, vertex) => {
    areas[twin[vertex]] += area;
  });
  const { start, items: others } = groupByKey(ends, x.length);
  const shares = new Float64Array(others.length);
  /** Gershgorin's bound on the eigenvalues. */
  let largest = 0;
  for (let i = 0; i < x.length; i++) {
    let sum = 0;
    for (let k = start[i]; k < start[i + 1]; k++) {
      shares[k] = weights[others[k] >> 1] / areas[i];
      others[k] = ends[others[k] ^ 1];
      sum += Math.abs(shares[k]);
    }
    largest = Math.max(largest, 2 * sum);
  }
  return { start, others, shares, largest };
}

/** The cₙ of 1 / cosh √λ = Σ cₙ Tₙ(1 − 2 λ / largest). They add up to 1, which keeps the volume. */
function seriesUpTo(largest: number): Float64Array {
  // The nearest pole, at λ = −π² / 4, sets how fast they fall.
  const count = 2 + Math.ceil(-Math.log(TOLERANCE) / Math.acosh(1 + Math.PI ** 2 / (2 * largest)));
  const angles = new Float64Array(count).map((_, k) => (Math.PI * (k + 0.5)) / count);
  const shares = angles.map((angle) => 1 / Math.cosh(Math.sqrt(largest) * Math.sin(angle / 2)));
  const series = angles.map((_, n) => shares.reduce((sum, share, k) => sum + share * Math.cos(n * angles[k]), 0));
  series[0] /= 2;
  const total = series.reduce((sum, term) => sum + term);
  return series.map((term) => term / total);
}

/** Frames are filtered four at a time, side by side in memory. This replaces Tₙ₋₁ in `other` by Tₙ₊₁, and adds it. */
function addTerm(
  { start, others, shares }: ReturnType<typeof operatorOf>,
  { term, other, sum }: Record<"term" | "other" | "sum", Float64Array>,
  factor: number,
  coefficient: number,
): void {
  for (let i = 0, at = 0; at < term.length; i++, at += 4) {
    // biome-ignore format: one for each frame
    const t0 = term[at], t1 = term[at + 1], t2 = term[at + 2], t3 = term[at + 3];
    // biome-ignore format: one for each frame
    let l0 = 0, l1 = 0, l2 = 0, l3 = 0;
    for (let k = start[i], end = start[i + 1]; k < end; k++) {
      const there = 4 * others[k];
      const share = shares[k];
      l0 += share * (t0 - term[there]);
      l1 += share * (t1 - term[there + 1]);
      l2 += share * (t2 - term[there + 2]);
      l3 += share * (t3 - term[there + 3]);
    }
    other[at] = 2 * t0 - other[at] - factor * l0;
    other[at + 1] = 2 * t1 - other[at + 1] - factor * l1;
    other[at + 2] = 2 * t2 - other[at + 2] - factor * l2;
    other[at + 3] = 2 * t3 - other[at + 3] - factor * l3;
    for (let k = at; k < at + 4; k++) sum[k] += coefficient * other[k];
  }
}

type Frames = Float64Array[];

/** Gives the rise of the surface for each rise of the bed, all by vertex. Where the depth is not above 0 they are equal. */
export function kajiuraFilter(mesh: Mesh, depth: Float64Array, sphere?: Sphere): (rises: Frames) => Frames {
  const twin = mesh.periodic?.twin ?? countUp(depth.length);
  const operator = operatorOf(mesh, twin, depth, sphere);
  const { largest } = operator;
  if (largest === 0) return (rises) => rises;
  const series = seriesUpTo(largest);
  let [term, other, sum] = [0, 1, 2].map(() => new Float64Array(4 * depth.length));

  function filterFour(rises: Frames): Frames {
    term.fill(0);
    rises.forEach((rise, lane) => {
      for (let i = 0; i < rise.length; i++) term[4 * i + lane] = rise[i];
    });
    other.set(term);
    for (let k = 0; k < sum.length; k++) sum[k] = series[0] * term[k];
    // Tₙ₊₁ = 2 X Tₙ − Tₙ₋₁ and T₁ = X T₀, with X = 1 − 2 L / largest.
    for (let n = 1; n < series.length; n++) {
      addTerm(operator, { term, other, sum }, (n === 1 ? 2 : 4) / largest, series[n]);
      [term, other] = [other, term];
    }
    return rises.map((rise, lane) => {
      const surface = new Float64Array(rise.length);
      for (let i = 0; i < rise.length; i++) surface[i] = depth[i] > 0 ? sum[4 * twin[i] + lane] : rise[twin[i]];
      return surface;
    });
  }
  return (rises) => rises.flatMap((_, k) => (k % 4 === 0 ? filterFour(rises.slice(k, k + 4)) : []));
}
