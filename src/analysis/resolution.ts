// Whether a case's mesh is fine enough for its wave, for `seiche check`.
import { rounded } from "../case/case.ts";
import { jsBackend } from "../kernel/js.ts";
import type { Forecast } from "../run/check.ts";
import { edgeLengths, mainWaveOf } from "./case-wave.ts";
import { type Arrival, allowedErrors, arrivalOf, errorCurves, FEWEST_EDGES, isWithin } from "./error-curves.ts";
import { harmOf, type Leg, routeOf } from "./route.ts";
import { LARGEST_KH, measureModes, type Trial } from "./triangles.ts";

export interface Resolution {
  /** The wave and how it arrives, each with a label. */
  facts: string[][];
  arrival: Arrival;
  warning?: string;
}

const WARNED: Arrival = { loss: 0.1, lag: 0.1 };
/** Finer tori than this take too long for a check, and the errors are regular by then. */
const FINEST = 32;
/** Below this share of the longest step, the errors hardly change. */
const LEAST_STEP_SHARE = 0.25;

export const percent = (share: number): string => `${rounded(Number((100 * share).toFixed(2)), 2)} %`;
export const lateness = (lag: number): string =>
  `${rounded(Number(Math.abs(lag).toFixed(3)), 2)} periods ${lag < 0 ? "early" : "late"}`;
export const metres = (length: number): string =>
  length < 1e4 ? `${rounded(length, 3)} m` : `${rounded(length / 1e3, 3)} km`;

/** The scheme as it works where the wave suffers most: at that kh, and with the case's step. */
async function trialFor({ prepared, step }: Forecast, legs: Leg[]): Promise<Trial> {
  const { model } = prepared.case.spec;
  const { scheme } = prepared.problem;
  const sum = (value: (leg: Leg) => number) => legs.reduce((all, leg) => all + harmOf(leg) * value(leg), 0);
  const mean = (name: "kh" | "rate") => sum((leg) => leg[name]) / sum(() => 1);
  const trial: Trial = {
    model,
    scheme,
    kh: Math.min(LARGEST_KH, mean("kh")),
    jitter: 0,
    directions: [0],
    backend: jsBackend(),
  };
  const [{ courant }] = await measureModes(trial, FEWEST_EDGES);
  const share = Math.max(LEAST_STEP_SHARE, Math.min(1, (step * mean("rate")) / courant));
  return { ...trial, scheme: { ...scheme, cfl: share * scheme.cfl } };
}

/** Undefined if the case has no small wave that goes anywhere. */
export async function resolutionOf(forecast: Forecast): Promise<Resolution | undefined> {
  const { prepared } = forecast;
  const lengths = edgeLengths(prepared.problem.mesh, prepared.problem.sphere);
  const wave = mainWaveOf(prepared, lengths);
  const { gauge, legs } = wave ? routeOf(prepared, wave, lengths) : { legs: [] };
  if (!wave || legs.length === 0) return undefined;

  const curves = errorCurves(await trialFor(forecast, legs), FINEST);
  async function arrivalWith(sizeFactor: number): Promise<Arrival> {
    const sum = { damping: 0, lag: 0 };
    for (const { edges, periods } of legs) {
      const [{ damping, lag }] = await curves(edges / sizeFactor);
      sum.damping += periods * damping;
      sum.lag += periods * lag;
    }
    return arrivalOf([sum]);
  }
  const arrival = await arrivalWith(1);
  const fewest = legs.reduce((least, { edges }) => Math.min(least, edges), Infinity);
  const way = `${metres(legs.reduce((sum, { length }) => sum + length, 0))}${gauge ? `, at the gauge ${gauge}` : ""}`;
  const fate = `about ${percent(arrival.loss)} of its height lost, and ${lateness(arrival.lag)}, after ${way}`;
  const facts = [
    ["Wave", `${rounded(wave.period, 3)} s, from ${wave.origin}, on at least ${rounded(fewest, 2)} edges a wavelength`],
    ["Its error", fate],
  ];
  if (isWithin(arrival, WARNED)) return { facts, arrival };

  let factor = 1;
  while (factor > 1e-3 && !isWithin(await arrivalWith(factor), allowedErrors)) factor *= 0.95;
  const warning = [
    `Warning: the mesh is too coarse for the wave from ${wave.origin}: ${fate}.`,
    `Multiply the sizes on its way by ${rounded(factor, 2)}, to keep it within ${percent(allowedErrors.loss)} and ${allowedErrors.lag} periods.`,
    ...(prepared.problem.adapt ? ["This is for the first mesh, and a moving one may do better."] : []),
  ];
  return { facts, arrival, warning: warning.join(" ") };
}
