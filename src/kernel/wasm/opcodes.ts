// WebAssembly's instructions, under the names that the intermediate form has for them.
import type { Precision } from "../storage.ts";
import { type Code, unsigned, VECTOR_BYTES } from "./binary.ts";

const simd = (opcode: number): Code => [0xfd, unsigned(opcode)];

function simdTable<Name extends string>(opcodes: Record<Name, number[]>, column = 0): Record<Name, Code> {
  const entries = Object.entries<number[]>(opcodes).map(([name, each]) => [name, simd(each[column])]);
  return Object.fromEntries(entries);
}

export const i32 = {
  ...{ load: 0x28, store: 0x36, select: 0x1b, equal: 0x46, less: 0x48 },
  ...{ add: 0x6a, subtract: 0x6b, multiply: 0x6c, remainder: 0x6f },
  ...{ bitAnd: 0x71, bitOr: 0x72, shiftLeft: 0x74, shiftRight: 0x75 },
};

export const v128 = simdTable({
  ...{ load: [0], store: [11], constant: [12], shuffle: [13] },
  ...{ not: [77], bitAnd: [78], andNot: [79], bitOr: [80], select: [82] },
});

/** For f32x4 and f64x2. */
const REALS = {
  ...{ splat: [19, 20], extract: [31, 33], replace: [32, 34] },
  ...{ loadAll: [9, 10], loadFirst: [92, 93], loadLane: [86, 87], storeLane: [90, 91] },
  ...{ equal: [65, 71], unequal: [66, 72], less: [67, 73], lessOrEqual: [69, 75] },
  ...{ ceil: [103, 116], floor: [104, 117], trunc: [105, 122], abs: [224, 236], negate: [225, 237], sqrt: [227, 239] },
  ...{ add: [228, 240], subtract: [229, 241], multiply: [230, 242], divide: [231, 243] },
  // These are pmin and pmax, which are one instruction of the processor. They give the first input if either is NaN.
  ...{ min: [234, 246], max: [235, 247] },
};

/** For i32x4 and i64x2. */
const WHOLES = {
  ...{ splat: [17, 18], replace: [28, 30], signs: [164, 196] },
  ...{ equal: [55, 214], unequal: [56, 215], less: [57, 216], lessOrEqual: [61, 218] },
  ...{ shiftRight: [173, 205], subtract: [177, 209], multiply: [181, 213] },
};

/** The instructions for vectors of one precision, and for the numbers in their lanes. */
export function shapeOf(precision: Precision) {
  const isDouble = precision === "f64";
  const realBytes = isDouble ? 8 : 4;
  const lanes = VECTOR_BYTES / realBytes;
  const constant = ({ buffer }: ArrayBufferView): Code => [v128.constant, ...new Uint8Array(buffer)];
  return {
    realBytes,
    lanes,
    reals: simdTable(REALS, Number(isDouble)),
    wholes: simdTable(WHOLES, Number(isDouble)),
    allReals: (value: number): Code => constant(new (isDouble ? Float64Array : Float32Array)(lanes).fill(value)),
    allWholes: (value: bigint): Code =>
      constant(isDouble ? new BigInt64Array(lanes).fill(value) : new Int32Array(lanes).fill(Number(value))),
    convert: {
      intToWhole: isDouble ? 0xac : [],
      intToReal: isDouble ? 0xb7 : 0xb2,
      realToInt: [0xfc, isDouble ? 2 : 0],
      realToDouble: isDouble ? [] : 0xbb,
      doubleToReal: isDouble ? [] : 0xb6,
    },
  };
}

export type Shape = ReturnType<typeof shapeOf>;
