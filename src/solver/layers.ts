import { add, sumOf } from "../operators/vector.ts";
import type { Flow } from "../physics/flow.ts";
import type { Layer } from "../physics/layer.ts";

/** The flow with the layers' sources added to its own. */
export function withLayers(flow: Flow, layers: Layer[]): Flow {
  const forces = [flow, ...layers].flatMap(({ force }) => force ?? []);
  const supplies = [flow, ...layers].flatMap(({ supply }) => supply ?? []);
  const force: Flow["force"] = (i, water, time) => {
    let sum = { x: 0, y: 0 };
    for (const each of forces) sum = add(sum, each(i, water, time));
    return sum;
  };
  const supply: Flow["supply"] = (i, water, time) => sumOf(supplies.map((each) => each(i, water, time)));
  return {
    ...flow,
    force: forces.length ? force : undefined,
    supply: supplies.length ? supply : undefined,
    heldForce: layers.find((layer) => layer.heldForce)?.heldForce,
    frontWidth: layers.find((layer) => layer.frontWidth)?.frontWidth,
    beforeStage: (delay) => layers.flatMap((layer) => layer.beforeStage?.(delay) ?? []),
  };
}
