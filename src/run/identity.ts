// Whether two runs solve the same problem, so that one may go on from the other's checkpoint.
import { createHash } from "node:crypto";
import { isMapping } from "../case/schema/values.ts";
import type { CaseSpec } from "../case/schema.ts";
import type { Signal } from "../physics/signal.ts";
import type { PreparedCase } from "../setup/prepare.ts";
import type { Body } from "../structures/body.ts";

/** Keys that change nothing that a run has done so far, or that are compared by the values in use. */
const FREE_KEYS =
  /^(description|compare|time\.end|output\.(checkpoint|csv|paraview|maps|runup|gauges|floodDepth|arrival|waves\.profiles))$/;
/** Files count by the numbers that were read from them, so that a case may move to another folder or machine. */
const PATH_KEYS = /\.(file|geo)$/;

const show = (value: unknown): string => (value === undefined ? "not given" : JSON.stringify(value));

/** One line for each key that differs. */
export function changedKeys(before: CaseSpec, now: CaseSpec): string[] {
  function compare(a: unknown, b: unknown, path: string): string[] {
    if (FREE_KEYS.test(path) || (PATH_KEYS.test(path) && typeof a === typeof b)) return [];
    const isList = Array.isArray(a) && Array.isArray(b) && a.length === b.length;
    if (!isList && !(isMapping(a) && isMapping(b))) {
      return show(a) === show(b) ? [] : [`${path} was ${show(a).slice(0, 80)}, and is ${show(b).slice(0, 80)}`];
    }
    const [first, second] = [a, b] as Record<string, unknown>[];
    const keys = first.type === second.type ? Object.keys({ ...first, ...second }) : ["type"];
    return keys.flatMap((key) => compare(first[key], second[key], path ? `${path}.${key}` : key));
  }
  return compare(before, now, "");
}

function digest(...parts: (Float64Array | Int32Array | string | undefined)[]): string {
  const hash = createHash("sha256");
  for (const part of parts) hash.update(part ?? "");
  return hash.digest("hex").slice(0, 16);
}

/** A record may grow, or change after `time`. */
function samplesUpTo(signal: Signal, time: number): Float64Array[] {
  if ("formula" in signal) return [];
  const count = signal.times.findLastIndex((each) => each <= time) + 1;
  return [signal.times.subarray(0, count), signal.values.subarray(0, count)];
}

const pathOf = ({ motion }: Body, time: number) => (motion.type === "forced" ? samplesUpTo(motion.heave, time) : []);

/** Checksums of the numbers that have decided the run up to `time`, by what a message calls them. */
export function digestsOf({ problem, gauges, case: { spec } }: PreparedCase, time: number): Record<string, string> {
  const { mesh, bed, initial, friction, uplift, boundaries, wavemaker, waveWindow } = problem;
  const signals = Object.values(boundaries).flatMap((side) =>
    "eta" in side ? [side.eta] : "flow" in side ? [side.flow] : [],
  );
  // The samples of an exact solution are spread over the whole run, and its keys tell all.
  const records = spec.exact ? [] : signals.flatMap((signal) => samplesUpTo(signal, time));
  const waves = wavemaker?.components.flatMap((wave) => [wave.amplitude, wave.frequency, wave.phase, wave.angle]);
  return {
    "the mesh": digest(mesh.x, mesh.y, mesh.triangles, mesh.boundary.edges, mesh.boundary.sides),
    "the bed": digest(bed),
    "the initial water": digest(initial.eta, initial.u, initial.v),
    "the friction": digest(friction?.n),
    "the porous ground": digest(...Object.values(problem.porous ?? {})),
    "a body": digest(...(problem.bodies ?? []).flatMap((body) => [body.drafts, ...pathOf(body, time)])),
    "the earthquake": digest(uplift?.times.join(), ...(uplift?.frames ?? [])),
    "a boundary's record": digest(...records),
    "the list of gauges": digest(gauges.map(({ name, at }) => `${name},${at}`).join("\n")),
    "the wavemaker's sea, which may depend on time.end,": digest(waves?.join()),
    "the window of output.waves, which ends at time.end,": digest(
      waveWindow && waveWindow.from < time ? String(waveWindow.from) : undefined,
    ),
  };
}
