import { InputError } from "../errors.ts";
import { UNITS } from "../io/units.ts";

const { length, time, speed, acceleration, flow, pressure } = UNITS;
/** Those that a value of the case may have. */
const units = { length, time, speed, acceleration, flow, pressure, "plain number": {} };

/** "any" is for constants, which take the dimension of the place where they are used. */
export type Dimension = keyof typeof units | "any";

const dimensionOf = (unit: string) => Object.entries(units).find(([, sizes]) => Object.hasOwn(sizes, unit))?.[0];

function sizesOf(dimension: Dimension): Record<string, number> {
  return dimension === "any" ? Object.assign({}, ...Object.values(units)) : units[dimension];
}

/** The size of a unit in SI, once it is seen to measure the right thing. */
export function unitSize(unit: string, dimension: Dimension): number {
  const sizes = sizesOf(dimension);
  if (Object.hasOwn(sizes, unit)) return sizes[unit];
  const actual = dimensionOf(unit);
  const fault = actual
    ? `"${unit}" is a unit of ${actual}, not of ${dimension}.`
    : `"${unit}" is not a known unit (a product needs "*").`;
  const names = Object.keys(sizes).join(", ");
  throw new InputError(names ? `${fault} Use one of ${names}.` : "This value takes no unit. Give a plain number.");
}

const numberAndUnit =
  /^\s*([+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:[eE][+-]?\d+)?)(?![\d.]|[eE][+-]?\d)\s*([a-zA-Z][\w/^]*)?\s*$/;

/** The SI value of a text such as "35 km" or "12", or undefined if it is not a number with at most a unit. */
export function readQuantity(text: string, dimension: Dimension): number | undefined {
  const [, number, unit] = numberAndUnit.exec(text) ?? [];
  if (number === undefined) return undefined;
  if (unit === undefined) return Number(number);
  // Rounding to 15 digits makes "35 cm" the same number as 0.35.
  return Number((Number(number) * unitSize(unit, dimension)).toPrecision(15));
}
