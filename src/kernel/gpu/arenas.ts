// Tables share a few large buffers of words, because a shader may bind only a few.
import { InputError } from "../../errors.ts";
import { type Routine, tablesOf } from "../ir.ts";
import { type Reduction, Table } from "../table.ts";

export const WORD = 4;
export const WORKGROUP = 128;

export type Limits = Pick<
  GPUSupportedLimits,
  "maxStorageBufferBindingSize" | "maxBufferSize" | "maxStorageBuffersPerShaderStage"
>;

/** The words of a table from `start` on, which lie in an arena from `offset` on. */
export interface Piece {
  start: number;
  words: number;
  arena: number;
  offset: number;
}

export interface Arenas {
  tables: Table[];
  /** The length of each arena. */
  words: number[];
  /** One piece, unless the table is too large for any one buffer. */
  piecesOf(table: Table): Piece[];
  /** Where the workgroups leave their parts of a reduction. */
  partsOf(reduction: Reduction): Table;
}

/** Packs the tables, largest first, into as few buffers as the device's limits allow. */
export function planArenas(routines: Routine[], limits: Limits): Arenas {
  const groups = Math.ceil(Math.max(...routines.map(({ count }) => count)) / WORKGROUP);
  const reductions = routines.flatMap((routine) => routine.reductions);
  const parts = new Map(reductions.map((reduction) => [reduction, new Table("parts", groups, ["value"])]));
  const tables = tablesOf(routines);
  const all = [...tables, ...parts.values()].sort((a, b) => b.length - a.length);
  const capacity = Math.floor(Math.min(limits.maxStorageBufferBindingSize, limits.maxBufferSize, 2 ** 31) / WORD);
  const most = limits.maxStorageBuffersPerShaderStage;

  const needed = all.reduce((sum, { length }) => sum + length, 0);
  if (needed > most * capacity || all[0]?.length >= 2 ** 31) {
    const megabytes = (count: number): string => `${Math.ceil((count * WORD) / 2 ** 20)} MB`;
    throw new InputError(
      `This case needs ${megabytes(needed)} on the GPU, but the adapter allows ${most} buffers of ` +
        `${megabytes(capacity)}. Use a coarser mesh, or --backend native.`,
    );
  }

  const used = Array<number>(most).fill(0);
  function place({ length }: Table): Piece[] {
    const pieces: Piece[] = [];
    for (let start = 0; start < length; ) {
      const roomy = used.findIndex((taken) => taken + length - start <= capacity);
      const arena = roomy >= 0 ? roomy : used.indexOf(Math.min(...used));
      const words = Math.min(length - start, capacity - used[arena]);
      pieces.push({ start, words, arena, offset: used[arena] });
      used[arena] += words;
      start += words;
    }
    return pieces;
  }
  const places = new Map(all.map((table) => [table, place(table)]));

  return {
    tables,
    words: used.filter(Boolean),
    piecesOf(table) {
      const pieces = places.get(table);
      if (!pieces) throw new Error(`No loaded kernel uses the table ${table.name}`);
      return pieces;
    },
    partsOf: (reduction) => parts.get(reduction) as Table,
  };
}
