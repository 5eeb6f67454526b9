// Prints the loads and stores of one shader.
import type { Access, Value } from "../ir.ts";
import { printRowOffset } from "../storage.ts";
import type { Table } from "../table.ts";
import { type Arenas, type Piece, QUAD } from "./arenas.ts";

export const inBank = (bank: string, word: number): string => `${bank}[${Math.floor(word / QUAD)}][${word % QUAD}]`;
const typed = ({ integers }: Table, word: string): string => `bitcast<${integers ? "i32" : "f32"}>(${word})`;

/** The banks of registers, which change places after each dispatch, and then the arenas. */
export function printBindings({ bankWords, words, quadWords }: Arenas): string[] {
  const bank = `array<vec4u, ${bankWords / QUAD}>`;
  return [
    `@group(0) @binding(0) var<uniform> before: ${bank};`,
    `@group(0) @binding(1) var<storage, read_write> after: ${bank};`,
    ...words.flatMap((length, k) => [
      `struct Arena${k} {`,
      ...(quadWords[k] > 0 ? [`  quads: array<vec4u, ${quadWords[k] / QUAD}>,`] : []),
      ...(quadWords[k] < length ? ["  words: array<u32>,"] : []),
      "}",
      `@group(0) @binding(${k + 2}) var<storage, read_write> arena${k}: Arena${k};`,
    ]),
  ];
}

export type Memory = ReturnType<typeof createMemory>;

/** `changed` are the registers that the shader stores. A table in several pieces gets functions, which are added to `used`. */
export function createMemory(arenas: Arenas, changed: Table[], used: Set<string>) {
  const { registerAt, quadWords } = arenas;
  const word = ({ arena, offset, start }: Piece, index: string): string =>
    `arena${arena}.words[${offset - quadWords[arena] - start} + ${index}]`;
  function split(verb: string, signature: string, pieces: Piece[], action: (word: string) => string): string {
    const name = `${verb}_${pieces[0].arena}_${pieces[0].offset}`;
    const [first, ...later] = pieces;
    const cases = later.toReversed().map((piece) => `if (k >= ${piece.start}) { ${action(word(piece, "k"))} }`);
    used.add(`fn ${name}${signature} { ${[...cases, `{ ${action(word(first, "k"))} }`].join(" else ")} }`);
    return name;
  }
  const indexOf = (table: Table, row: string, column: number): string =>
    `${printRowOffset(table, row)} + ${column * table.block}`;

  /** The quad that holds a cell, in a table of quads. */
  function quadOf(table: Table, row: string, column: number): string | undefined {
    const piece = registerAt.has(table) ? undefined : arenas.piecesOf(table)[0];
    if (!piece || piece.offset >= quadWords[piece.arena]) return undefined;
    const first = piece.offset / QUAD + Math.floor(column / QUAD);
    return `arena${piece.arena}.quads[${first} + ${row} * ${table.columns.length / QUAD}]`;
  }

  function load(table: Table, row: string, column = 0): string {
    const [at, quad] = [registerAt.get(table), quadOf(table, row, column)];
    if (at !== undefined)
      return changed.includes(table) ? `r${at + column}` : typed(table, inBank("before", at + column));
    if (quad) return typed(table, `${quad}[${column % QUAD}]`);
    const [pieces, index] = [arenas.piecesOf(table), indexOf(table, row, column)];
    if (pieces.length === 1) return typed(table, word(pieces[0], index));
    return typed(table, `${split("load", "(k: i32) -> u32", pieces, (place) => `return ${place};`)}(${index})`);
  }

  function store(table: Table, row: string, value: string, column = 0): string {
    const [at, quad, bits] = [registerAt.get(table), quadOf(table, row, column), `bitcast<u32>(${value})`];
    if (at !== undefined) return `r${at + column} = ${value};`;
    if (quad) return `${quad}[${column % QUAD}] = ${bits};`;
    const [pieces, index] = [arenas.piecesOf(table), indexOf(table, row, column)];
    if (pieces.length === 1) return `${word(pieces[0], index)} = ${bits};`;
    return `${split("store", "(k: i32, value: u32)", pieces, (place) => `${place} = value;`)}(${index}, ${bits});`;
  }

  function access({ kind, table, row, cells }: Access, name: (value: Value) => string): string[] {
    return cells.flatMap((cell, column) => {
      if (!cell) return [];
      const [first, quad] = [column - (column % QUAD), quadOf(table, name(row), column)];
      const together = cells.slice(first, first + QUAD).flatMap((each) => (each ? name(each) : []));
      const leads = cells.slice(first, column).every((each) => !each);
      if (kind === "store") {
        if (!quad || together.length < QUAD) return store(table, name(row), name(cell), column);
        return leads ? `${quad} = vec4u(${together.map((each) => `bitcast<u32>(${each})`).join(", ")});` : [];
      }
      if (!quad) return `let ${name(cell)} = ${load(table, name(row), column)};`;
      const cellOfQuad = `let ${name(cell)} = ${typed(table, `quad_${together[0]}[${column % QUAD}]`)};`;
      return leads ? [`let quad_${together[0]} = ${quad};`, cellOfQuad] : cellOfQuad;
    });
  }

  const words = changed.flatMap((table) =>
    table.columns.map((_, k) => ({ table, at: (registerAt.get(table) ?? 0) + k })),
  );
  return {
    ...{ load, store, access },
    /** Each thread's own copies of the registers that change; and for one thread, their way to the other bank. */
    copies: words.map(({ table, at }) => `var r${at} = ${typed(table, inBank("before", at))};`),
    handOn: [
      `for (var k = 0; k < ${arenas.bankWords / QUAD}; k++) { after[k] = before[k]; }`,
      ...words.map(({ at }) => `${inBank("after", at)} = bitcast<u32>(r${at});`),
    ],
  };
}
