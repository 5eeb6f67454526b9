import { verticesRound } from "../ale/held.ts";
import type { Adaptation } from "../ale/options.ts";
import { movedFault, prescribedFault } from "../ale/prescribed.ts";
import { faultAt, type Setup } from "../case/case.ts";
import { compileExpression } from "../case/expression/compile.ts";
import { type Cut, verticesOfCut } from "../mesh/cut.ts";
import type { Locator } from "../mesh/locate.ts";
import type { Mesh } from "../mesh/mesh.ts";
import type { Problem } from "../solver/problem.ts";
import type { Ground } from "./domain/ground.ts";
import { isWall } from "./domain/walls.ts";
import { readTargets } from "./focus.ts";

export function readAdaptation(setup: Setup, mesh: Mesh): Adaptation | undefined {
  const { adapt, constants, time } = setup.spec;
  const formula = (source: number | string) => compileExpression(source, ["x", "y", "t"], constants);
  if (adapt.type === "none") return undefined;
  if (adapt.type !== "prescribed") {
    const { monitor } = adapt;
    if (adapt.type === "ale" && adapt.remap) {
      throw faultAt(setup, ["adapt", "remap"], "Under ale there is no remap. Remove this, or set adapt.type: rezone.");
    }
    return { ...adapt, monitor: monitor.type === "assigned" ? { ...monitor, omega: formula(monitor.omega) } : monitor };
  }
  const motion = { ...adapt, x: formula(adapt.x), y: formula(adapt.y) };
  const fault = prescribedFault(motion, mesh, time.end);
  if (fault) throw faultAt(setup, ["adapt"], fault);
  return motion;
}

/** The places at which the monitor `tsunami` aims. Without any, it follows all waves. */
export async function readMonitorTargets(
  setup: Setup,
  problem: Problem,
  locator: Locator,
): Promise<Uint8Array | undefined> {
  const { adapt } = problem;
  if (!adapt || adapt.type === "prescribed" || adapt.monitor.type !== "tsunami") return undefined;
  const targets = await readTargets(setup, problem, locator);
  if (!targets.includes(1)) return undefined;
  setup.notes.push(
    "The mesh follows the waves that can still reach a gauge, a map, a transect or the focus. For all waves, set adapt.monitor: mean.",
  );
  return targets;
}

/** The vertices of `mesh.lines`, of crests and of `cuts`. A prescribed motion is bound only by those that the case asks for. */
export function readHeld({ spec }: Setup, { mesh, lines, crests }: Ground, cuts: Cut[] = []): Uint8Array | undefined {
  if (spec.adapt.type === "none") return undefined;
  const held = new Uint8Array(mesh.x.length);
  if (spec.adapt.type !== "prescribed" || spec.mesh.crests === "keep") for (const vertex of crests) held[vertex] = 1;
  const { edges = [], owners = [] } = mesh.lines ?? {};
  for (const [k, vertex] of edges.entries()) if (!isWall(lines[owners[k >> 1]])) held[vertex] = 1;
  for (const vertex of cuts.flatMap(verticesOfCut)) held[vertex] = 1;
  return held.includes(1) ? held : undefined;
}

/** The mover holds the nodes round stones, lines and crests. A motion that is prescribed must do so itself. */
export function checkHeld(setup: Setup, { adapt, mesh, porous, held }: Problem): void {
  function check(isHeld: (vertex: number) => boolean, where: string, why: string): void {
    const vertices = verticesRound(mesh, isHeld);
    if (vertices.length === 0) return;
    if (adapt?.type !== "prescribed") {
      setup.notes.push(
        `${vertices.length} of the ${mesh.x.length} nodes lie ${where} or next to them, and stay in place.`,
      );
      return;
    }
    const fault = movedFault(adapt, mesh, vertices, setup.spec.time.end);
    if (fault) throw faultAt(setup, ["adapt"], `${fault} ${why}. Let the motion vanish there.`);
  }
  if (adapt && porous) {
    const why = "among porous stones, whose cells must keep their porosity";
    check((vertex) => porous.porosity[vertex] < 1, "among stones", why);
  }
  if (held) check((vertex) => held[vertex] > 0, "on lines or crests", "by a line or a crest, whose cells must stay");
}
