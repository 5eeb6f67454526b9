// Contours of the layer or of the bed.
import { contourLines } from "../../mesh/borders.ts";
import type { Point } from "../../mesh/mesh.ts";
import type { ColourScale } from "../../plot/colours.ts";
import type { Marks } from "../../plot/map-marks.ts";
import { drawable, formatNumber, kneeTicks, linearTicks, logTicks, rangeOf } from "../../plot/numbers.ts";
import { type Look, numbersIn } from "./look.ts";
import { keeping, type Picture, placedMesh, type Still } from "./picture.ts";

const COUNT = 8;
export const MOST_LEVELS = 40;

/** Zero is left out: still water is nearly zero everywhere, and its contour would be noise. */
function levelsOf({ range, knee, log }: ColourScale): number[] {
  const ticks = knee ? kneeTicks(range, knee) : (log ? logTicks : linearTicks)(range, COUNT);
  return ticks.filter((level) => level !== 0);
}

/** Undefined if they are not numbers, or too many. */
export function typedLevels({ levels }: Look): number[] | undefined {
  const numbers = numbersIn(levels);
  return numbers.length <= MOST_LEVELS && numbers.every(Number.isFinite) ? numbers : undefined;
}

/** Kept by mesh and not by frame, so that the frames that were played leave none behind. */
const known = keeping<{ values: WeakRef<Float32Array>; contours: Marks["contours"] }[]>(1);

export function contoursOf({ scale, layer }: Picture, still: Still, look: Look): Marks["contours"] {
  if (look.contours === "none") return [];
  const isOfBed = look.contours === "bed";
  const values = isOfBed ? still.sheet.bed : still.sheet.value;
  const typed = typedLevels(look) ?? [];
  const levels = typed.length > 0 ? typed : isOfBed ? linearTicks(drawable(rangeOf(values)), COUNT) : levelsOf(scale);
  const last = known(still.mesh, `${levels}`, () => []);
  if (last[0]?.values.deref() === values) return last[0].contours;
  const [mesh, [x0, y0]] = [placedMesh(still), still.run.origin];
  const contours = levels.map((level) => ({
    label: `${formatNumber(level, 6)} ${isOfBed ? "m" : layer.unit}`,
    lines: contourLines(mesh, values, level).map((line) => line.map(([x, y]): Point => [x + x0, y + y0])),
  }));
  last[0] = { values: new WeakRef(values), contours };
  return contours;
}
