import type { Adaptation } from "../ale/options.ts";
import { prescribedFault } from "../ale/prescribed.ts";
import { faultAt, type Setup } from "../case/case.ts";
import { compileExpression } from "../case/expression/compile.ts";
import type { Mesh } from "../mesh/mesh.ts";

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
