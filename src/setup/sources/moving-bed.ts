// The keys `bedMotion` and `landslide`. What they add to the bed at time 0 is there before the water is laid.

import { faultAt, rounded, type Setup } from "../../case/case.ts";
import { compileExpression } from "../../case/expression/compile.ts";
import { formatPlace } from "../../mesh/geometry.ts";
import type { Locator } from "../../mesh/locate.ts";
import type { Moment } from "../../physics/signal.ts";
import type { MovingBed } from "../../solver/moving-bed.ts";
import type { Ground } from "../domain/ground.ts";
import type { Sampler } from "../inputs/fields.ts";
import { type Landslide, readLandslide } from "./landslide.ts";

/** `bedMotion` is tried at the ends of this many parts of the run. */
const TRIALS = 8;

function checkMethods(setup: Setup, key: string): void {
  const { scheme, adapt, model, porous, bodies } = setup.spec;
  if (adapt.type !== "none") throw faultAt(setup, [key], `A ${key} needs a fixed mesh. Set adapt: none.`);
  if (scheme.type === "fv" && scheme.integrator === "ab3") {
    throw faultAt(setup, [key], `ab3 remembers fluxes over an earlier bed, and cannot follow a ${key}. Use ssp-rk3.`);
  }
  if ("solves" in model && model.solves === "each-step") {
    throw faultAt(
      setup,
      [key],
      `each-step extrapolates the force of an earlier bed, and cannot follow a ${key}. Remove model.solves.`,
    );
  }
  const structure = porous ? "porous" : Object.keys(bodies ?? {}).length > 0 && "bodies";
  if (structure) throw faultAt(setup, [key], `"${structure}" needs a fixed bed. Remove it, or the ${key}.`);
}

function readBedMotion(setup: Setup, { mesh }: Ground): ((at: Moment) => number) | undefined {
  const { bedMotion, constants, time } = setup.spec;
  if (bedMotion === undefined) return undefined;
  const height = compileExpression(bedMotion, ["x", "y", "t"], constants);
  for (let k = 0; k <= TRIALS; k++) {
    const t = (k * time.end) / TRIALS;
    const i = mesh.x.findIndex((x, vertex) => !Number.isFinite(height({ x, y: mesh.y[vertex], t })));
    if (i < 0) continue;
    const moment = `${formatPlace(mesh.x[i], mesh.y[i])} and t = ${rounded(t)}`;
    throw faultAt(setup, ["bedMotion"], `This is not a finite number at ${moment}. Give 0 where the bed is at rest.`);
  }
  return height;
}

/** `ground` is the given one with the moving parts on it, as they are at the start. */
export function readMovingBed(
  setup: Setup,
  fixed: Ground,
  locator: Locator,
): { ground: Ground; movingBed?: MovingBed; landslide?: Landslide } {
  const key = (["landslide", "bedMotion"] as const).find((name) => setup.spec[name] !== undefined);
  if (!key) return { ground: fixed };
  checkMethods(setup, key);
  const [height, landslide] = [readBedMotion(setup, fixed), readLandslide(setup, fixed, locator)];
  const slide = landslide?.motion;
  const atStart = (x: number, y: number): number => (height?.({ x, y, t: 0 }) ?? 0) + (slide?.thickness({ x, y }) ?? 0);
  const raised =
    (sample: Sampler): Sampler =>
    (at) =>
      sample(at) + atStart(at.x, at.y);
  const { mesh, bedField } = fixed;
  const ground = {
    ...fixed,
    bed: fixed.bed.map((level, i) => level + atStart(mesh.x[i], mesh.y[i])),
    bedField: { sample: raised(bedField.sample), require: raised(bedField.require) },
  };
  return { ground, movingBed: { height, slide }, landslide };
}
