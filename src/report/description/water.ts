// The initial condition and the boundary conditions.
import type { CaseSpec } from "../../case/schema.ts";
import { SLITS } from "../../mesh/slit.ts";
import type { Content } from "../../plot/markup.ts";
import { assignedSides } from "../../setup/water/boundaries.ts";
import { amount, byType, code, fileName, joined, lines, listed, plain, type Subject, told } from "./words.ts";

const MOST_NAMES = 12;

const velocity = (u: unknown, v: unknown): Content =>
  u === v && u !== 0
    ? ["u and v are each ", amount(u, "m/s")]
    : ["u is ", amount(u, "m/s"), ", and v is ", amount(v, "m/s")];

export function initialCondition({ spec }: Subject): Content {
  const ofModel = spec.model.type === "shallow-water" ? "Serre's equations" : "the model";
  return lines(
    told(spec.initial, (initial) => {
      const { depth, u, v, solitary = [], wet } = initial;
      const eta = depth === undefined ? initial.eta : undefined;
      const isAtRest = u === 0 && v === 0;
      const level =
        eta === undefined ? ["The depth is ", amount(depth, "m")] : ["The water level is ", amount(eta, "m")];
      const waves = solitary.map((wave) =>
        told(wave, ({ height, at, direction }) => [
          [`A solitary wave of ${ofModel} is added, `, amount(height, "m"), " high, with its crest at ", plain(at)],
          [", travelling at ", plain(direction), "° anticlockwise from +x"],
        ]),
      );
      const water =
        isAtRest && eta === spec.seaLevel
          ? "Still water at sea level"
          : [level, isAtRest ? ". The water is at rest" : [". Of the velocity, ", velocity(u, v)]];
      return joined([water, ...waves, wet === "connected" && "Low land that the sea does not reach starts dry"], ". ");
    }),
  );
}

function condition(boundary: CaseSpec["boundaries"][string]): Content {
  return byType(boundary, {
    wall: ({ reflection }) =>
      reflection === undefined
        ? "solid wall, which reflects all waves"
        : ["wall with a reflection coefficient of ", plain(reflection)],
    open: ({ outside }) =>
      `open (non-reflecting), with ${outside === "rest" ? "still water" : "the initial state"} outside`,
    own: () => "the user's own boundary condition",
    periodic: () => "periodic",
    level: ({ eta }) => ["prescribed water level, which reflects outgoing waves. The level is ", amount(eta, "m")],
    tide: ({ eta, constituents, mean }) => [
      "tide (Flather's condition), which lets other waves leave. The level is ",
      constituents
        ? [
            "the sum of the constituents ",
            joined(constituents.map(plain)),
            " about ",
            mean === undefined ? "sea level" : amount(mean, "m"),
          ]
        : amount(eta, "m"),
    ],
    wave: ({ eta }) => [
      "incident wave, and open to outgoing waves. Its elevation above sea level is ",
      amount(eta, "m"),
    ],
    discharge: ({ flow }) => [
      "prescribed discharge. The inflow through the whole of each boundary is ",
      amount(flow, "m³/s"),
    ],
    state: ({ eta, u, v }) => ["prescribed outer state. The level is ", amount(eta, "m"), ", ", velocity(u, v)],
    exact: () => "the state of the exact solution",
    nest: ({ from }) => ["nested one way in the larger run in ", fileName(from), ", and open to outgoing waves"],
  });
}

function named(names: string[]): Content {
  const more = names.length > MOST_NAMES ? [`${names.length - MOST_NAMES} more`] : [];
  return listed([...names.slice(0, MOST_NAMES).map(code), ...more]);
}

/** Every boundary of the mesh, with those that have one condition together. */
export function boundaryConditions({ spec, prepared: { problem } }: Subject): Content {
  const assigned = new Map(assignedSides({ spec }, problem.mesh).map(({ side, spec }) => [side, spec]));
  const groups = new Map<string, { names: string[]; boundary: CaseSpec["boundaries"][string] }>();
  for (const name of problem.mesh.boundary.names.filter((name) => name !== SLITS)) {
    const boundary = assigned.get(name) ?? { type: "wall" };
    const key = JSON.stringify(boundary);
    groups.set(key, { boundary, names: [...(groups.get(key)?.names ?? []), name] });
  }
  return lines(...[...groups.values()].map(({ names, boundary }) => [named(names), ": ", condition(boundary)]));
}

export function sponges({ spec }: Subject): Content {
  const bands = Object.entries(spec.sponge ?? {}).map(([name, width]) => [
    amount(width, "m"),
    " wide along ",
    code(name),
  ]);
  return lines(bands.length > 0 && ["Sponge layers absorb waves: ", listed(bands)]);
}
