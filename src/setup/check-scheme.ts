// What a scheme cannot be combined with.

import { faultAt, rounded, type Setup } from "../case/case.ts";
import type { Problem } from "../solver/problem.ts";

function checkConsistent(setup: Setup): void {
  const { model, adapt, breaking, boundaries } = setup.spec;
  const refuse = (path: string[], need: string, remedy: string) =>
    faultAt(setup, path, `The scheme consistent-rd ${need}. ${remedy}, or use the scheme fv or rd.`);
  if (model.type !== "madsen-sorensen") {
    throw refuse(["model"], `does not solve ${model.type}`, "Set model: madsen-sorensen");
  }
  if (model.solves) throw refuse(["model", "solves"], "has no stages to share a solve", "Remove this");
  if (adapt.type !== "none") throw refuse(["adapt"], "needs a fixed mesh", "Set adapt: none");
  for (const key of ["bedMotion", "landslide"] as const) {
    if (setup.spec[key] !== undefined) throw refuse([key], "needs a fixed bed", `Remove ${key}`);
  }
  for (const key of ["porous", "bodies"] as const) {
    if (setup.spec[key] !== undefined)
      throw faultAt(setup, [key], "The scheme consistent-rd is for open water. Use fv.");
  }
  if (breaking && breaking.type !== "none") {
    throw refuse(["breaking"], "is for waves that do not break", "Set breaking: none");
  }
  for (const [side, { type }] of Object.entries(boundaries)) {
    if (type === "wall" || type === "periodic") continue;
    const remedy = "Put a wavemaker or a sponge before a wall";
    throw refuse(["boundaries", side], `takes only walls and periodic sides, and this side is "${type}"`, remedy);
  }
}

function checkHancock(setup: Setup): void {
  const { model, adapt, breaking } = setup.spec;
  const others = [
    model.type !== "shallow-water" && `model: ${model.type}`,
    adapt.type !== "none" && `adapt: ${adapt.type}`,
    breaking && breaking.type !== "none" && `breaking: ${breaking.type}`,
    ...(["porous", "bodies"] as const).filter((key) => setup.spec[key] !== undefined),
  ].filter(Boolean);
  if (others.length === 0) return;
  const message = `hancock is for open shallow water on a fixed mesh, and this case has ${others.join(" and ")}. Use rk2.`;
  throw faultAt(setup, ["scheme", "integrator"], message);
}

export function checkScheme(setup: Setup): void {
  const { scheme, adapt } = setup.spec;
  if (scheme.type === "consistent-rd") checkConsistent(setup);
  if (scheme.type === "fv" && scheme.integrator === "hancock") checkHancock(setup);
  if (scheme.type === "fv" && scheme.integrator === "ab3" && adapt.type !== "none") {
    const message =
      "ab3 remembers the fluxes of earlier steps, and so needs a fixed mesh. Use ssp-rk3, or adapt: none.";
    throw faultAt(setup, ["scheme", "integrator"], message);
  }
}

export function checkWaterForScheme(setup: Setup, { scheme, mesh, bed, initial, seaLevel }: Problem): void {
  if (scheme.type !== "consistent-rd") return;
  if (scheme.distribution === "galerkin" && bed.some((level) => level !== bed[0])) {
    setup.notes.push("Galerkin's scheme damps nothing, and over a slope its shortest waves can grow. supg holds them.");
  }
  const dry = bed.findIndex((level, i) => level >= Math.min(seaLevel, initial.eta[i]));
  if (dry < 0) return;
  const place = `(${rounded(mesh.x[dry], 9)}, ${rounded(mesh.y[dry], 9)})`;
  const fault = `The scheme consistent-rd has no shoreline, and the bed at ${place} is dry or not below sea level.`;
  throw faultAt(setup, ["scheme"], `${fault} End the beach under water in a sponge, or use the scheme fv or rd.`);
}
