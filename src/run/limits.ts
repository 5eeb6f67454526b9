// How much a run may record, and the disk that this needs (docs/reference/limits.md).
import { existsSync, statfsSync } from "node:fs";
import { dirname, resolve } from "node:path";
import { type Case, faultAt, type KeyPath, rounded, together } from "../case/case.ts";
import { FRAME_VARIABLES, MAXIMUM_VARIABLES } from "../io/ugrid-variables.ts";
import type { MapPlan } from "../results/hazard-maps.ts";
import { MAP_VARIABLES } from "../results/names.ts";
import { gaugeQuantities } from "../results/result.ts";
import { outputCount } from "../results/timing.ts";
import type { Nest } from "../setup/nests.ts";
import type { PreparedCase } from "../setup/prepare.ts";
import { waveWindowOf } from "../setup/water/wave-window.ts";
import { lineQuantities } from "../solver/lines.ts";
import { bodyQuantities } from "../structures/body.ts";

/** Samples stay in memory until the end, at 8 bytes a value, and twice over while they are joined. */
const MOST = { frames: 1e6, samples: 1e7, values: 5e8, periods: 1e5 };
/** A number in a CSV file, with all its digits. */
const CELL_BYTES = 20;

export function sizeText(bytes: number): string {
  const [unit, size] = bytes < 1e9 ? ["MB", 1e6] : bytes < 1e12 ? ["GB", 1e9] : ["TB", 1e12];
  return `${rounded(bytes / size, 2)} ${unit}`;
}

const countText = (count: number) => (count < 1e9 ? String(count) : count.toExponential(1).replace("+", ""));

/** Rounded up, so that the value in a message is accepted. */
const atLeast = (interval: number) => `${rounded(1.06 * interval, 2)} s`;

/** What the case alone decides, so that a slip is refused before a mesh is made. */
export async function checkCounts(loaded: Case): Promise<void> {
  const { output, time } = loaded.spec;
  const window = waveWindowOf(loaded.spec);
  const limit = (path: KeyPath, what: keyof typeof MOST, span: number, interval?: number) => () => {
    if (!interval || span / interval <= MOST[what]) return;
    const found = `${interval} s makes ${countText(Math.ceil(span / interval))} ${what} in ${rounded(span)} s`;
    const remedy = `Take ${atLeast(span / MOST[what])} or more, or a shorter run.`;
    throw faultAt(loaded, path, `${found}, and the limit is ${MOST[what]}. ${remedy}`);
  };
  const period = output.waves?.period ? ["output", "waves", "period"] : ["wavemaker", "period"];
  await together([
    limit(["output", "every"], "frames", time.end, output.every),
    limit(["output", "gaugeEvery"], "samples", time.end, output.gaugeEvery),
    limit(period, "periods", time.end - (output.waves?.from ?? 0), window?.period),
  ]);
}

/** Of gauges.csv, bodies.csv and lines.csv. */
const columnsOf = ({ gauges, problem: { bodies = [], lines = [] } }: PreparedCase): number =>
  1 +
  gauges.length * gaugeQuantities.length +
  bodies.length * bodyQuantities.length +
  lines.length * lineQuantities.length;

/** Without `gaugeEvery` there is one a step, and a run does not know its steps beforehand. */
function samplesOf({ case: { spec } }: PreparedCase, steps: number): number {
  return spec.output.gaugeEvery ? outputCount(spec.output.gaugeEvery, spec.time.end) : steps;
}

const valuesOfNest = ({ points, every }: Nest, end: number): number =>
  outputCount(every, end) * points.x.length * gaugeQuantities.length;

function checkNests({ case: loaded, nests }: PreparedCase): void {
  for (const nest of nests) {
    const values = valuesOfNest(nest, loaded.spec.time.end);
    if (values <= MOST.values) continue;
    const found = `A sample every ${nest.every} s makes ${countText(values)} values, and the limit is ${MOST.values}.`;
    const remedy = `Give "every" as ${atLeast((nest.every * values) / MOST.values)} or more.`;
    throw faultAt(loaded, ["output", "nests", nest.name], `${found} ${remedy}`);
  }
}

