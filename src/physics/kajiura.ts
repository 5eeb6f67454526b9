// Water of depth h passes the share 1 / cosh(k h) of a sudden rise of its bed to its surface.
// Kajiura (1963), Bull. Earthq. Res. Inst. 41, 535-571.
//
// For (k h)² stands the operator L = −∇·(h² ∇), on linear triangles. It takes the local depth, moves no volume to or from
// land or through the boundary, and is exact on a flat bed. 1 / cosh √L is summed as a series of Chebyshev polynomials.
import { numberEdges } from "../mesh/dual.ts";
import { signedArea } from "../mesh/geometry.ts";
import { next, previous } from "../mesh/halfedges.ts";
import type { Mesh } from "../mesh/mesh.ts";
import { metricOf, type Sphere } from "../mesh/metric.ts";
import { vertexAreas } from "../mesh/quality.ts";

/** Of the series, as a share of the height of any wave. */
const TOLERANCE = 1e-5;

/** (L f)ᵢ = Σⱼ weightᵢⱼ (fᵢ − fⱼ) / areaᵢ, over the edges from i. `twin` stands for vertices that are one place. */
function operatorOf(mesh: Mesh, twin: Int32Array, depth: Float64Array, sphere?: Sphere) {
  const { x, y, triangles } = mesh;
  const { edges, edgeOfCorner } = numberEdges(triangles, twin, x.length);
  const [from, to, weights] = [new Int32Array(edges), new Int32Array(edges), new Float64Array(edges)];
  const metric = metricOf(sphere);
  edgeOfCorner.forEach((edge, corner) => {
    const [a, b, c] = [triangles[corner], triangles[next(corner)], triangles[previous(corner)]];
    from[edge] = twin[a];
    to[edge] = twin[b];
    if (Math.min(depth[a], depth[b], depth[c]) <= 0) return;
    const aspect = metric.east((y[a] + y[b] + y[c]) / 3) / metric.north;
    const dot = aspect * (x[a] - x[c]) * (x[b] - x[c]) + ((y[a] - y[c]) * (y[b] - y[c])) / aspect;
    // Half the cotangent of the angle at c.
    weights[edge] += (((depth[a] + depth[b] + depth[c]) / 3) ** 2 * dot) / (4 * signedArea(mesh, a, b, c));
  });
  const [areas, sums] = [new Float64Array(x.length), new Float64Array(x.length)];
  vertexAreas(mesh, sphere).forEach((area, vertex) => {
    areas[twin[vertex]] += area;
  });
  weights.forEach((weight, edge) => {
    sums[from[edge]] += Math.abs(weight);
    sums[to[edge]] += Math.abs(weight);
  });
  const perArea = areas.map((area) => (area > 0 ? 1 / area : 0));
  /** Gershgorin's bound on the eigenvalues. */
  const largest = sums.reduce((most, sum, i) => Math.max(most, 2 * sum * perArea[i]), 0);
  return { from, to, weights, perArea, largest };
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

/** Gives the rise of the surface for a rise of the bed, both by vertex. Where the depth is not above 0 they are equal. */
export function kajiuraFilter(mesh: Mesh, depth: Float64Array, sphere?: Sphere): (rise: Float64Array) => Float64Array {
  const twin = mesh.periodic?.twin ?? Int32Array.from(depth.keys());
  const { from, to, weights, perArea, largest } = operatorOf(mesh, twin, depth, sphere);
  if (largest === 0) return (rise) => rise;
  const series = seriesUpTo(largest);

  return (rise) => {
    // Tₙ₊₁ = 2 X Tₙ − Tₙ₋₁ with X = 1 − 2 L / largest, written for the change from one term to the next.
    const [term, change, sum] = [rise.slice(), new Float64Array(rise.length), new Float64Array(rise.length)];
    for (let n = 1; n < series.length; n++) {
      const factor = (n === 1 ? 2 : 4) / largest;
      for (let edge = 0; edge < weights.length; edge++) {
        const flow = factor * weights[edge] * (term[from[edge]] - term[to[edge]]);
        change[from[edge]] -= flow;
        change[to[edge]] += flow;
      }
      for (let i = 0; i < term.length; i++) {
        term[i] += change[i] * perArea[i];
        sum[i] += series[n] * (term[i] - rise[i]);
      }
    }
    return rise.map((_, vertex) => rise[twin[vertex]] + sum[twin[vertex]]);
  };
}
