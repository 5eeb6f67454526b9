// The complex frequency of our own schemes, measured by running a small wave round a torus.
import { z } from "zod";
import { modelSchema } from "../case/schema/method.ts";
import { type CaseSpec, caseSchema } from "../case/schema.ts";
import { type Backend, chooseBackend } from "../kernel/choose.ts";
import { phaseSpeed } from "../physics/dispersion-relation.ts";
import { refuseConflicts } from "../setup/check-scheme.ts";
import { schemeOf } from "../setup/integrator.ts";
import type { Problem } from "../solver/problem.ts";
import { createSimulation } from "../solver/simulation.ts";
import { frequencyRatio } from "./amplification.ts";
import { type Complex, conjugate, plus, times, turn } from "./complex.ts";
import { between, listOf, type Part, readFlags } from "./options.ts";
import { type Direction, directions, meshOfTori } from "./torus.ts";

export interface Trial extends Pick<CaseSpec, "model">, Pick<Problem, "scheme"> {
  kh: number;
  jitter: number;
  directions: Direction[];
  backend: Backend;
}

export interface TriangleMode {
  /** Between the wave and the nearest edge [degrees]. */
  direction: number;
  /** In a wavelength. */
  edges: number;
  /** √(g h) Δt over the edge. */
  courant: number;
  /** Numerical over the model's exact frequency. The wave keeps exp(−2π im) of its height in a period. */
  frequency: Complex;
}

/** The wave is then as long as the water is deep. */
export const LARGEST_KH = 2 * Math.PI;
/** Over the depth. The wave is too low to steepen, and limiters treat it as they would a high one. */
const AMPLITUDE = 1e-6;
/** A quarter of a period apart. The start is not one, so that a method that looks back has got going. */
const SAMPLES = 5;
/** The first few steps aim at the time in which a long wave runs this many edges, and so show the length of a step. */
const FAR = 1000;

/**
 * The start excites the wave and, a little, the one that runs against it. Their factors are μ and its conjugate, so that
 * the samples obey a[n+1] = 2 Re μ a[n] − |μ|² a[n−1]. This fits the two real numbers by least squares (Prony's method).
 */
function factorOf(samples: Complex[]): Complex {
  const inner = (i: number, j: number) =>
    plus(...samples.slice(2).map((_, n) => times(samples[n + i], conjugate(samples[n + j])))).re;
  const determinant = inner(1, 1) * inner(0, 0) - inner(1, 0) ** 2;
  const re = (inner(2, 1) * inner(0, 0) - inner(2, 0) * inner(1, 0)) / (2 * determinant);
  const square = (inner(2, 1) * inner(1, 0) - inner(2, 0) * inner(1, 1)) / determinant;
  return { re, im: Math.sqrt(Math.max(0, square - re * re)) };
}

/** All directions share one run, in units of the edge and of gravity. */
export async function measureModes(trial: Trial, edges: number): Promise<TriangleMode[]> {
  const { scheme, model, kh, backend } = trial;
  const { mesh, tori } = meshOfTori(trial.directions, edges, trial.jitter);
  const depth = model.type === "shallow-water" ? 1 : (kh * edges) / (2 * Math.PI);
  const [eta, u, v] = [0, 1, 2].map(() => new Float64Array(mesh.x.length));
  const waves = tori.map((torus) => {
    const k = (2 * Math.PI) / torus.wavelength;
    const speed = phaseSpeed(model, k, depth, 1);
    for (let i = torus.vertices[0]; i < torus.vertices[1]; i++) {
      eta[i] = AMPLITUDE * depth * Math.cos(k * mesh.x[i]);
      u[i] = (speed * eta[i]) / depth;
    }
    return { ...torus, k, omega: k * speed, samples: [] as Complex[] };
  });
  const problem = {
    ...{
      mesh,
      gravity: 1,
      seaLevel: 0,
      bed: eta.map(() => -depth),
      initial: { eta, u, v },
      boundaries: {},
      gauges: [],
    },
    ...{ scheme, model: model.type === "shallow-water" ? undefined : model },
  };

  const simulation = await createSimulation(problem, backend);
  try {
    // A whole number of steps between samples keeps the step as long as it is in a real run.
    await simulation.advance(FAR / Math.sqrt(depth));
    const [start, step] = [simulation.time, simulation.time / simulation.steps];
    const interval = 0.999 * step * Math.max(1, Math.round(Math.PI / (2 * waves[0].omega * step)));
    for (let n = 1; n <= SAMPLES; n++) {
      while (simulation.time < start + n * interval) await simulation.advance(start + n * interval);
      const { eta, area } = await simulation.fields();
      for (const { vertices, k, samples } of waves) {
        let sum = { re: 0, im: 0 };
        for (let i = vertices[0]; i < vertices[1]; i++)
          if (area[i] > 0) sum = plus(sum, times(area[i] * eta[i], turn(k * mesh.x[i])));
        samples.push(sum);
      }
    }
    return waves.map(({ direction, wavelength, omega, samples }) => ({
      ...{ direction, edges: wavelength, courant: (Math.sqrt(depth) * simulation.time) / simulation.steps },
      frequency: frequencyRatio(factorOf(samples), omega * interval),
    }));
  } finally {
    simulation.close();
  }
}

