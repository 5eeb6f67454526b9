// The equations, and how they were solved.
import type { CaseSpec } from "../../case/schema.ts";
import { FELT } from "../../dispersion/shallows.ts";
import type { Content } from "../../plot/markup.ts";
import { formatDuration } from "../../plot/numbers.ts";
import { schemeOf } from "../../setup/integrator.ts";
import { breakingOf } from "../../setup/water/breaking.ts";
import { amount, byType, code, fileName, joined, lines, plain, type Subject, settings, told } from "./words.ts";

export function equations({ spec }: Subject): Content {
  const weakly = "weakly nonlinear and weakly dispersive";
  const fully = "fully nonlinear and weakly dispersive";
  return lines(
    byType(spec.model, {
      "shallow-water": () => "Nonlinear shallow-water equations: hydrostatic and depth-averaged, without dispersion",
      "green-naghdi": ({ alpha }) => ["Green-Naghdi equations with α = ", plain(alpha), `: ${fully}`],
      nwogu: () => `Nwogu's Boussinesq-type equations: ${weakly}`,
      "madsen-sorensen": () => `Madsen and Sørensen's Boussinesq-type equations: ${weakly}, for mild slopes`,
      "wei-kirby": ({ level }) =>
        `Wei and Kirby's Boussinesq-type equations, with a ${level} reference level: ${fully}`,
      "modified-peregrine": () => `Modified Peregrine equations (Durán, Dutykh and Mitsotakis 2018): ${weakly}`,
    }),
    spec.model.type !== "shallow-water" &&
      spec.scheme.type !== "consistent-rd" &&
      `The dispersive terms fade out at the shoreline, and where the edges are ${1 / FELT.to} to ${1 / FELT.from} depths long or more`,
  );
}

export function breaking({ spec }: Subject): Content {
  if (spec.model.type === "shallow-water") return lines("A breaking wave is represented as a bore");
  return lines(
    byType(breakingOf(spec), {
      none: () => "No breaking closure: waves do not break",
      hybrid: () => "Hybrid breaking closure: breaking fronts are solved with the shallow-water equations",
      threshold: () =>
        "Threshold breaking closure: the shallow-water equations hold where a wave is high for its depth",
      "eddy-viscosity": () => "Breaking by an eddy viscosity, after Kennedy et al. (2000)",
      "turbulent-energy": () => "Breaking by an eddy viscosity from the turbulent kinetic energy, after Mihami (2023)",
    }),
  );
}

const FLUXES = { roe: "Roe's flux", hll: "the HLL flux", rusanov: "Rusanov's flux" };
const RECONSTRUCTIONS = {
  fromm: "Fromm's MUSCL reconstruction",
  "third-order": "MUSCL reconstruction (κ = 1/3)",
  "low-damping": "Low-dissipation MUSCL reconstruction (κ = 1/3, and half the jump at each face)",
};
const LIMITERS = {
  smooth: "Koren's limiter relaxed at smooth extrema",
  "van-albada": "van Albada's limiter",
  minmod: "the minmod limiter",
  mc: "the monotonized central limiter",
  superbee: "the superbee limiter",
  none: "no limiter",
};
/** These limiters set the whole slope, whatever the reconstruction. */
const CLASSICAL = ["minmod", "mc", "superbee"];
const INTEGRATORS = {
  hancock: "Hancock's second-order method",
  rk2: "a second-order Runge-Kutta method",
  "ssp-rk3": "the third-order SSP Runge-Kutta method",
  ab3: "the third-order Adams-Bashforth method",
};
const DISTRIBUTIONS = {
  blend: "a blend of SUPG and limited Lax-Friedrichs",
  supg: "the SUPG distribution",
  llxf: "the limited Lax-Friedrichs distribution",
  lxf: "the first-order Lax-Friedrichs distribution",
  n: "the first-order N distribution",
  lda: "the LDA distribution",
  psi: "the PSI distribution",
  galerkin: "the Galerkin distribution, without upwinding",
};

