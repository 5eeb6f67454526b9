// The triangles, on a strip, against the one-dimensional flume.
import type { Check, Runner, Validation } from "../check.ts";
import { errorsOf, meshSize } from "../errors.ts";
import { againstFlume, type FlumeReference, planFlume } from "../flume/reference.ts";
import { observedOrder } from "../norms.ts";

const solved = new Map<string, FlumeReference>();

/** The flume is finer than the finest mesh, whichever is measured. */
async function errorsAt(run: Runner, edge: number, finest: number, set: string[]) {
  const result = await run(...set, `constants.edge=${edge}`);
  const { key, solve } = planFlume(result.prepared, finest);
  const flume = solved.get(key) ?? solve();
  solved.set(key, flume);
  const { l1, largest } = errorsOf(againstFlume(result, flume), "exact", "eta");
  return { size: meshSize(result), error: l1, largest };
}

/** `height` is that of the wave [m]. */
function convergence(model: string, [coarse, fine]: number[], height: number): Check[] {
  const at = (run: Runner, edge: number) => errorsAt(run, edge, fine, [`model=${model}`]);
  return [
    {
      measure: {
        label: `${model}: order from edge ${coarse} to ${fine}`,
        take: async (run) => observedOrder(await at(run, coarse), await at(run, fine)),
      },
      target: { atLeast: 1.8 },
    },
    {
      measure: {
        label: `${model}: largest error at edge ${fine} [heights of the wave]`,
        take: async (run) => (await at(run, fine)).largest / height,
      },
      target: { atMost: 0.01 },
    },
  ];
}

const source = "the one-dimensional flume";

export const flume: Validation[] = [
  {
    case: "shoaling-strip",
    source,
    checks: ["green-naghdi", "nwogu", "madsen-sorensen"].flatMap((model) => convergence(model, [0.2, 0.1], 0.12)),
  },
  { case: "undular-bore", source, checks: convergence("green-naghdi", [0.04, 0.02], 0.0474) },
];
