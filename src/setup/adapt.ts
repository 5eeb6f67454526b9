import type { Adaptation } from "../ale/options.ts";
import { movedFault, prescribedFault } from "../ale/prescribed.ts";
import { verticesByStones } from "../ale/stones.ts";
import { faultAt, type Setup } from "../case/case.ts";
import { compileExpression } from "../case/expression/compile.ts";
import type { Mesh } from "../mesh/mesh.ts";
import type { Problem } from "../solver/problem.ts";

export function readAdaptation(setup: Setup, mesh: Mesh): Adaptation | undefined {
  const { adapt, constants, time } = setup.spec;
  const formula = (source: number | string) => compileExpression(source, ["x", "y", "t"], constants);
  if (adapt.type === "none") return undefined;
  if (adapt.type !== "prescribed") {
    const { monitor } = adapt;
    return { ...adapt, monitor: monitor.type === "assigned" ? { ...monitor, omega: formula(monitor.omega) } : monitor };
  }
  const motion = { type: adapt.type, x: formula(adapt.x), y: formula(adapt.y) };
  const fault = prescribedFault(motion, mesh, time.end);
  if (fault) throw faultAt(setup, ["adapt"], fault);
  return motion;
}

/** The mover holds the nodes among stones. A motion that is prescribed must do so itself. */
export function checkStones(setup: Setup, { adapt, mesh, porous }: Problem): void {
  const held = adapt ? [...verticesByStones(mesh, porous?.porosity)] : [];
  if (held.length === 0) return;
  if (adapt?.type !== "prescribed") {
    setup.notes.push(
      `${held.length} of the ${mesh.x.length} nodes lie among stones or next to them, and stay in place.`,
    );
    return;
  }
  const fault = movedFault(adapt, mesh, held, setup.spec.time.end);
  if (fault)
    throw faultAt(
      setup,
      ["adapt"],
      `${fault} among porous stones, whose cells must keep their porosity. Let the motion vanish there.`,
    );
}