/** What the analyses of triangles share. */
export interface TrialOptions {
  /** A wave this small needs f64, which the GPU lacks. */
  backend?: "auto" | "native" | "wasm" | "js";
  /** As in a case; shallow-water by default. */
  model?: Part;
  /** As in a case; fv and rd by default. */
  schemes?: Part[];
  /** The farthest that a node lies from its place among equilateral triangles, in edges; 0 by default. */
  jitter?: number;
}

export const trialKeys = {
  model: modelSchema.prefault("shallow-water"),
  schemes: z.array(z.unknown()).min(1).default(["fv", "rd"]),
  jitter: between(0, 0.3).default(0),
  backend: z.enum(["auto", "native", "wasm", "js"]).optional(),
};

function schemeName(given: unknown): string {
  const settings = Object.entries(Object(given)).map(([key, value]) => (key === "type" ? value : `${key}=${value}`));
  return typeof given === "string" ? given : settings.join(" ");
}

/** Each with the name that it was given by. What a case could not combine is refused here too. */
export function readSchemes({ schemes, model }: { schemes: unknown[]; model: CaseSpec["model"] }) {
  const basin = { mesh: { rectangle: { x: [0, 1], y: [0, 1] }, size: 1 }, bed: -1, time: { end: 1 } };
  return schemes.map((scheme) => {
    const spec = { ...readFlags(caseSchema, { ...basin, model, scheme }), title: "", constants: {} };
    const choices = { scheme: schemeOf(spec), model: model.type === "shallow-water" ? undefined : model };
    refuseConflicts({ place: (path) => `--${path.join(".")}` }, choices);
    return { name: schemeName(scheme), scheme: choices.scheme };
  });
}

export interface TriangleOptions extends TrialOptions {
  /** In a wavelength. */
  edges?: number[];
  /** 1 by default. Under shallow-water it does not matter, and the rows have 0. */
  kh?: number[];
}

export type TriangleRow = TriangleMode & { scheme: string; kh: number };

const optionsSchema = z.strictObject({
  ...trialKeys,
  edges: listOf(4, 256).default([6, 8, 12, 16, 24, 32, 48]),
  kh: listOf(0.001, LARGEST_KH).default([1]),
});

export async function analyseTriangles(given: TriangleOptions = {}): Promise<TriangleRow[]> {
  const options = readFlags(optionsSchema, given);
  const schemes = readSchemes(options);
  const backend = await chooseBackend({ backend: options.backend, threads: 1 });
  const rows: TriangleRow[] = [];
  for (const { name, scheme } of schemes) {
    for (const kh of options.model.type === "shallow-water" ? [0] : options.kh) {
      for (const edges of options.edges) {
        const modes = await measureModes({ ...options, scheme, kh, directions, backend }, edges);
        rows.push(...modes.map((mode) => ({ scheme: name, kh, ...mode })));
      }
    }
  }
  return rows;
}
