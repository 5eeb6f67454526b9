import { add } from "../operators/vector.ts";
import type { Flow } from "../physics/flow.ts";
import type { Layer } from "../physics/layer.ts";

const plus = (a: number, b: number): number => a + b;
const times = (a: number, b: number): number => a * b;

/** One term for kernels from all that are given, or none. No term has more than three arguments. */
function joined<Term extends (...at: never[]) => unknown>(
  terms: (Term | undefined)[],
  join: (a: ReturnType<Term>, b: ReturnType<Term>) => ReturnType<Term>,
): Term | undefined {
  const given = terms.filter((term) => term !== undefined);
  const both = (first: Term, second: Term): Term =>
    ((a, b, c) => join(first(a, b, c) as ReturnType<Term>, second(a, b, c) as ReturnType<Term>)) as Term;
  return given.length > 0 ? given.reduce(both) : undefined;
}

/** The flow with the layers' terms joined to its own. */
export function withLayers(flow: Flow, layers: Layer[]): Flow {
  const all = <Key extends keyof Layer & keyof Flow>(key: Key) => [flow, ...layers].map((each) => each[key]);
  return {
    ...flow,
    force: joined(all("force"), add),
    supply: joined(all("supply"), plus),
    drag: joined(all("drag"), plus),
    linearDrag: joined(all("linearDrag"), plus),
    capacity: joined(all("capacity"), times),
    inertia: joined(all("inertia"), times),
    heldForce: layers.find((layer) => layer.heldForce)?.heldForce,
    upwinding: joined(all("upwinding"), times),
    frontWidth: layers.find((layer) => layer.frontWidth)?.frontWidth,
    beforeStage: (delay) => layers.flatMap((layer) => layer.beforeStage?.(delay) ?? []),
  };
}
