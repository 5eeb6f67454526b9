import { InputError } from "../errors.ts";
import type { Mesh } from "../mesh/mesh.ts";
import type { PartKind } from "../step/watch.ts";
import type { OwnParts } from "./parts/examine.ts";
import type { CaseSpec } from "./schema.ts";

/** The way to a value in a case, such as ["boundaries", "west", "eta"]. */
export type KeyPath = readonly PropertyKey[];

/** A function of place, or a value for each vertex. */
export type Supplied = ((...inputs: number[]) => unknown) | Float64Array;

/** A case that has been read and checked, but whose mesh and files have not been opened. */
export interface Case {
  /** The name of its file, without the extension. */
  name: string;
  /** The absolute path of that file, if the case came from one. */
  file?: string;
  spec: CaseSpec & { title: string };
  /** The keys as the user wrote them, with the changes of --set and without defaults. */
  content?: unknown;
  /** The functions and arrays that a program has put into it, by the paths of their keys. */
  supplied?: Record<string, Supplied>;
  /** The user's own functions for parts of the step, and the kinds that the case asks for by the value `own`. */
  parts?: OwnParts;
  asksFor?: PartKind[];
  /** Where a value was written, to begin a message with: "bay.yaml:12:5: mesh.size". */
  place(path: KeyPath): string;
}

/** A new value for a key path such as "mesh.size". `null` removes the key. */
export interface Change {
  key: string;
  value: unknown;
  /** Where it was written. */
  origin: string;
}

/** A case that `loadCase` gave, which can be read again with other values. */
export interface LoadedCase extends Case {
  /** A place without its keys: "bay.yaml:12:5". */
  origin(path: KeyPath): string;
  changed(changes: Change[]): Promise<LoadedCase>;
}

/** What was read from a file, for the user to check. */
export interface InputRecord {
  file: string;
  /** The columns, the variable or the layer. */
  read: string;
  /** The unit in which the values were taken, and who said so: "ft, by its heading". */
  unit?: string;
  /** The coordinate system, and who said so. */
  crs?: string;
  /** Of the values as they are used, with its unit: "−30 to 12 m". */
  range?: string;
  /** How many values are missing. */
  gaps?: number;
}

/** What each part of the set-up is handed: the case, and the lists to which it adds. */
export interface Setup extends Case {
  /** What the user should know. */
  notes: string[];
  /** What may make the answer wrong, each with its place and its remedy. */
  warnings: string[];
  inputs: InputRecord[];
  /** Once it is made. */
  mesh?: Mesh;
}

/** A warning as a terminal shows it. */
export const asWarning = (warning: string): string => `Warning: ${warning}`;

/** An InputError that already says where in the case it arose. */
class PlacedError extends InputError {}

export const faultAt = (loaded: Pick<Case, "place">, path: KeyPath, message: string): InputError =>
  new PlacedError(`${loaded.place(path)}: ${message}`);

/** Does work for one value of a case, and adds that value's place to a complaint from a lower floor. */
export async function within<T>(loaded: Pick<Case, "place">, path: KeyPath, work: () => T | Promise<T>): Promise<T> {
  try {
    return await work();
  } catch (error) {
    throw error instanceof InputError && !(error instanceof PlacedError) ? faultAt(loaded, path, error.message) : error;
  }
}

const MOST_FAULTS = 20;

/** One message for many faults, each of which names its place. */
export function allFaults(messages: string[]): InputError {
  const more = messages.length > MOST_FAULTS ? [`… and ${messages.length - MOST_FAULTS} more.`] : [];
  return new PlacedError([...messages.slice(0, MOST_FAULTS), ...more].join("\n"));
}

type Outcomes<Tasks> = { -readonly [K in keyof Tasks]: Tasks[K] extends () => infer T ? Awaited<T> : never };

/** Does parts of the set-up that do not depend on one another, in order, and reports all their faults at once. */
export async function together<const Tasks extends readonly (() => unknown)[]>(tasks: Tasks): Promise<Outcomes<Tasks>> {
  const outcomes: unknown[] = [];
  const faults = new Set<string>();
  for (const task of tasks) {
    try {
      outcomes.push(await task());
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      faults.add(error.message);
    }
  }
  if (faults.size === 0) return outcomes as Outcomes<Tasks>;
  throw allFaults([...faults]);
}

/** The same for one task on each of many items. */
export const forAll = <Item, T>(items: Item[], task: (item: Item) => T) =>
  together(items.map((item) => () => task(item)));

/** A number for a message, without the noise of its last digits. */
export const rounded = (value: number, digits = 4): string => String(Number(value.toPrecision(digits)));

/** The least and the greatest of many values. */
export function rangeOf(values: Float64Array): [number, number] {
  let low = Infinity;
  let high = -Infinity;
  for (let i = 0; i < values.length; i++) {
    low = Math.min(low, values[i]);
    high = Math.max(high, values[i]);
  }
  return [low, high];
}
