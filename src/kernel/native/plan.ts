// The words of a plan, as the runtime reads them.
import { BLOCK, type ReductionKind } from "../table.ts";
import type { Tools } from "./tools.ts";

export const LARGEST_CHUNK = 512;
/** A kernel has at least this many chunks, if it has as many blocks, so that ranks can share it evenly. */
const FEWEST_CHUNKS = 64;

/** The items in a chunk. It depends on the count alone, so that neither threads nor ranks change the order of a sum. */
export function chunkOf(count: number): number {
  return Math.max(BLOCK, Math.min(LARGEST_CHUNK, 2 ** Math.floor(Math.log2(count / FEWEST_CHUNKS))));
}

/** Arrays that C reaches by their addresses. They live as long as this does. */
export function createPins({ addressOf }: Tools) {
  const pinned: ArrayBufferView[] = [];
  function pin(array: ArrayBufferView): number {
    pinned.push(array);
    return addressOf(array);
  }
  const bytes = (length: number): ArrayBuffer => new ArrayBuffer(length + 8);
  return {
    zeros: (length: number): number => pin(new Uint8Array(bytes(length))),
    words(values: number[]): number {
      const array = new BigInt64Array(bytes(8 * values.length));
      array.set(values.map(BigInt));
      return pin(array);
    },
    integers(values: ArrayLike<number>): number {
      const array = new Int32Array(bytes(4 * values.length));
      array.set(values);
      return pin(array);
    },
    release(): void {
      pinned.length = 0;
    },
  };
}

export type Pins = ReturnType<typeof createPins>;

/** A built kernel. Functions and tables are given by their addresses. */
export interface Launch {
  entry: number;
  tables: number[];
  count: number;
  chunk: number;
  /** The chunks to run, if not all. */
  chosen?: Int32Array;
  realBytes: number;
  reductions: { kind: ReductionKind; result: number }[];
}

const reductionCodes = { min: -1, sum: 0, max: 1 };

/** A kernel's words; and for whoever joins the chosen chunks, the address of their parts and the words of the results. */
export function launchWords(pins: Pins, { entry, tables, count, chunk, chosen, realBytes, reductions }: Launch) {
  const chunks = chosen?.length ?? Math.ceil(count / chunk);
  const parts = pins.zeros(8 * chunks * reductions.length);
  const results = [realBytes, reductions.length, ...reductions.flatMap((r) => [reductionCodes[r.kind], r.result])];
  const items = [count, chunk, chunks, chosen ? pins.integers(chosen) : 0];
  return { words: [0, entry, pins.words(tables), ...items, parts, ...results], parts, results };
}

export const loopWords = (flag: number, most: number, body: number[]): number[] => [
  1,
  flag,
  most,
  body.length,
  ...body,
];

export const callWords = (entry: number, argument: number): number[] => [2, entry, argument];
