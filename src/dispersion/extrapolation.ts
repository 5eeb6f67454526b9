// One elliptic solve a step, after Cauquis, Ricchiuto and Heinrich (2022): the later stages take the force from the line
// through its values at the start of this step and of the last. With two stages that is their LW2e1, of second order.
import { kernel, type Step } from "../kernel/program.ts";
import { Table } from "../kernel/table.ts";
import type { Cells } from "../operators/cells.ts";
import { add, scale, subtract } from "../operators/vector.ts";
import type { Flow } from "../step/flow.ts";
import type { Stage } from "../step/stage.ts";

/** Where a share of dispersion changes by more than this in a step, a wave breaks or water dries, and the force is held. */
const SWITCH = 0.05;
/** After a short step the line is followed for at most this many such steps, since it magnifies the solve's error. */
const REACH = 2;

/** The steps that fill `forces` for a stage. `solve` gives those that do so from the present water. */
export function extrapolatedStages(
  cells: Cells,
  { clock }: Flow,
  shares: Table<"value">,
  forces: Table<"x" | "y">,
): (stage: Stage, solve: () => Step[]) => Step[] {
  const starts = new Table("startForces", cells.nodes, ["x", "y"], { state: true });
  const changes = new Table("forceChanges", cells.nodes, ["x", "y"]);
  const lastShares = new Table("lastShares", cells.nodes, ["value"], { gathered: true, state: true, restart: -1 });
  const lastStep = new Table("lastForceStep", 1, ["dt"], { state: true });

  const findChanges = kernel("forceChanges", cells.nodes, (i) => {
    const switched = (node: number) => Math.abs(shares[node].value - lastShares[node].value);
    let most = switched(i);
    for (const { node } of cells.links[i]) most = Math.max(most, switched(node));
    const { dt } = clock[0];
    const ratio = most > SWITCH ? 0 : dt / Math.max(lastStep[0].dt, dt / REACH);
    changes[i] = scale(ratio, subtract(forces[i], starts[i]));
    starts[i] = forces[i];
  });
  const keepShares = kernel("keepShares", cells.nodes, (i) => {
    lastShares[i].value = shares[i].value;
  });
  const keepStep = kernel("keepStep", 1, () => {
    lastStep[0].dt = clock[0].dt;
  });

  return ({ role, delay }, solve) => {
    if (role === "first") return [...solve(), findChanges, keepShares, keepStep];
    return [
      kernel("extrapolateForce", cells.nodes, (i) => {
        forces[i] = add(starts[i], scale(delay, changes[i]));
      }),
    ];
  };
}
