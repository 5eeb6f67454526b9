import { InputError } from "../errors.ts";

/** The index of the layer that is asked for, or of the only one. */
export function chooseLayer(names: string[], layer: string | undefined, path: string): number {
  if (names.length === 0) throw new InputError(`${path} holds no layer of shapes. Check that it is the right file.`);
  const index = layer === undefined && names.length === 1 ? 0 : names.indexOf(layer as string);
  if (index >= 0) return index;
  const fault = layer === undefined ? "has several layers" : `has no layer "${layer}"`;
  throw new InputError(`${path} ${fault}. Set "layer" to one of: ${names.join(", ")}.`);
}
