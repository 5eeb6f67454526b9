// A run against the heights of a field survey (docs/how-to/measurements.md).
import Flatbush from "flatbush";
import { rangeOf, rounded } from "../case/case.ts";
import type { SurveySpec } from "../case/schema/output.ts";
import { csvRow } from "../io/csv.ts";
import { next } from "../mesh/halfedges.ts";
import { metricOf } from "../mesh/metric.ts";
import type { Mark } from "../setup/water/survey.ts";
import type { Problem } from "../solver/problem.ts";
import type { Maxima } from "../solver/simulation.ts";
import type { Mapped } from "./background.ts";
import { meshInFocus } from "./hazard.ts";

export interface MatchedMark extends Mark {
  /** The vertex that stands for the mark, its highest level above sea level [m], and how far away it is [m]. */
  vertex: number;
  computed: number;
  distance: number;
}

/** K and κ are null if no mark counts. */
export interface SurveySummary {
  K: number | null;
  kappa: number | null;
  /** How many count. */
  marks: number;
}

/** A mark that is this many edges from the water was not reached. */
const FAR = 3;

/** Those that started dry, or have a neighbour that stayed dry. */
function verticesAshore(problem: Problem, eta: Float64Array): Uint8Array {
  const isAshore = Uint8Array.from(problem.bed, (ground, vertex) => Number(problem.initial.eta[vertex] <= ground));
  meshInFocus(problem).triangles.forEach((vertex, corner, triangles) => {
    const other = triangles[next(corner)];
    if (Number.isNaN(eta[vertex] + eta[other])) isAshore[vertex] = isAshore[other] = 1;
  });
  return isAshore;
}

/** Each mark takes the highest level at the nearest vertex that got wet, or the nearest of those that are ashore. */
export function matchMarks(
  problem: Problem,
  { eta }: Pick<Maxima, "eta">,
  marks: Mark[],
  nearest: SurveySpec["nearest"],
): MatchedMark[] {
  const { mesh, sphere, seaLevel } = problem;
  const isAshore = nearest === "shore" ? verticesAshore(problem, eta) : undefined;
  const candidates = new Int32Array(eta.length)
    .map((_, vertex) => vertex)
    .filter((vertex) => !Number.isNaN(eta[vertex]) && (!isAshore || isAshore[vertex]));
  if (candidates.length === 0) return marks.map((mark) => ({ ...mark, vertex: -1, computed: NaN, distance: NaN }));
  const index = new Flatbush(candidates.length);
  for (const vertex of candidates) index.add(mesh.x[vertex], mesh.y[vertex]);
  index.finish();
  const { east, north } = metricOf(sphere);

  return marks.map((mark) => {
    const [x, y] = mark.at;
    const away = (k: number): number =>
      Math.hypot((mesh.x[candidates[k]] - x) * east(y), (mesh.y[candidates[k]] - y) * north);
    // The index measures in degrees, so its nearest only bounds the search.
    const [near] = index.neighbors(x, y, 1);
    const [across, up] = [away(near) / east(y), away(near) / north];
    const best = index
      .search(x - across, y - up, x + across, y + up)
      .reduce((a, b) => (away(b) < away(a) ? b : a), near);
    const vertex = candidates[best];
    return { ...mark, vertex, computed: eta[vertex] - seaLevel, distance: away(best) };
  });
}

type Heights = Pick<MatchedMark, "height" | "computed">;

/** Aida's numbers take the logarithm of both heights. */
export const counts = ({ height, computed }: Heights): boolean => height > 0 && computed > 0;

/**
 * The geometric mean K of measured over computed height, and its geometric standard deviation κ.
 * Aida (1978), J. Phys. Earth 26, 57-73. Both are NaN unless every height is above 0.
 */
export function aidaNumbers(marks: Heights[]): { K: number; kappa: number } {
  const logs = marks.map((mark) => (counts(mark) ? Math.log(mark.height / mark.computed) : Number.NaN));
  const meanOf = (values: number[]): number => values.reduce((sum, value) => sum + value, 0) / values.length;
  const mean = meanOf(logs);
  return { K: Math.exp(mean), kappa: Math.exp(Math.sqrt(meanOf(logs.map((log) => (log - mean) ** 2)))) };
}

/** Those that lie several edges of the mesh from their vertices. */
function unreached({ mesh: { x, y, triangles }, sphere }: Problem, marks: MatchedMark[]): MatchedMark[] {
  const { east, north } = metricOf(sphere);
  const longest = new Map(marks.map(({ vertex }) => [vertex, 0]));
  triangles.forEach((a, corner) => {
    const [known, b] = [longest.get(a), triangles[next(corner)]];
    if (known !== undefined)
      longest.set(a, Math.max(known, Math.hypot((x[b] - x[a]) * east(y[a]), (y[b] - y[a]) * north)));
  });
  return marks.filter(({ vertex, distance }) => distance > FAR * (longest.get(vertex) ?? 0));
}

export function measureSurvey({ prepared: { survey, problem, case: loaded }, maxima }: Mapped) {
  const spec = loaded.spec.output.survey;
  if (!survey || !spec) return undefined;
  const marks = matchMarks(problem, maxima, survey, spec.nearest);
  const counted = marks.filter(counts);
  const summary: SurveySummary = {
    ...(counted.length > 0 ? aidaNumbers(counted) : { K: null, kappa: null }),
    marks: counted.length,
  };

  const [notes, warnings]: string[][] = [[], []];
  if (counted.length < marks.length) {
    const found = `${marks.length - counted.length} of the ${marks.length} marks are left out of Aida's K and κ`;
    notes.push(`${found}: their surveyed or computed height is not above sea level.`);
  }
  if (counted.length === 0) {
    warnings.push(
      "No mark of the survey counts, so there is no K or κ. See survey.csv, and check the datum of the heights.",
    );
  }
  // To ask for the shore is to accept that marks are moved.
  const far = spec.nearest === "wet" ? unreached(problem, marks).sort((a, b) => b.distance - a.distance) : [];
  if (far.length > 0) {
    warnings.push(
      `The water did not come near ${far.length} of the ${marks.length} marks. "${far[0].name}" takes its level from ` +
        `${rounded(far[0].distance, 3)} m away, so K and κ may look too good. Check the topography and the positions of the marks.`,
    );
  }
  return { marks, summary, notes, warnings };
}

/** The content of survey.csv. */
export function surveyText(marks: MatchedMark[]): string {
  const rows = marks.map((mark) => {
    const { name, at, height, computed, distance } = mark;
    return csvRow([name, ...at, height, computed, counts(mark) ? height / computed : undefined, distance]);
  });
  return csvRow(["name", "x", "y", "height", "computed", "ratio", "distance"]) + rows.join("");
}

/** The marks in order along x or y, whichever they spread over more. */
export function alongCoast(marks: MatchedMark[], { sphere }: Pick<Problem, "sphere">) {
  const [[west, east], [south, north]] = [0, 1].map((k) => rangeOf(Float64Array.from(marks, ({ at }) => at[k])));
  const metric = metricOf(sphere);
  const k = (east - west) * metric.east((south + north) / 2) > (north - south) * metric.north ? 0 : 1;
  const sorted = marks.toSorted((a, b) => a.at[k] - b.at[k]);
  return {
    axis: k === 0 ? ("x" as const) : ("y" as const),
    places: sorted.map(({ at }) => at[k]),
    surveyed: sorted.map(({ height }) => height),
    computed: sorted.map(({ computed }) => computed),
  };
}
