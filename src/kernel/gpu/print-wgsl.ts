import { identifier, type Type } from "../ir.ts";
import { type Dialect, indent, printScalar } from "../print-scalar.ts";
import { type Reduction, reductionStart, type Table } from "../table.ts";
import { type Arenas, type Piece, WORKGROUP } from "./arenas.ts";
import { groupsOf, type Task } from "./fuse.ts";

/** Workgroups in one row of a dispatch. */
export const WIDEST_DISPATCH = 32768;

const LARGEST_F32 = 3.4e38;
const types: Record<Type, string> = { real: "f32", int: "i32", bool: "bool" };

// WGSL has no cbrt, leaves pow undefined for a negative base, and may overflow inside tanh.
const helpers: Record<string, string> = {
  // A compiler may take every number to be finite, so the bits are asked.
  finite: "fn full_finite(x: f32) -> bool { return (bitcast<u32>(x) & 0x7f800000u) != 0x7f800000u; }",
  cbrt: "fn full_cbrt(x: f32) -> f32 { return select(sign(x) * pow(abs(x), 1.0 / 3.0), 0.0, x == 0.0); }",
  tanh: "fn full_tanh(x: f32) -> f32 { return tanh(clamp(x, -15.0, 15.0)); }",
  pow: `fn full_pow(x: f32, y: f32) -> f32 {
  if (x == 0.0 && y >= 0.0) { return select(0.0, 1.0, y == 0.0); }
  return select(1.0, -1.0, x < 0.0 && abs(y % 2.0) == 1.0) * pow(abs(x), y);
}`,
};

/** A constant may not be NaN. */
const NOT_A_NUMBER = "fn not_a_number() -> f32 { var bits = 0x7fc00000u; return bitcast<f32>(bits); }";

function constant(value: number, type: Type): string {
  if (type === "bool") return String(value !== 0);
  if (type === "int") return `i32(${value})`;
  if (Number.isNaN(value)) return "not_a_number()";
  return `f32(${Math.fround(Math.max(-LARGEST_F32, Math.min(LARGEST_F32, value))).toExponential(8)})`;
}

function combine({ kind }: Reduction, a: string, b: string): string {
  return kind === "sum" ? `${a} + ${b}` : `${kind}(${a}, ${b})`;
}

/** Prints loads and stores of words. A table in several pieces gets functions, which are added to `used`. */
function createMemory(arenas: Arenas, used: Set<string>) {
  const word = ({ arena, offset, start }: Piece, index: string): string =>
    `arena${arena}[${offset - start} + ${index}]`;
  function split(verb: string, signature: string, pieces: Piece[], action: (word: string) => string): string {
    const name = `${verb}_${pieces[0].arena}_${pieces[0].offset}`;
    const [first, ...later] = pieces;
    const cases = later.toReversed().map((piece) => `if (k >= ${piece.start}) { ${action(word(piece, "k"))} }`);
    used.add(`fn ${name}${signature} { ${[...cases, `{ ${action(word(first, "k"))} }`].join(" else ")} }`);
    return name;
  }
  return {
    load(table: Table, index: string): string {
      const pieces = arenas.piecesOf(table);
      if (pieces.length === 1) return word(pieces[0], index);
      return `${split("load", "(k: i32) -> u32", pieces, (place) => `return ${place};`)}(${index})`;
    },
    store(table: Table, index: string, value: string): string {
      const pieces = arenas.piecesOf(table);
      if (pieces.length === 1) return `${word(pieces[0], index)} = ${value};`;
      return `${split("store", "(k: i32, value: u32)", pieces, (place) => `${place} = value;`)}(${index}, ${value});`;
    },
  };
}

