// The triangles, on a strip, against the one-dimensional flume.
import { errorsOf, meshSize } from "../../study/errors.ts";
import { againstFlume, type FlumeReference, planFlume } from "../../study/flume/reference.ts";
import { observedOrder } from "../../study/norms.ts";
import type { Check, Runner, Validation } from "../check.ts";
import { usualPlots, type Variant } from "../plots.ts";

const solved = new Map<string, FlumeReference>();

/** The flume is finer than the finest mesh, whichever is measured. */
async function variantOf(run: Runner, set: string[], edge: number, finest: number): Promise<Variant> {
  const changes = [...set, `constants.edge=${edge}`];
  const result = await run(...changes);
  const { key, solve } = planFlume(result.prepared, finest);
  const flume = solved.get(key) ?? solve();
  solved.set(key, flume);
  return { changes, result: againstFlume(result, flume) };
}

/** `height` is that of the wave [m]. The plots are of the first of the settings. */
function convergence(settings: string[], edges: number[], height: number): Pick<Validation, "checks" | "plots"> {
  async function variants(run: Runner, setting: string): Promise<Variant[]> {
    return [await variantOf(run, [setting], edges[0], edges[1]), await variantOf(run, [setting], edges[1], edges[1])];
  }
  const errors = async (run: Runner, setting: string) =>
    (await variants(run, setting)).map(({ result }) => {
      const { l1, largest } = errorsOf(result, "exact", "eta");
      return { size: meshSize(result), error: l1, largest };
    });
  const checks = settings.flatMap((setting): Check[] => [
    {
      measure: {
        label: `${setting}: order from edge ${edges[0]} to ${edges[1]}`,
        take: (run) => errors(run, setting).then(([coarse, fine]) => observedOrder(coarse, fine)),
      },
      target: { atLeast: 1.8 },
    },
    {
      measure: {
        label: `${setting}: largest error over the wave's height`,
        take: (run) => errors(run, setting).then(([, fine]) => fine.largest / height),
      },
      target: { atMost: 0.015 },
    },
  ]);
  return { checks, plots: async (run) => usualPlots(await variants(run, settings[0])) };
}

const source = "the one-dimensional flume";
const models = ["green-naghdi", "nwogu", "madsen-sorensen"].map((model) => `model=${model}`);

export const flume: Validation[] = [
  { case: "shoaling-strip", source, ...convergence([...models, "model.solves=each-step"], [0.2, 0.1], 0.12) },
  { case: "undular-bore", source, ...convergence([models[0]], [0.04, 0.02], 0.0474) },
];
