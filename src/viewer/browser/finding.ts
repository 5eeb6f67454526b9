// Finds a place: from what the user has typed, or where the layer is greatest or least.
import { middleOf } from "../../io/grid.ts";
import type { Point } from "../../mesh/mesh.ts";
import { longitudeNear } from "../../mesh/sphere.ts";
import type { Place } from "../../plot/map-marks.ts";
import type { Region } from "../../plot/region.ts";
import { numbersIn, type Probe } from "./look.ts";
import { placedMesh, type Still } from "./picture.ts";

/** Such as "38.3°N, 141.5°E", in either order. */
function degreesIn(text: string): number[] | undefined {
  const [, ...parts] = /^([\d.]+)\s*°?\s*([NSEW])[\s,;]*([\d.]+)\s*°?\s*([NSEW])$/.exec(text.toUpperCase()) ?? [];
  const angle = (sides: string) => {
    const k = [1, 3].find((each) => sides.includes(parts[each] ?? "?"));
    return k === undefined ? Number.NaN : (parts[k] === sides[0] ? 1 : -1) * Number(parts[k - 1]);
  };
  return parts.length > 0 ? [angle("EW"), angle("NS")] : undefined;
}

/** Throws if the text names no place in the domain. */
export function placeCalled(typed: string, gauges: Place[], { extent, sphere }: Region): Probe {
  const text = typed.trim();
  const gauge =
    gauges.find(({ name }) => name === text) ?? gauges.find(({ name }) => name.toLowerCase() === text.toLowerCase());
  if (gauge) return { at: gauge.at, gauge: gauge.name };
  const numbers = (sphere && degreesIn(text)) || numbersIn(text);
  const order = sphere ? "the longitude and then the latitude" : "x and then y in metres";
  if (numbers.length !== 2 || !numbers.every(Number.isFinite)) {
    throw new Error(`"${text}" is not a place. Type ${order}, or the name of a gauge.`);
  }
  const [x, y] = [sphere ? longitudeNear(numbers[0], middleOf(extent.x)) : numbers[0], numbers[1]];
  if (x >= extent.x[0] && x <= extent.x[1] && y >= extent.y[0] && y <= extent.y[1]) return { at: [x, y] };
  throw new Error(`${text} is outside the domain. Type ${order}.`);
}

/** The vertex of the greatest value in any of the maps, or with a `sign` of −1 that of the least. */
export function extremeOf(stills: Still[], sign: number): { still: Still; at: Point; value: number } | undefined {
  let best: { still: Still; vertex: number; value: number } | undefined;
  for (const still of stills) {
    still.sheet.value.forEach((value, vertex) => {
      if (sign * value > (best ? sign * best.value : -Infinity)) best = { still, vertex, value };
    });
  }
  if (!best) return undefined;
  const { still, vertex, value } = best;
  const [{ x, y }, { origin }] = [placedMesh(still), still.run];
  const rounded = (position: number) => Number(position.toPrecision(12));
  return { still, value, at: [rounded(origin[0] + x[vertex]), rounded(origin[1] + y[vertex])] };
}
