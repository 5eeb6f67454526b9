// What the chosen methods make of a problem.
import { allFaults, rounded, type Setup } from "../case/case.ts";
import { finiteVolumeDefaults } from "../fv/options.ts";
import { type Choices, conflictsOf } from "../solver/compatibility.ts";
import { stepsIn } from "../solver/fixed-step.ts";
import type { Problem } from "../solver/problem.ts";

export function refuseConflicts(setup: Pick<Setup, "place">, choices: Choices): void {
  const faults = conflictsOf(choices).map(({ path, message }) => `${setup.place(path)}: ${message}`);
  if (faults.length > 0) throw allFaults(faults);
}

/** A run lands on each frame and on its end, so a fixed step that does not divide those times is shortened. */
function noteShortSteps({ spec: { time, output }, notes }: Setup, step: number): void {
  const [name, span] = output.every < time.end ? ["output.every", output.every] : ["time.end", time.end];
  const isUneven = (span: number): boolean => stepsIn(span, step) - span / step > 1e-6;
  if (isUneven(span)) {
    notes.push(`time.step does not divide ${name}, so the steps are of ${rounded(span / stepsIn(span, step), 6)} s.`);
  } else if (isUneven(time.end)) notes.push("time.step does not divide time.end, so the last steps are shorter.");
}

export function checkScheme(setup: Setup, problem: Problem): void {
  refuseConflicts(setup, problem);
  const { scheme, bed, step } = problem;
  if (step) noteShortSteps(setup, step);
  if (scheme.type === "fv" && ["minmod", "mc", "superbee"].includes(`${scheme.limiter}`)) {
    const isIdle = !["first-order", finiteVolumeDefaults.reconstruction].includes(scheme.reconstruction);
    if (isIdle)
      setup.notes.push(`The limiter ${scheme.limiter} sets the whole slope, whatever scheme.reconstruction is.`);
  }
  if (scheme.type === "consistent-rd" && scheme.distribution === "galerkin" && bed.some((level) => level !== bed[0])) {
    setup.notes.push("Galerkin's scheme damps nothing, and over a slope its shortest waves can grow. supg holds them.");
  }
}
