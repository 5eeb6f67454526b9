// How a slide lies on the bed: integrals over the mesh of its thickness, which is given at the vertices.
import type { Bearing } from "../../ground/slide.ts";
import { metricOf, RADIANS_PER_DEGREE } from "../../mesh/metric.ts";
import { shapesOf } from "../../operators/elements.ts";
import { accumulate, dot, length, scale, type Vector } from "../../operators/vector.ts";
import type { Ground } from "../domain/ground.ts";

export interface SlideSetting {
  gravity: number;
  seaLevel: number;
  relativeDensity: number;
  /** Of a straight track, in degrees. */
  direction?: number;
}

export function slideIntegrals({ mesh, sphere, bed }: Ground, setting: SlideSetting) {
  const { gravity, seaLevel, relativeDensity, direction } = setting;
  const { triangles } = mesh;
  const { bx, by, cx, cy } = shapesOf(mesh, metricOf(sphere));
  const areas = bx.map((_, t) => 0.5 * (bx[t] * cy[t] - by[t] * cx[t]));
  const angle = (direction ?? 0) * RADIANS_PER_DEGREE;
  const track = { x: Math.cos(angle), y: Math.sin(angle) };

  const meanOn = (t: number, values: Float64Array): number =>
    (values[triangles[3 * t]] + values[triangles[3 * t + 1]] + values[triangles[3 * t + 2]]) / 3;
  function slopeOn(t: number, values: Float64Array): Vector {
    const toB = (values[triangles[3 * t + 1]] - values[triangles[3 * t]]) / (2 * areas[t]);
    const toC = (values[triangles[3 * t + 2]] - values[triangles[3 * t]]) / (2 * areas[t]);
    return { x: toB * cy[t] - toC * by[t], y: toC * bx[t] - toB * cx[t] };
  }
  const cosineOf = (slope: Vector): number => 1 / Math.sqrt(1 + dot(slope, slope));

  /** `span` is the slide's length: its volume over the area of its front. */
  function shapeOf(thicknesses: Float64Array) {
    const total = (of: (t: number) => number): number => areas.reduce((sum, area, t) => sum + area * of(t), 0);
    const volume = total((t) => meanOn(t, thicknesses));
    const [x, y] = [mesh.x, mesh.y].map((places) => total((t) => meanOn(t, thicknesses) * meanOn(t, places)) / volume);
    return { volume, centre: { x, y }, span: volume / total((t) => 0.5 * length(slopeOn(t, thicknesses))) };
  }

  function bearingOf(thicknesses: Float64Array, heading: Vector): Bearing {
    const [pull, slopes] = [0, 1].map(() => ({ x: 0, y: 0 }));
    let [volume, submerged, load, front, curvature, cut] = [0, 0, 0, 0, 0, 0];
    for (let t = 0; t < areas.length; t++) {
      const thickness = meanOn(t, thicknesses);
      if (thickness === 0) continue;
      const piece = areas[t] * thickness;
      const wholeSlope = slopeOn(t, bed);
      const slope = direction === undefined ? wholeSlope : scale(dot(wholeSlope, track), track);
      const wet = Math.max(0, Math.min(1, (seaLevel - meanOn(t, bed)) / thickness));
      const weight = gravity * (relativeDensity - wet) * piece;
      const thickening = areas[t] * dot(slopeOn(t, thicknesses), heading);
      accumulate(pull, -weight * cosineOf(slope), slope);
      accumulate(slopes, piece, slope);
      volume += piece;
      submerged += wet * piece;
      load += weight * cosineOf(wholeSlope);
      // The front falls as much as the back rises.
      front += 0.5 * wet * Math.abs(thickening);
      // By parts: the curvature is the rate at which the sine of the slope changes.
      curvature -= thickening * cosineOf(slope) * dot(slope, heading);
      cut += thickening;
    }
    const slope = scale(1 / volume, slopes);
    // Where the mesh cuts the slide, the parts leave a term, for which the mean slope stands.
    curvature += cut * cosineOf(slope) * dot(slope, heading);
    return { volume, submerged, pull, load, curvature, front, slope };
  }

  return { shapeOf, bearingOf };
}
