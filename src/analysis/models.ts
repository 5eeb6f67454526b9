// Small waves under each model, against Airy's theory.
import { z } from "zod";
import { flumeModelSchema } from "../case/schema/flume.ts";
import { modelSchema } from "../case/schema/method.ts";
import { InputError } from "../errors.ts";
import type { FlumeModel } from "../flume/options.ts";
import { MADSEN_SORENSEN_B as B, type Equations, NWOGU_ALPHA } from "../physics/dispersion-relation.ts";
import { listOf, type Part, readFlags } from "./options.ts";

export type Model = Equations | FlumeModel;

/** v ↦ v − bend h² v_xx − slope h h_x v_x */
type Operator = [bend: number, slope: number];
const IDENTITY: Operator = [0, 0];

/** Over a mild slope every model is η_t + (h Q u)_x = 0 and L u_t + g R η_x = 0. */
function operatorsOf(model: Model): Record<"L" | "R" | "Q", Operator> {
  const averaged = (L: Operator, R: Operator) => ({ L, R, Q: IDENTITY });
  switch (model.type) {
    case "shallow-water":
      return averaged(IDENTITY, IDENTITY);
    case "green-naghdi":
      return averaged([model.alpha / 3, model.alpha], [(model.alpha - 1) / 3, model.alpha - 1]);
    case "modified-peregrine":
      return averaged([1 / 3, 1], IDENTITY);
    case "do-carmo":
      return averaged([(1 + model.beta) / 3, 1 + model.alpha], [(2 * model.beta) / 3, 2 * model.alpha]);
    case "madsen-sorensen":
      return averaged([B + 1 / 3, 2 * B + 1], [B, 2 * B]);
    case "enhanced-boussinesq":
      return averaged([model.alpha, 1], [model.beta, 2 * model.beta]);
    case "nwogu":
    case "wei-kirby": {
      const alpha = "alpha" in model ? model.alpha : NWOGU_ALPHA;
      const level = Math.sqrt(1 + 2 * alpha) - 1;
      return { L: [-alpha, -2 * level], R: IDENTITY, Q: [-alpha - 1 / 3, -2 * level - 1] };
    }
  }
}

export interface LinearWave {
  /** Both over √(g h). */
  phaseSpeed: number;
  groupSpeed: number;
  /** γ in A_x / A = −γ h_x / h, for the amplitude A. Green's law has 1/4. */
  shoaling: number;
}

export function airyWave(kh: number): LinearWave {
  const phaseSpeed = Math.sqrt(Math.tanh(kh) / kh);
  const G = (2 * kh) / Math.sinh(2 * kh);
  return {
    phaseSpeed,
    groupSpeed: (phaseSpeed * (1 + G)) / 2,
    shoaling: (G * (1 - kh * Math.tanh(kh))) / (1 + G) ** 2,
  };
}

/** For an angular frequency, by Newton's method from Eckart's estimate. */
export function airyWavenumber(omega: number, depth: number, g: number): number {
  const deepWater = (omega * omega * depth) / g;
  let kh = deepWater / Math.sqrt(Math.tanh(deepWater));
  for (let trip = 0; trip < 6; trip++) {
    const { phaseSpeed, groupSpeed } = airyWave(kh);
    kh -= (kh * phaseSpeed - Math.sqrt(deepWater)) / groupSpeed;
  }
  return kh / depth;
}

/**
 * The shoaling is that of the model's own terms in the slope, by the WKB method: the phases that the operators add at
 * first order in the slope must cancel. Rates are logarithmic derivatives by the depth, at one frequency.
 */
export function modelWave(model: Model, kh: number): LinearWave {
  const { L, R, Q } = operatorsOf(model);
  const symbol = ([bend]: Operator) => 1 + bend * kh * kh;
  const share = (operator: Operator) => 1 - 1 / symbol(operator);
  const phaseSpeed = Math.sqrt((symbol(R) * symbol(Q)) / symbol(L));
  const groupRatio = 1 + share(R) + share(Q) - share(L);
  const ofK = 1 / (2 * groupRatio) - 1;
  const added = (operator: Operator, rate: number) =>
    share(operator) * (2 * rate + ofK) + (operator[1] * kh * kh) / symbol(operator);
  // The rates of η_x and of u, less that of the amplitude.
  const [ofSlope, ofU] = [ofK, ofK + 2 * (1 + ofK) * (share(R) - share(L))];
  const imbalance = added(R, ofSlope) + added(Q, ofU) - added(L, ofU) - ofK;
  return { phaseSpeed, groupSpeed: phaseSpeed * groupRatio, shoaling: imbalance / (2 * groupRatio) };
}

/** Its type, with its constants. */
export function modelName(model: Model): string {
  const constants = Object.entries(model).filter(([key]) => key === "alpha" || key === "beta");
  const isFixed = model.type === "nwogu" && constants[0]?.[1] === NWOGU_ALPHA;
  return [model.type, ...(isFixed ? [] : constants.map(([key, value]) => `${key}=${value}`))].join(" ");
}

const typesOf = (schema: typeof modelSchema | typeof flumeModelSchema): string[] =>
  schema.out.options.map((option) => option.shape.type.value);
const everyModel = [...new Set([...typesOf(modelSchema), ...typesOf(flumeModelSchema)])].toSpliced(1, 0, {
  type: "green-naghdi",
  alpha: 1,
} as never);

export interface ModelOptions {
  /** As a case or the flume names them; all by default. */
  models?: Part[];
  kh?: number[];
}

/** The model's wave, and Airy's of the same length. */
export type ModelRow = LinearWave & { model: string; kh: number; airy: LinearWave };

const optionsSchema = z.strictObject({
  models: z.array(z.unknown()).min(1).default(everyModel),
  kh: listOf(0.001, 100).default([0.5, 1, 2, 3]),
});

export function readModel(given: unknown): Model {
  const type = typeof given === "string" ? given : Object(given).type;
  const known = everyModel.filter((name) => typeof name === "string");
  if (!known.includes(type))
    throw new InputError(`--model: There is no model "${type}". Give one of ${known.join(", ")}.`);
  const schema: z.ZodType<Model> = typesOf(flumeModelSchema).includes(type) ? flumeModelSchema : modelSchema;
  return readFlags(z.object({ model: schema }), { model: given }).model;
}

export function analyseModels(options: ModelOptions = {}): ModelRow[] {
  const { models, kh } = readFlags(optionsSchema, options);
  return models
    .map(readModel)
    .flatMap((model) => kh.map((kh) => ({ model: modelName(model), kh, ...modelWave(model, kh), airy: airyWave(kh) })));
}