export function checkSamples(prepared: PreparedCase): void {
  checkNests(prepared);
  const [samples, columns] = [samplesOf(prepared, 0), columnsOf(prepared)];
  if (samples * columns <= MOST.values) return;
  const found = `${samples} samples of ${columns} values are ${countText(samples * columns)} in all`;
  const remedy = `Take ${atLeast((prepared.case.spec.time.end * columns) / MOST.values)} or more, or fewer gauges.`;
  throw faultAt(prepared.case, ["output", "gaugeEvery"], `${found}, and the limit is ${MOST.values}. ${remedy}`);
}

export interface DiskNeed {
  frames: number;
  samples: number;
  /** In bytes. */
  ofFrames: number;
  ofSamples: number;
  total: number;
}

/** It leaves out the report and the checkpoint, which do not grow as the run goes. */
export function diskNeed(prepared: PreparedCase, maps: MapPlan[], steps = 0): DiskNeed {
  const { output, time } = prepared.case.spec;
  const { mesh, adapt, breaking } = prepared.problem;
  const [nodes, ofTriangles] = [mesh.x.length, 4 * mesh.triangles.length];
  const [frames, samples] = [outputCount(output.every, time.end), samplesOf(prepared, steps)];
  const variables = FRAME_VARIABLES.length + (adapt ? 2 : 0) + (breaking ? 1 : 0);
  // Each file for ParaView repeats the mesh, and gives places and velocities a third component.
  const ofVtu = output.paraview ? 8 * nodes * (variables + 4) + ofTriangles : 0;
  const ofFrames = frames * (8 * nodes * variables + ofVtu);
  const ofSamples = samples * columnsOf(prepared) * CELL_BYTES;
  // The maps of a moving mesh have three more variables and their own triangles, which take as much as three.
  const ofBackground = (adapt?.background ?? 0) ** 2 * (MAXIMUM_VARIABLES.length + 9);
  const ofMaxima = 8 * nodes * (MAXIMUM_VARIABLES.length + 3 + ofBackground) + ofTriangles;
  const ofMaps = maps.reduce((sum, { cells }) => sum + 4 * MAP_VARIABLES.length * cells.columns * cells.rows, 0);
  const ofFinal = output.csv ? 12 * nodes * CELL_BYTES : 0;
  const ofNests = prepared.nests.reduce((sum, nest) => sum + 8 * valuesOfNest(nest, time.end), 0);
  return { frames, samples, ofFrames, ofSamples, total: ofFrames + ofSamples + ofMaxima + ofMaps + ofFinal + ofNests };
}

/** That of so many runs. */
export const manyOf = (need: DiskNeed, runs: number): DiskNeed =>
  Object.fromEntries(Object.entries(need).map(([key, one]) => [key, runs * one])) as unknown as DiskNeed;

/** The bytes that are free at a path which may not exist yet. Some disks do not say. */
function roomAt(path: string): number {
  let nearest = resolve(path);
  while (!existsSync(nearest)) nearest = dirname(nearest);
  try {
    const { blocks, bavail, bsize } = statfsSync(nearest);
    return blocks > 0 ? bavail * bsize : Infinity;
  } catch {
    return Infinity;
  }
}

/** `reused` is the bytes of the files there that the run replaces or continues. */
export function checkRoom(loaded: Case, need: DiskNeed, folder: string, reused = 0): void {
  const room = roomAt(folder) + reused;
  if (need.total <= room) return;
  const [key, cause] =
    need.ofFrames >= need.ofSamples ? ["every", `${need.frames} frames`] : ["gaugeEvery", `${need.samples} samples`];
  const found = `With ${cause} the results need about ${sizeText(need.total)}, and the disk of ${folder} has room for ${sizeText(room)}.`;
  throw faultAt(loaded, ["output", key], `${found} Record less often, make room, or name an --out on another disk.`);
}
