// A wall damps the velocity across it. At a corner that juts into the water no velocity is along both of its faces, so there
// it would damp the flow round the corner, as a head loss that is linear in the speed and takes much of a harbour's resonance.
import { Table } from "../kernel/table.ts";
import type { Geometry } from "./geometry.ts";

/** The cosine of the least turn of the wall that makes such a corner. */
const SHARP = Math.cos(Math.PI / 3);

/** By face of the walls: the `damping` of `wallThrust`. */
export function wallDampings({ dual, cells }: Geometry, usual: number): Table<"value"> {
  const { edges, from, normalX, normalY, spanX, spanY } = dual;
  const value = new Float64Array(Math.max(1, cells.firstOpenFace - edges)).fill(usual);
  const firstFace = new Map<number, number>();
  for (let face = edges; face < cells.firstOpenFace; face++) {
    const other = firstFace.get(from[face]) ?? face;
    firstFace.set(from[face], other);
    const sizes = Math.hypot(normalX[face], normalY[face]) * Math.hypot(normalX[other], normalY[other]);
    const turns = normalX[face] * normalX[other] + normalY[face] * normalY[other] < SHARP * sizes;
    const juts = normalX[face] * spanX[other] + normalY[face] * spanY[other] > 0;
    if (turns && juts) value[face - edges] = value[other - edges] = 0;
  }
  return new Table("wallDampings", value.length, ["value"], { initial: { value } });
}
