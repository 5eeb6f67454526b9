// The doors for a user's functions: what each kind of part is given, and what it must return (docs/how-to/parts.md).
import type { MonitorPoint, Omega } from "../../ale/options.ts";
import type { Source, SourcePoint } from "../../forcing/source.ts";
import type { Limiter } from "../../fv/limiters.ts";
import type { BoundaryState } from "../../physics/boundary.ts";
import type { FaceFlux, Flux } from "../../physics/flux.ts";
import { type Amount, minus, times, total } from "../../rd/residual.ts";
import type { Distribution, Element } from "../../rd/shares.ts";
import type { PartKind } from "../../step/watch.ts";

/** Pointwise functions in the kernel subset. */
export interface Parts {
  flux?: Flux;
  limiter?: Limiter;
  distribution?: Distribution;
  source?: Source;
  boundary?: BoundaryState;
  monitor?: Omega;
}

export interface Door<Part extends (...inputs: never[]) => unknown> {
  /** The key of the case whose choice it replaces. */
  replaces?: string;
  /** Arguments of each form that it is called with. Their numbers are those of a real flow. */
  examples: Parameters<Part>[];
  /** Whether it may change their fields. */
  getsCopies?: boolean;
  /** The paths of the numbers that it must return, or may if they are `optional`; and that in words. */
  outputs: string[];
  optional?: boolean;
  returns: string;
  /** What looks wrong in its answer to the last example. */
  doubt?(answer: ReturnType<Part>): string | undefined;
}

const isNear = (values: number[], expected: number[]): boolean =>
  !values.some((value, k) => Math.abs(value - expected[k]) > 1e-9);

const state = { h: 2, eta: 0.5, un: 0.25, ut: -0.75 };
const doubtFlux = ({ volume, normal, tangential }: FaceFlux): string | undefined =>
  isNear(
    [volume, normal, tangential],
    [1, state.un, state.ut].map((each) => each * state.h * state.un),
  )
    ? undefined
    : "is not consistent: between two equal states it must give h un, h un² and h un ut, with no pressure, which the scheme adds";

const amount = (volume: number, x: number, y: number): Amount => ({ volume, x, y });
const unsummed = (a: Amount, b: Amount): Amount[] => [a, b, minus(times(-1, a), b)];

function exampleElement(isCorrector: boolean): Element {
  const normals = [
    { x: -1, y: -1 },
    { x: 1, y: 0 },
    { x: 0, y: 1 },
  ];
  const masses = [amount(1, 2, -1), amount(-2, 1, 3), amount(4, -1, 1)].map((mass) =>
    times(isCorrector ? 0.01 : 0, mass),
  );
  const fluctuation = amount(0.03, -0.05, 0.02);
  return {
    ...{ isCorrector, masses, fluctuation, unevenness: 0.1, smoothness: 0.5, dispersed: 0 },
    residual: total([total(masses), fluctuation, amount(0, 0, 0)]),
    triangle: { area: 0.5, longestEdge: Math.SQRT2, normals, velocity: { x: 0, y: 0 } },
    mean: { h: 1, velocity: { x: 0.5, y: 0.25 }, celerity: 3 },
    dissipations: unsummed(amount(0.02, 0.01, -0.03), amount(-0.04, 0.02, 0.01)),
    departures: [amount(0, 0, 0), amount(-0.03, 0.01, 0.02), amount(0.01, -0.02, 0.01)],
    byDepth: unsummed(amount(0, 0.001, 0.002), amount(0, -0.003, 0.001)),
  };
}

function doubtDistribution(shares: Amount[]): string | undefined {
  const { volume, x, y } = minus(total(shares), exampleElement(true).residual);
  return isNear([volume, x, y], [0, 0, 0])
    ? undefined
    : "does not conserve: its three shares must add up to the residual";
}

const point: SourcePoint = { x: 1, y: 2, t: 3, h: 2, eta: 0.5, bed: -1.5, u: 0.25, v: -0.75 };
const signs: MonitorPoint = { ...point, slope: 1, curvature: 1, shore: 0, smoothness: 1 };

export const doors: { [Kind in PartKind]: Door<NonNullable<Parts[Kind]>> } = {
  flux: {
    replaces: "scheme.flux",
    examples: [[state, state, 9.81]],
    getsCopies: true,
    outputs: ["volume", "normal", "tangential"],
    returns: "{ volume, normal, tangential }",
    doubt: doubtFlux,
  },
  limiter: {
    replaces: "scheme.limiter",
    examples: [[1, 2, { unlimited: 1.5, sum: 2, excess: 0, kappa: 0, closing: 0, narrowing: 0, dispersed: 0 }]],
    outputs: [""],
    returns: "a number",
  },
  distribution: {
    replaces: "scheme.distribution",
    examples: [[exampleElement(false)], [exampleElement(true)]],
    outputs: [0, 1, 2].flatMap((k) => ["volume", "x", "y"].map((name) => `${k}.${name}`)),
    returns: "an array of three { volume, x, y }",
    doubt: doubtDistribution,
  },
  source: { examples: [[point, 9.81]], outputs: ["mass", "x", "y"], optional: true, returns: "any of { mass, x, y }" },
  boundary: {
    examples: [[{ ...state, bed: -1.5 }, { x: 1, y: 2, t: 3, normal: { x: 1, y: 0 }, seaLevel: 0 }, 9.81]],
    outputs: ["eta", "un", "ut"],
    returns: "{ eta, un, ut }",
  },
  monitor: { replaces: "adapt.monitor", examples: [[signs]], outputs: [""], returns: "a number" },
};
