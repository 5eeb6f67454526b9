// What the chosen methods make of a problem.
import { allFaults, type Setup } from "../case/case.ts";
import { type Choices, conflictsOf } from "../solver/compatibility.ts";
import type { Problem } from "../solver/problem.ts";

export function refuseConflicts(setup: Pick<Setup, "place">, choices: Choices): void {
  const faults = conflictsOf(choices).map(({ path, message }) => `${setup.place(path)}: ${message}`);
  if (faults.length > 0) throw allFaults(faults);
}

export function checkScheme(setup: Setup, problem: Problem): void {
  refuseConflicts(setup, problem);
  const { scheme, bed } = problem;
  if (scheme.type === "consistent-rd" && scheme.distribution === "galerkin" && bed.some((level) => level !== bed[0])) {
    setup.notes.push("Galerkin's scheme damps nothing, and over a slope its shortest waves can grow. supg holds them.");
  }
}
