// Where the tables lie. They share a few large buffers of words, because a shader may bind only a few.
import { InputError } from "../../errors.ts";
import { type Access, type Routine, tablesOf } from "../ir.ts";
import { type Reduction, Table } from "../table.ts";
import { accessesOf } from "./footprints.ts";

export const WORD = 4;
/** The words that a GPU loads at once. */
export const QUAD = 4;
export const WORKGROUP = 128;

export interface Limits {
  maxStorageBufferBindingSize: number;
  maxBufferSize: number;
  /** Those that are left for the arenas. */
  maxStorageBuffersPerShaderStage: number;
  /** The most in a dispatch. Each joins the parts of a reduction for itself, so they must be few. */
  workgroups: number;
}

/** The words of a table from `start` on, which lie in an arena from `offset` on. */
export interface Piece {
  start: number;
  words: number;
  arena: number;
  offset: number;
}

export interface Arenas {
  workgroups: number;
  /** The length of each arena, and of its first part, which is loaded and stored by quads. */
  words: number[];
  quadWords: number[];
  /** The length of a bank of registers. Its first word counts the dispatches that have done any work. */
  bankWords: number;
  /** Where a register's first column lies in a bank. */
  registerAt: Map<Table, number>;
  /** Of any other table: one piece, unless it is too large for any one buffer. */
  piecesOf(table: Table): Piece[];
  /** Where the workgroups leave their parts of a reduction. */
  partsOf(reduction: Reduction): Table;
}

/**
 * The tables whose rows are gathered in whole quads, so that a row takes one load and not four. To load or store a word of
 * a quad reaches all of it, and so no item may do that while another stores the rest.
 */
function tablesOfQuads(routines: Routine[]): Set<Table> {
  const tables = new Set(tablesOf(routines).filter(({ block, columns }) => block === 1 && columns.length % QUAD === 0));
  const storesRow = ({ kind, cells }: Access): boolean => kind === "store" && cells.every(Boolean);
  for (const routine of routines.filter(({ count }) => count > 1)) {
    const accesses = accessesOf(routine);
    for (const { table } of accesses.filter((each) => each.kind === "store" && !storesRow(each))) {
      if (accesses.some((each) => each.table === table && each.row !== routine.item)) tables.delete(table);
    }
  }
  return tables;
}

/** Packs the tables, largest first, into as few buffers as the device's limits allow. */
export function planArenas(routines: Routine[], registers: Set<Table>, limits: Limits): Arenas {
  const { workgroups } = limits;
  const groups = Math.min(workgroups, Math.ceil(Math.max(...routines.map(({ count }) => count)) / WORKGROUP));
  const reductions = routines.flatMap((routine) => routine.reductions);
  const parts = new Map(reductions.map((reduction) => [reduction, new Table("parts", groups, ["value"])]));
  const inMemory = tablesOf(routines).filter((table) => !registers.has(table));
  const all = [...inMemory, ...parts.values()].sort((a, b) => b.length - a.length);
  const bytes = Math.min(limits.maxStorageBufferBindingSize, limits.maxBufferSize, 2 ** 31);
  const capacity = QUAD * Math.floor(bytes / (QUAD * WORD));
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
  const roomFor = (words: number): number => used.findIndex((taken) => taken + words <= capacity);
  function place({ length }: Table): Piece[] {
    const pieces: Piece[] = [];
    for (let start = 0; start < length; ) {
      const roomy = roomFor(length - start);
      const arena = roomy >= 0 ? roomy : used.indexOf(Math.min(...used));
      const words = Math.min(length - start, capacity - used[arena]);
      pieces.push({ start, words, arena, offset: used[arena] });
      used[arena] += words;
      start += words;
    }
    return pieces;
  }
  const [places, ofQuads] = [new Map<Table, Piece[]>(), tablesOfQuads(routines)];
  for (const table of all) if (ofQuads.has(table) && roomFor(table.length) >= 0) places.set(table, place(table));
  const quadWords = [...used];
  for (const table of all) if (!places.has(table)) places.set(table, place(table));

  let bankWords = 1;
  const registerAt = new Map<Table, number>();
  for (const table of registers) {
    registerAt.set(table, bankWords);
    bankWords += table.columns.length;
  }

  return {
    ...{ workgroups, words: used.filter(Boolean), quadWords, registerAt },
    bankWords: QUAD * Math.ceil(bankWords / QUAD),
    piecesOf(table) {
      const pieces = places.get(table);
      if (!pieces) throw new Error(`No loaded kernel uses the table ${table.name}`);
      return pieces;
    },
    partsOf: (reduction) => parts.get(reduction) as Table,
  };
}
