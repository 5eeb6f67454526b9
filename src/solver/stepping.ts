// Whether the nodes take local steps or one global step, and whether water may be retired.
import type { WorkForecast } from "./forecast.ts";
import type { Choices } from "./problem.ts";

/** Local steps cost about a tenth more for each update, and the forecast is rough. */
const LEAST_GAIN = 1.3;
/** On fewer nodes, choosing the steps costs as much as it saves. */
const FEWEST_NODES = 2000;
/** On a GPU they take ten dispatches for three, and on fewer nodes than this those are most of a step. */
const FEWEST_NODES_ON_GPU = 100_000;

/** What makes all nodes keep one time, with the reason. */
const globalCauses: [applies: (choices: Choices) => unknown, reason: string][] = [
  [({ step }) => step, "time.step gives all nodes one step"],
  [({ model }) => model, "the solve of a dispersive model joins all nodes at one time"],
  [({ scheme }) => scheme.type !== "fv", "residual distribution corrects the nodes of a triangle together"],
  [({ adapt }) => adapt, "a moving mesh moves all its nodes together"],
  [
    ({ scheme }) => scheme.type === "fv" && scheme.integrator !== "hancock",
    "only the integrator hancock foresees the water within a step",
  ],
  [({ bodies }) => bodies, "the pressure under a body joins its nodes at one time"],
  [({ breaking }) => breaking, "breaking is found from the whole surface at one time"],
  [({ porous }) => porous, "the advection in porous ground needs a node's neighbours at its own time"],
  [({ wavemakers }) => wavemakers?.length, "a wavemaker sums its waves at one time for its whole line"],
  [({ waveWindow }) => waveWindow, "output.waves samples all nodes at one phase"],
];

export const whyGlobal = (choices: Choices): string | undefined =>
  globalCauses.find(([applies]) => applies(choices))?.[1] ??
  choices.forces?.map((force) => force.whyGlobal).find(Boolean);

/** Why no water can be retired, if none can. */
export function whyUnfocused({ model, bodies, scheme, adapt, forces }: Choices): string | undefined {
  const ofForce = forces?.map((force) => force.whyUnfocused).find(Boolean);
  if (ofForce) return ofForce;
  if (model) return "under a dispersive model each node feels all others at once";
  if (bodies) return "a body carries pressure across its hull at once";
  if (adapt) return "a moving mesh carries its nodes into the focus and out of it";
  if (scheme.type !== "fv") return "residual distribution has no flux through a face, which could be closed";
  return scheme.integrator === "ab3" ? "ab3 extrapolates the fluxes of earlier steps through a closed face" : undefined;
}

export interface Stepping {
  isLocal: boolean;
  /** Why the run takes one global step. */
  reason?: string;
  /** For the user, where local steps would have gained. */
  notes: string[];
}

/** `isWholeOnGpu` is for a GPU that retires no water, and so has no patches under one global step. */
export function chooseStepping(choices: Choices, { rates, nodeSteps }: WorkForecast, isWholeOnGpu = false): Stepping {
  const { localSteps } = choices;
  const gain = nodeSteps.global / nodeSteps.local || 1;
  const global = (reason: string, notes: string[] = []): Stepping => ({ isLocal: false, reason, notes });
  if (localSteps === false) return global("time.local is false");
  const isSmall = rates.length < (isWholeOnGpu ? FEWEST_NODES_ON_GPU : FEWEST_NODES);
  const gains = gain >= LEAST_GAIN && !isSmall;
  const reason = whyGlobal(choices);
  if (reason) return global(reason, gains ? [`The run takes one global step, since ${reason}.`] : []);
  if (localSteps || gains) return { isLocal: true, notes: [] };
  if (isSmall) return global(`the mesh is too small for local steps to gain${isWholeOnGpu ? " on a GPU" : ""}`);
  return global(`local steps would divide the work by only ${Math.max(1, gain).toFixed(1)}`);
}
