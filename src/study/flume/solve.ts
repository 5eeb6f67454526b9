// Smooth waves in one dimension, by methods that share no code with the schemes on triangles.
import { z } from "zod";
import { rounded } from "../../case/case.ts";
import { readOptions } from "../../case/options.ts";
import { flumeModelSchema, flumeSchema } from "../../case/schema/flume.ts";
import { interval, positive, quantity } from "../../case/schema/values.ts";
import { InputError, RunError } from "../../errors.ts";
import { equationsOf } from "../../flume/equations.ts";
import { type System, stepperOf, type Water } from "../../flume/integrators.ts";
import { createLine, type Line } from "../../flume/line.ts";
import { type Field, largestOf } from "../../flume/ring.ts";

/** At a place: the level above still water, and the model's own velocity or else the discharge. */
type Start = { eta: number; u?: number; discharge?: number };
/** What the level [m/s] and the discharge [m²/s²] gain in a second. */
export type Source = (at: { x: number; t: number; eta: number; discharge: number }) => {
  eta?: number;
  discharge?: number;
};

const callable = <F>() => z.custom<F>((value) => typeof value === "function", "Give a function.");

const optionsSchema = flumeSchema.extend({
  model: flumeModelSchema,
  nodes: flumeSchema.shape.nodes.unwrap(),
  x: interval("length"),
  ends: z.enum(["walls", "periodic"]).default("walls"),
  gravity: positive("acceleration").default(9.81),
  depth: z.union([z.number(), callable<(x: number) => number>()]),
  initial: callable<(x: number) => Start>(),
  source: callable<Source>().optional(),
  times: z
    .array(quantity("time", z.number().min(0)))
    .min(1)
    .refine((times) => times.every((t, k) => k === 0 || t > times[k - 1]), "Give rising times."),
  gauges: z.array(quantity("length")).default([]),
});

type Named<Part extends { type: string }> = Part["type"] | Part;
type ModelOptions = z.input<typeof flumeModelSchema.out>;

export interface FlumeOptions {
  model: Named<ModelOptions>;
  /** The two ends [m]. */
  x: readonly [number, number];
  /** Walls by default. */
  ends?: "walls" | "periodic";
  /** The number of equal intervals; a power of two for Fourier series. */
  nodes: number;
  /** Of still water [m]. */
  depth: number | ((x: number) => number);
  gravity?: number;
  initial(x: number): Start;
  source?: Source;
  /** Of the frames [s]. The run starts at 0, and ends with the last. */
  times: readonly number[];
  /** Places at which the level is kept after every step. */
  gauges?: readonly number[];
  derivatives?: "differences" | "fourier";
  integrator?: "rk45" | { type: "rk45"; tolerance?: number } | { type: "rk3" | "lw3e"; step: number };
}

/** Integrals over the flume, over density and width. With K for u and its dispersive part: */
export interface Invariants {
  /** ∫ η */
  volume: number;
  /** ∫ K */
  circulation: number;
  /** ∫ η K */
  impulse: number;
  energy: number;
}

export interface FlumeFrame {
  time: number;
  eta: Float64Array;
  /** The model's own velocity. That is the mean over the depth, except under `nwogu`. */
  u: Float64Array;
  discharge: Float64Array;
  invariants: Invariants;
  /** Between the nodes. */
  at(x: number): { eta: number; u: number; discharge: number };
}

export interface FlumeResult {
  /** The nodes, both ends among them. */
  x: Float64Array;
  frames: FlumeFrame[];
  gauges: { times: Float64Array; eta: Float64Array[] };
  steps: number;
  /** How often the model's elliptic equation was solved. */
  solves: number;
}

/** A step under this share of the time in which a long wave passes a node means that the run has blown up. */
const SHORTEST_STEP = 1e-4;

function sampled(line: Line, name: string, value: (x: number, i: number) => number, parity?: number): Field {
  const values = line.x.map(value);
  const bad = values.findIndex((each) => !Number.isFinite(each));
  if (bad >= 0)
    throw new InputError(`The flume's ${name} is ${values[bad]} at x = ${rounded(line.x[bad])}. Give a number.`);
  return line.lay(values, parity);
}

function withSource(system: System, line: Line, source: Source): System["rates"] {
  const { ring, equations } = system;
  return (water, t) => {
    const rates = system.rates(water, t);
    const discharge = line.atNodes(equations.discharge(water.eta, water.u));
    const gains = Array.from(line.atNodes(water.eta), (eta, i) =>
      source({ x: line.x[i], t, eta, discharge: discharge[i] }),
    );
    const supply = line.lay(line.x.map((_, i) => gains[i].eta ?? 0));
    // Water that is added brings no momentum.
    const force = line.lay(
      line.x.map((_, i) => gains[i].discharge ?? 0),
      -1,
    );
    const push = equations.velocity(
      water.eta,
      ring.field((i) => force[i] - water.u[i] * supply[i]),
    );
    return { eta: ring.field((i) => rates.eta[i] + supply[i]), u: ring.field((i) => rates.u[i] + push[i]), supply };
  };
}

