// What does not go together. Each method says what it cannot give, and why; the manual's table is made from these lists.

import { movingMeshRefuses } from "../ale/options.ts";
import { adamsRefuses } from "../fv/adams-bashforth.ts";
import { formatPlace } from "../mesh/geometry.ts";
import { SLITS } from "../mesh/slit.ts";
import { consistentRefuses, residualDistributionRefuses } from "../rd/options.ts";
import type { Demand, Refusals } from "../step/scheme.ts";
import type { Choices } from "./problem.ts";
import { whyGlobal } from "./stepping.ts";

export type { Choices };

interface Method {
  name: string;
  isTaken(choices: Choices): boolean;
  refuses: Refusals;
  /** What to take in its place. */
  remedy: string;
}

export const methods: Method[] = [
  {
    name: "integrator: ab3",
    isTaken: ({ scheme }) => scheme.type === "fv" && scheme.integrator === "ab3",
    refuses: adamsRefuses,
    remedy: "use ssp-rk3",
  },
  {
    name: "scheme: rd",
    isTaken: ({ scheme }) => scheme.type === "rd",
    refuses: residualDistributionRefuses,
    remedy: "set scheme: fv",
  },
  {
    name: "scheme: consistent-rd",
    isTaken: ({ scheme }) => scheme.type === "consistent-rd",
    refuses: consistentRefuses,
    remedy: "set scheme: fv",
  },
  { name: "adapt", isTaken: ({ adapt }) => !!adapt, refuses: movingMeshRefuses, remedy: "set adapt: none" },
];

/** The key of the case that makes a demand, and what it is there. */
type Cause = [path: string[], found?: string];

interface Option {
  name: string;
  causeIn(choices: Choices): Cause | undefined;
  /** How to do without it. */
  remedy: string;
}

function dryGround({ mesh, bed, initial, seaLevel = 0 }: Choices): Cause | undefined {
  const dry = initial && bed?.findIndex((level, i) => level >= Math.min(seaLevel, initial.eta[i]));
  if (!mesh || dry === undefined || dry < 0) return undefined;
  return [["scheme"], `the bed at ${formatPlace(mesh.x[dry], mesh.y[dry])}, which is dry or not below sea level`];
}

function openSide({ boundaries = {} }: Choices): Cause | undefined {
  const side = Object.keys(boundaries).find((name) => boundaries[name].type !== "wall");
  if (side === SLITS) return [["walls"], "walls that water may cross"];
  return side === undefined ? undefined : [["boundaries", side], `a side that is "${boundaries[side].type}"`];
}

const otherModel = ({ model }: Choices): Cause | undefined =>
  model?.type === "madsen-sorensen" ? undefined : [["model"], `model: ${model?.type ?? "shallow-water"}`];

export const options: Record<Demand, Option> = {
  storage: { name: "porous", causeIn: ({ porous }) => porous && [["porous"]], remedy: "Remove porous" },
  hulls: { name: "bodies", causeIn: ({ bodies }) => bodies && [["bodies"]], remedy: "Remove bodies" },
  movingMesh: { name: "adapt", causeIn: ({ adapt }) => adapt && [["adapt"]], remedy: "Set adapt: none" },
  breaking: { name: "breaking", causeIn: ({ breaking }) => breaking && [["breaking"]], remedy: "Set breaking: none" },
  shoreline: { name: "dry ground", causeIn: dryGround, remedy: "End the beach under water in a sponge" },
  openSides: {
    name: "sides other than walls and periodic ones, or thin walls",
    causeIn: openSide,
    remedy: "Put a wavemaker or a sponge before a wall",
  },
  otherModels: { name: "models other than madsen-sorensen", causeIn: otherModel, remedy: "Set model: madsen-sorensen" },
  sharedSolve: {
    name: "model.solves",
    causeIn: ({ model }) => model?.solves && [["model", "solves"]],
    remedy: "Remove model.solves",
  },
};

interface Conflict {
  path: string[];
  message: string;
}

function conflictOfSteps(choices: Choices): Conflict[] {
  const reason = choices.localSteps && whyGlobal(choices);
  if (!reason) return [];
  return [{ path: ["time", "local"], message: `This case cannot take local steps: ${reason}. Remove time.local.` }];
}

export const conflictsOf = (choices: Choices): Conflict[] => [
  ...conflictsOfMethods(choices),
  ...conflictOfSteps(choices),
];

function conflictsOfMethods(choices: Choices): Conflict[] {
  return methods
    .filter((method) => method.isTaken(choices))
    .flatMap((method) =>
      Object.entries(method.refuses).flatMap(([demand, reason]) => {
        const option = options[demand as Demand];
        const cause = option.causeIn(choices);
        if (!cause) return [];
        const [path, found = `"${option.name}"`] = cause;
        return {
          path,
          message: `"${method.name}" does not go with ${found}: ${reason}. ${option.remedy}, or ${method.remedy}.`,
        };
      }),
    );
}
