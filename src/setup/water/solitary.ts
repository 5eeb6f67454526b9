// Solitary waves of the case's own model, laid on the water at the start.
import { faultAt, type Setup, within } from "../../case/case.ts";
import { metricOf } from "../../mesh/metric.ts";
import { travellingSolitaryWave } from "../../physics/exact/solitary-wave.ts";
import type { ExactState } from "../../physics/exact/solution.ts";
import type { Ground } from "../domain/ground.ts";
import { placeAt } from "../inputs/fields.ts";

/** What the waves add to the level and the velocity at a place. */
export type Rise = (x: number, y: number) => ExactState;

export async function readSolitaryWaves(setup: Setup, { bedField, sphere }: Ground): Promise<Rise | undefined> {
  const { initial, model, seaLevel, gravity } = setup.spec;
  if (!initial.solitary) return undefined;
  const { east, north } = metricOf(sphere);
  const rises: Rise[] = [];
  for (const [k, { height, at, direction, depth: given }] of initial.solitary.entries()) {
    const path = ["initial", "solitary", k];
    const depth = given ?? seaLevel - bedField.sample(placeAt(...at));
    if (!(depth > 0)) throw faultAt(setup, path, "There is no still water under the crest. Move it, or give a depth.");
    const shape = { height, depth, direction, at: [0, 0] };
    const wave = await within(setup, path, () => travellingSolitaryWave(model, shape, gravity));
    const turns = (x: number): number => (sphere ? 360 * Math.round((x - at[0]) / 360) : 0);
    rises.push((x, y) => wave.at((x - turns(x) - at[0]) * east(at[1]), (y - at[1]) * north, 0));
  }
  return (x, y) =>
    rises.map((rise) => rise(x, y)).reduce((a, b) => ({ eta: a.eta + b.eta, u: a.u + b.u, v: a.v + b.v }));
}
