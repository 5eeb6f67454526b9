// The geometry of a step: normals at its middle, and swept areas. Arpaia (2017), section 2.5.
// Areas are quadratic in time, so with these a cell gains exactly what its faces sweep: the geometric conservation law.
import { type Kernel, kernel } from "../kernel/program.ts";
import { Table } from "../kernel/table.ts";
import { previous } from "../mesh/halfedges.ts";
import {
  BOUNDARY_SAMPLE,
  type Cells,
  forEachLink,
  type Motion,
  normalInMetres,
  spanInMetres,
} from "../operators/cells.ts";
import { type Elements, inwardNormals } from "../operators/elements.ts";
import { add, dot, length, scale, subtract, sumOf, turn, type Vector } from "../operators/vector.ts";
import { eastAt, edgesAt, type Frame, nodesOf, shiftAt, strideOf } from "./frame.ts";

export function createMotion({ nodes, faces }: Cells, area: Float64Array, carriesBed: boolean): Motion {
  return {
    sweeps: new Table("sweeps", faces, ["area", "stretch"]),
    growth: new Table("growth", nodes, ["start", "gain", "intrusion", "exposure"], {
      initial: { start: area },
      state: true,
    }),
    carriesBed,
  };
}

/** For each edge, the third node of the triangle on its left and on its right. Where there is none, the edge's own first node. */
function wingsOf({ dual, nodeOfCorner, edgeOfCorner }: Frame): Table<"left" | "right"> {
  const [left, right] = [dual.from.slice(0, dual.edges), dual.from.slice(0, dual.edges)];
  edgeOfCorner.forEach((edge, corner) => {
    (nodeOfCorner[corner] === dual.from[edge] ? left : right)[edge] = nodeOfCorner[previous(corner)];
  });
  return new Table("wings", dual.edges, ["left", "right"], { integers: true, initial: { left, right } });
}

export function geometrySteps(frame: Frame, cells: Cells, { sweeps, growth }: Motion, elements?: Elements) {
  const { dual, metric } = frame;
  const { north } = metric;
  const wings = wingsOf(frame);
  const initial = { normalX: dual.normalX, normalY: dual.normalY, spanX: dual.spanX, spanY: dual.spanY };
  const first = new Table("firstFaces", cells.faces, ["normalX", "normalY", "spanX", "spanY"], { initial });
  const middle = (node: number): Vector => shiftAt(frame, node, 0.5);
  // On a sphere the metric is taken once for each node, so that faces and triangles sweep the very same areas.
  const easts = new Table("easts", cells.nodes, ["metres"]);
  const eastOf = (node: number): number => (metric.flare ? easts[node].metres : 1);
  /** Times a normal in the mesh's coordinates, this is an area in m². */
  const sweepOf = (node: number): Vector => scale(north * eastOf(node), strideOf(frame, node));

  function sweptBy(normal: Vector, from: number, to: number, sampledAt = 0.5) {
    const [own, other] = [dot(normal, sweepOf(from)), dot(normal, sweepOf(to))];
    return { area: own + sampledAt * (other - own), stretch: 0.25 * (other - own) };
  }

  function setFace(face: number, normalOf: (span: Vector) => Vector, sampledAt: number): void {
    const { from, to } = cells.ends[face];
    const span = add({ x: first[face].spanX, y: first[face].spanY }, subtract(middle(to), middle(from)));
    const normal = normalOf(span);
    const east = metric.flare ? 0.5 * (eastOf(from) + eastOf(to)) : 1;
    cells.normals[face] = normalInMetres(normal, east, north);
    cells.spans[face] = spanInMetres(span, east, north);
    sweeps[face] = sweptBy(normal, from, to, sampledAt);
  }

  const metrics = kernel("metric", metric.flare ? cells.nodes : 0, (i) => {
    easts[i].metres = eastAt(frame, i, middle(i).y);
  });

  const edges = kernel("moveEdges", cells.edges, (edge) => {
    const { from, to } = cells.ends[edge];
    const { left, right } = wings[edge];
    // The face runs between the centroids of two triangles, or on the boundary to the midpoint of the edge.
    const wing = (node: number): Vector => {
      const [shift, halfway] = [middle(node), scale(0.5, add(middle(from), middle(to)))];
      return node === from ? halfway : shift;
    };
    const change = scale(1 / 3, turn(subtract(wing(right), wing(left))));
    setFace(edge, () => add({ x: first[edge].normalX, y: first[edge].normalY }, change), 0.5);
  });

  const boundary = kernel("moveBoundary", cells.faces - cells.edges, (k) => {
    // The two halves of an edge see it from either end.
    setFace(cells.counts[0].edges + k, (span) => scale((k & 1) === 0 ? -0.5 : 0.5, turn(span)), BOUNDARY_SAMPLE);
  });

  const nodes = kernel("grow", cells.nodes, (i) => {
    const sum = { gain: 0, intrusion: 0, exposure: 0, perimeter: 0 };
    forEachLink(cells, i, ({ face, inner, sign, normal }) => {
      const swept = sign * sweeps[face].area;
      const size = length(normal);
      sum.gain += swept;
      sum.intrusion += inner ? 0 : swept;
      sum.exposure += Math.max(0, -swept);
      sum.perimeter += face < cells.counts[0].firstOpenFace && !inner ? 0 : size;
    });
    const start = growth[i].start + growth[i].gain;
    growth[i] = { start, ...sum };
    cells.sizes[i] = { perArea: 1 / (start + sum.gain), perimeter: sum.perimeter };
  });

  const triangles = ({ shapes, flare, motion }: Elements): Kernel =>
    kernel("moveTriangles", frame.triangles, (t) => {
      const corners = nodesOf(frame, t);
      const places = edgesAt(frame, t, 0.5);
      const normals = inwardNormals(places);
      const east = metric.flare ? sumOf(corners.map(eastOf)) / 3 : 1;
      const [, b, c] = places.map((place) => spanInMetres(place, east, north));
      shapes[t] = { bx: b.x, by: b.y, cx: c.x, cy: c.y };
      if (flare) flare[t].rate = dot({ x: 0, y: 1 }, gradientOf(corners.map(eastOf), places)) / (east * north);
      if (!motion) return;
      const [ab, bc, ca] = corners.map((node, k) => {
        const following = (k + 1) % 3;
        return sweptBy(scale(1 / 6, subtract(normals[following], normals[k])), node, corners[following]);
      });
      const strides = corners.map((node) => strideOf(frame, node));
      motion[t] = {
        ...{ ab: ab.area, bc: bc.area, ca: ca.area },
        ...{ abStretch: ab.stretch, bcStretch: bc.stretch, caStretch: ca.stretch },
        ...spanInMetres(scale(1 / 3, add(add(strides[0], strides[1]), strides[2])), east, north),
      };
    });

  return [metrics, edges, boundary, nodes, ...(elements ? [triangles(elements)] : [])];
}

/** The gradient of the linear function with these values at the corners. */
function gradientOf(values: number[], places: Vector[]): Vector {
  const normals = inwardNormals(places);
  const sum = add(scale(values[1] - values[0], normals[1]), scale(values[2] - values[0], normals[2]));
  return scale(1 / dot(places[1], normals[1]), sum);
}
