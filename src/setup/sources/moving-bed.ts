// The keys `bedMotion` and `landslide`. What they add to the bed at time 0 is there before the water is laid.
import { faultAt, rounded, type Setup } from "../../case/case.ts";
import { compileExpression } from "../../case/expression/compile.ts";
import { firstHeight, type MovingBed } from "../../ground/bed-motion.ts";
import { formatPlace } from "../../mesh/geometry.ts";
import type { Locator } from "../../mesh/locate.ts";
import type { Moment } from "../../physics/signal.ts";
import type { Ground } from "../domain/ground.ts";
import type { Sampler } from "../inputs/fields.ts";
import { type Landslide, readLandslide } from "./landslide.ts";

/** `bedMotion` is tried at the ends of this many parts of the run. */
const TRIALS = 8;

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
  if (setup.spec.landslide === undefined && setup.spec.bedMotion === undefined) return { ground: fixed };
  const [height, landslide] = [readBedMotion(setup, fixed), readLandslide(setup, fixed, locator)];
  const movingBed = { height, slide: landslide?.motion };
  const atStart = (x: number, y: number): number => firstHeight(movingBed, x, y);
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
  return { ground, movingBed, landslide };
}