export function scheme({ spec, prepared }: Subject): Content {
  const own = prepared.problem.ownParts ?? {};
  const orOwn = (kind: keyof typeof own, builtIn: string) => (own[kind] ? `the user's own ${kind}` : builtIn);
  const inTime = (method: string, cfl: number) => [
    `. Time integration by ${method}`,
    spec.time.step === undefined && [", at a CFL number of ", plain(cfl)],
  ];
  return lines(
    byType(schemeOf(spec), {
      fv: ({ flux, reconstruction, limiter, integrator, cfl }) => [
        `Node-centred, well-balanced finite volumes, with ${orOwn("flux", FLUXES[flux])}. `,
        reconstruction === "first-order"
          ? "First order in space"
          : [
              CLASSICAL.includes(limiter) && !own.limiter ? "MUSCL reconstruction" : RECONSTRUCTIONS[reconstruction],
              `, with ${orOwn("limiter", LIMITERS[limiter])}`,
            ],
        inTime(INTEGRATORS[integrator], cfl),
      ],
      rd: ({ distribution, cfl }) => [
        `Well-balanced residual distribution (RD), with ${orOwn("distribution", DISTRIBUTIONS[distribution])}`,
        inTime("an explicit predictor-corrector method", cfl),
      ],
      "consistent-rd": ({ distribution, cfl }) => [
        `Residual distribution (RD) with the consistent mass matrix, and ${DISTRIBUTIONS[distribution]}`,
        inTime("the implicit Crank-Nicolson method", cfl),
      ],
    }),
  );
}

export function time({ spec, summary }: Subject): Content {
  return lines(
    told(spec.time, ({ end, step, local }) => {
      const isLocal = summary?.localSteps ?? local;
      const steps = isLocal
        ? "local time steps"
        : isLocal === undefined
          ? "local time steps where they are faster"
          : "";
      return [
        `From t = 0 to ${formatDuration(end, 6)}, with `,
        step ? ["a fixed time step of ", amount(step, "s")] : steps || "one variable time step for all nodes",
      ];
    }),
    summary?.status === "failed" && `The run stopped at ${formatDuration(summary.time, 6)}`,
    summary?.resumedFrom !== undefined &&
      `It was resumed from a checkpoint at ${formatDuration(summary.resumedFrom, 6)}`,
  );
}

export function focus({ spec }: Subject): Content {
  const effect = "is left out of the computation, and has no results from then on";
  return lines(
    spec.focus && ["Water that can no longer reach a gauge, a map or the focus, ", plain(spec.focus), `, ${effect}`],
  );
}

type Monitor = Extract<CaseSpec["adapt"], { monitor: unknown }>["monitor"];

function following(monitor: Monitor, { prepared }: Subject): Content {
  const measures = "the slope and curvature of the free surface";
  if (prepared.problem.ownParts?.monitor)
    return ["the user's own monitor function, with the inputs of ", plain(monitor)];
  return byType(monitor, {
    mean: () => `${measures}, relative to their means`,
    tsunami: () => `${measures}, for the waves that can still reach a place of interest`,
    thesis: () => `${measures}, by the monitor of Arpaia (2017)`,
    assigned: ({ omega }) => ["the monitor function ω = ", amount(omega)],
  });
}

export function meshMotion(subject: Subject): Content {
  const adapted =
    (method: string) =>
    ({ monitor }: { monitor: Monitor }) => [`The mesh moves ${method}. Its nodes follow `, following(monitor, subject)];
  return lines(
    byType(subject.spec.adapt, {
      none: () => "The mesh is fixed",
      ale: adapted("by the arbitrary Lagrangian-Eulerian (ALE) method"),
      rezone: adapted("between time steps, with one conservative remap"),
      "rezone-full": adapted("between time steps, in five iterations with a conservative remap each"),
      prescribed: ({ x, y }) => ["The mesh moves (ALE), with each node at x = ", amount(x), ", y = ", amount(y)],
    }),
  );
}

export function ownParts({ spec, prepared }: Subject): Content {
  const parts = Object.entries(prepared.problem.ownParts ?? {}).map(([kind, { name, checksum }]) => [
    `the ${kind} `,
    code(name),
    ` (checksum ${checksum})`,
  ]);
  const file = spec.parts?.file;
  return lines(parts.length > 0 && ["The user's own code gives ", joined(parts), file && [", from ", fileName(file)]]);
}

export const exactSolution = ({ spec: { exact } }: Subject): Content => lines(exact && settings(exact));

export function constants({ spec }: Subject): Content {
  const values = Object.entries(spec.constants).map(([name, value]) => [code(name), " = ", plain(value)]);
  return lines(values.length > 0 && joined(values));
}