/** One task: each thread does its item and makes its totals, and the workgroup then joins those as a tree. */
function printTask(task: Task, arenas: Arenas, used: Set<string>): string[] {
  const { routine, part, flags } = task;
  const { reductions, count } = routine;
  const memory = createMemory(arenas, used);
  const total = (reduction: Reduction): string => `total${reductions.indexOf(reduction)}`;
  const dialect: Dialect = {
    constant(value, type) {
      if (Number.isNaN(value)) used.add(NOT_A_NUMBER);
      return constant(value, type);
    },
    define: (name, expression) => `let ${name} = ${expression};`,
    variable: (name, type, expression) => `var ${name}: ${types[type]} = ${expression};`,
    load: (table, index) => `bitcast<${table.integers ? "i32" : "f32"}>(${memory.load(table, index)})`,
    store: (table, index, value) => memory.store(table, index, `bitcast<u32>(${value})`),
    reduce: (reduction, value) => `${total(reduction)} = ${combine(reduction, total(reduction), value)};`,
    call({ operator, result }, inputs) {
      if (operator === "select") return `select(${inputs.toReversed().join(", ")})`;
      if (operator === "toReal" || operator === "toInt") return `${types[result.type]}(${inputs[0]})`;
      if (operator in helpers) used.add(helpers[operator]);
      return `${operator in helpers ? "full_" : ""}${operator}(${inputs.join(", ")})`;
    },
  };

  const items = (): string[] => [
    `let item = group * ${WORKGROUP} + i32(lane);`,
    `if (live && item < ${count}) {`,
    // WGSL shifts by unsigned amounts, which a bare literal can be.
    ...indent(printScalar(routine, dialect).map((line) => line.replace(/(<<|>>) i32\((\d+)\)/, "$1 $2"))),
    "}",
  ];
  const join = (): string[] => [
    `for (var part = i32(lane); part < ${Math.ceil(count / WORKGROUP)}; part += ${WORKGROUP}) {`,
    ...indent(reductions.map((each) => dialect.reduce(each, dialect.load(arenas.partsOf(each), "part")))),
    "}",
  ];
  const node = (k: number, lane: string): string => `tree[${k * WORKGROUP} + ${lane}]`;
  const keep = (each: Reduction, k: number): string =>
    groupsOf(task) > 1
      ? dialect.store(arenas.partsOf(each), "group", node(k, "0"))
      : dialect.store(each.result, "0", node(k, "0"));
  const halve = (each: Reduction, k: number): string =>
    `${node(k, "lane")} = ${combine(each, node(k, "lane"), node(k, "lane + half"))};`;
  const tree = [
    ...reductions.map((each, k) => `${node(k, "lane")} = ${total(each)};`),
    `for (var half = ${WORKGROUP / 2}u; half > 0; half >>= 1) {`,
    "  workgroupBarrier();",
    `  if (lane < half) { ${reductions.map(halve).join(" ")} }`,
    "}",
    `if (live && lane == 0) { ${reductions.map(keep).join(" ")} }`,
  ];
  const conditions = [`group < ${groupsOf(task)}`, ...flags.map((flag) => `${memory.load(flag, "0")} != 0`)];
  return [
    `{ // ${identifier(routine.name)}`,
    ...indent([
      `let live = ${conditions.join(" && ")};`,
      ...reductions.map((each) => `var ${total(each)} = ${constant(reductionStart[each.kind], "real")};`),
      ...(part === "items" ? items() : join()),
      ...(reductions.length ? tree : []),
    ]),
    "}",
  ];
}

/** The shader of one dispatch. Several tasks run in one workgroup, where a barrier shows each what the last has stored. */
export function printWgsl(tasks: Task[], arenas: Arenas): string {
  const used = new Set<string>();
  const barrier = ["storageBarrier();", "workgroupBarrier();"];
  const body = tasks.flatMap((task, k) => [...(k > 0 ? barrier : []), ...printTask(task, arenas, used)]);
  const trees = Math.max(1, ...tasks.map(({ routine }) => routine.reductions.length));
  return [
    ...arenas.words.map((_, k) => `@group(0) @binding(${k}) var<storage, read_write> arena${k}: array<u32>;`),
    `var<workgroup> tree: array<f32, ${trees * WORKGROUP}>;`,
    ...used,
    `@compute @workgroup_size(${WORKGROUP})`,
    "fn main(@builtin(workgroup_id) id: vec3u, @builtin(local_invocation_index) lane: u32) {",
    ...indent([`let group = i32(id.y * ${WIDEST_DISPATCH} + id.x);`, ...body]),
    "}",
  ].join("\n");
}