function frameOf({ equations, g }: System, line: Line, { eta, u }: Water, time: number): FlumeFrame {
  const discharge = equations.discharge(eta, u);
  const { tangential, kinetic } = equations.inertia(eta, u);
  return {
    time,
    eta: line.atNodes(eta),
    u: line.atNodes(u),
    discharge: line.atNodes(discharge),
    invariants: {
      volume: line.integral((i) => eta[i]),
      circulation: line.integral((i) => tangential[i]),
      impulse: line.integral((i) => eta[i] * tangential[i]),
      energy: line.integral((i) => 0.5 * (kinetic[i] + g * eta[i] ** 2)),
    },
    at(x) {
      checkInside([line.x[0], line.x[line.x.length - 1]], x);
      return { eta: line.valueAt(eta, x), u: line.valueAt(u, x), discharge: line.valueAt(discharge, x) };
    },
  };
}

function checkInside([from, to]: number[], x: number): void {
  if (!(x >= from && x <= to))
    throw new InputError(`x = ${x} is outside the flume. Take a place from ${from} to ${to}.`);
}

/** Throws InputError before the first step, and RunError if the water runs dry or the run blows up. */
export function solveFlume(given: FlumeOptions): FlumeResult {
  const options = readOptions(optionsSchema, given, (key) => `The flume's ${key}`);
  const { model, nodes, depth, gravity: g, integrator, source } = options;
  const isFourier = options.derivatives === "fourier";
  if (isFourier && !Number.isInteger(Math.log2(nodes))) {
    throw new InputError(`Fourier series need a power of two for nodes. Take ${2 ** Math.ceil(Math.log2(nodes))}.`);
  }
  for (const place of options.gauges) checkInside(options.x, place);
  const line = createLine(options.x, nodes, options.ends === "walls", isFourier);
  const { ring } = line;
  const d = sampled(line, "depth", (x) => (typeof depth === "number" ? depth : depth(x)));
  const starts = Array.from(line.x, (x) => options.initial(x));
  const eta = sampled(line, "first level", (_, i) => starts[i]?.eta);

  // Nothing in Nwogu's equations divides by the depth, and their one exact wave has a negative one.
  const dryNode = (level: Field) =>
    d.findIndex((still, i) => !(still > 0 && (still + level[i] > 0 || model.type === "nwogu")));
  if (dryNode(eta) >= 0) {
    const place = rounded(line.placeOf(dryNode(eta)));
    throw new InputError(
      `The flume must be under water throughout, and is dry at x = ${place}. End it before the shore.`,
    );
  }
  const equations = equationsOf(model, { ring, g, d });
  const byDischarge = starts.some(({ discharge }) => discharge !== undefined);
  if (byDischarge && starts.some(({ u }) => u !== undefined)) {
    throw new InputError('The flume\'s first water has both "u" and "discharge". Keep one.');
  }
  const motion = sampled(line, "first velocity", (_, i) => starts[i].u ?? starts[i].discharge ?? 0, -1);
  let water: Water = { eta, u: byDischarge ? equations.velocity(eta, motion) : motion };

  let solves = 0;
  function rates({ eta, u }: Water) {
    solves++;
    return {
      eta: ring.slope(equations.discharge(eta, u)).map((outflow) => -outflow),
      u: equations.acceleration(eta, u),
    };
  }
  const free: System = { ring, g, d, equations, rates };
  const stepper = stepperOf(integrator, source ? { ...free, rates: withSource(free, line, source) } : free);

  const crossing = line.dx / Math.sqrt(g * largestOf(d));
  const gaugeTimes = [0];
  const levels = options.gauges.map((place) => [line.valueAt(eta, place)]);
  let [t, longest] = [0, integrator.type === "rk45" ? crossing : integrator.step];
  function fail(what: string, node: number): never {
    const remedy = integrator.type === "rk45" ? "Take more nodes, or lower waves." : "Take a shorter step, or rk45.";
    throw new RunError(`The flume ${what} at t = ${rounded(t)} s, near x = ${rounded(line.placeOf(node))}. ${remedy}`);
  }
  const frames = options.times.map((until) => {
    while (t < until) {
      const parts = Math.max(1, Math.ceil((until - t) / longest - 1e-9));
      const dt = (until - t) / parts;
      const step = stepper(water, t, dt);
      // A step that a frame has cut short says nothing against a longer one.
      longest = step.next >= dt ? Math.max(longest, step.next) : step.next;
      const hasCollapsed = integrator.type === "rk45" && longest < SHORTEST_STEP * Math.min(crossing, until);
      if (hasCollapsed || (step.water && !Number.isFinite(largestOf(step.water.eta) + largestOf(step.water.u)))) {
        fail("blew up", water.u.map(Math.abs).indexOf(largestOf(water.u)));
      }
      if (!step.water) continue;
      [water, t] = [step.water, parts === 1 ? until : t + dt];
      if (dryNode(water.eta) >= 0) fail("ran dry", dryNode(water.eta));
      gaugeTimes.push(t);
      for (const [k, place] of options.gauges.entries()) levels[k].push(line.valueAt(water.eta, place));
    }
    return frameOf(free, line, water, until);
  });
  const gauges = { times: Float64Array.from(gaugeTimes), eta: levels.map((series) => Float64Array.from(series)) };
  return { x: line.x, frames, gauges, steps: gaugeTimes.length - 1, solves };
}
