// How fine must a mesh be, for this wave to travel this far?
import { z } from "zod";
import { rounded } from "../case/case.ts";
import { positive } from "../case/schema/values.ts";
import { InputError } from "../errors.ts";
import { chooseBackend } from "../kernel/choose.ts";
import { groupSpeed, phaseSpeed, wavenumber } from "../physics/dispersion-relation.ts";
import { type Arrival, allowedErrors, arrivalOf, errorCurves, FEWEST_EDGES, isWithin } from "./error-curves.ts";
import { airyWavenumber } from "./models.ts";
import { between, readFlags } from "./options.ts";
import { LARGEST_KH, readSchemes, type Trial, type TrialOptions, trialKeys } from "./triangles.ts";

/** Lengths and times are numbers in SI, or texts with a unit, as in "3000 km". */
export interface WaveOptions extends TrialOptions {
  depth: number | string;
  distance: number | string;
  /** One of these two. */
  period?: number | string;
  wavelength?: number | string;
  /** The share of its height that the wave may lose; 0.05 by default. */
  loss?: number;
  /** The periods by which it may be late or early; 0.05 by default. */
  lag?: number;
  gravity?: number | string;
}

/** The wave's arrival over a mesh of this `size` [m], which has this many `edges` in a wavelength. */
export type MeshOutcome = Arrival & { size: number; edges: number };

export interface MeshAdvice {
  /** In SI, under the model. */
  wave: { depth: number; distance: number; period: number; wavelength: number; kh: number };
  allowed: Arrival;
  /** The periods by which the model itself is late against Airy's theory. No mesh mends that. */
  modelLag: number;
  /** The coarsest mesh that is good enough, as all finer ones are; and some on both sides of it. */
  schemes: (MeshOutcome & { scheme: string; around: MeshOutcome[] })[];
}

const optionsSchema = z.strictObject({
  ...trialKeys,
  depth: positive("length"),
  distance: positive("length"),
  period: positive("time").optional(),
  wavelength: positive("length").optional(),
  loss: between(1e-4, 0.9).default(allowedErrors.loss),
  lag: between(1e-4, 1000).default(allowedErrors.lag),
  gravity: positive("acceleration").default(9.81),
});

function waveOf({ model, depth, distance, period, wavelength, gravity }: z.output<typeof optionsSchema>) {
  if ((period === undefined) === (wavelength === undefined))
    throw new InputError("Give either --period or --wavelength.");
  const k = period ? wavenumber(model, (2 * Math.PI) / period, depth, gravity) : (2 * Math.PI) / Number(wavelength);
  const length = (2 * Math.PI) / k;
  if (model.type !== "shallow-water" && !(k * depth <= LARGEST_KH)) {
    throw new InputError(
      `Under ${model.type} this wave is shorter than the ${rounded(depth)} m of depth, which no model here can carry. Give a longer wave.`,
    );
  }
  return { depth, distance, period: length / phaseSpeed(model, k, depth, gravity), wavelength: length, kh: k * depth };
}

/** The smallest cell of a real mesh shortens the step, so a shorter one is tried too. */
const STEP_SHARES = [1, 0.5];
/**
 * The search runs down, by this factor at a time, from the first of these edges in a wavelength that is good with room
 * to spare. One good mesh would not do, since errors of the speed can cancel on it.
 */
const SEARCH = { from: [16, 24, 32, 48, 64, 1e6], room: 1.25, by: 1.01 };

export async function meshForWave(given: WaveOptions): Promise<MeshAdvice> {
  const options = readFlags(optionsSchema, given);
  const { model, depth, distance, gravity, jitter, loss, lag } = options;
  const [wave, schemes] = [waveOf(options), readSchemes(options)];
  const k = wave.kh / depth;
  const periods = distance / groupSpeed(model, k, depth, gravity) / wave.period;
  const trial = {
    model,
    jitter,
    kh: wave.kh,
    directions: [0, 30],
    backend: await chooseBackend({ backend: options.backend, threads: 1 }),
  };

  const answers: MeshAdvice["schemes"] = [];
  for (const { name, scheme } of schemes) {
    const curves = STEP_SHARES.map((share) =>
      errorCurves({ ...trial, scheme: { ...scheme, cfl: share * scheme.cfl } } as Trial),
    );
    async function outcomeAt(edges: number): Promise<MeshOutcome> {
      const errors = [];
      for (const curve of curves) errors.push(...(await curve(edges)));
      const sums = errors.map(({ damping, lag }) => ({ damping: periods * damping, lag: periods * lag }));
      return { size: wave.wavelength / edges, edges, ...arrivalOf(sums) };
    }
    let best: MeshOutcome | undefined;
    for (const edges of SEARCH.from) {
      const outcomes = [await outcomeAt(edges), await outcomeAt(edges / SEARCH.room)];
      if (!outcomes.every((outcome) => isWithin(outcome, { loss, lag }))) continue;
      best = outcomes[0];
      break;
    }
    if (!best) {
      throw new InputError(
        `No mesh carries this wave so far under ${name}. Give a shorter --distance, or allow more --loss and --lag.`,
      );
    }
    while (best.edges / SEARCH.by >= FEWEST_EDGES) {
      const next = await outcomeAt(best.edges / SEARCH.by);
      if (!isWithin(next, { loss, lag })) break;
      best = next;
    }
    const around: MeshOutcome[] = [];
    for (const factor of [2, 1.5, 1, 0.75, 0.5])
      if (best.edges / factor >= FEWEST_EDGES) around.push(await outcomeAt(best.edges / factor));
    answers.push({ scheme: name, ...best, around });
  }
  const modelLag = (distance * (k - airyWavenumber((2 * Math.PI) / wave.period, depth, gravity))) / (2 * Math.PI);
  return { wave, allowed: { loss, lag }, modelLag, schemes: answers };
}
