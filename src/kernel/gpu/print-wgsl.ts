import { identifier, type Routine, type Type } from "../ir.ts";
import { type Dialect, indent, printScalar } from "../print-scalar.ts";
import { type Reduction, reductionStart, type Table } from "../table.ts";
import { type Arenas, WORKGROUP } from "./arenas.ts";
import type { Dispatch, Task } from "./fuse.ts";
import { createMemory, inBank, type Memory, printBindings } from "./print-memory.ts";

/** A workgroup joins its totals in two rounds, of which the first leaves this many. */
const BOUGHS = 8;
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

const groupsFor = ({ count }: Routine, { workgroups }: Arenas): number =>
  Math.min(workgroups, Math.ceil(count / WORKGROUP));

export const groupsOf = (dispatch: Dispatch, arenas: Arenas): number =>
  Math.max(...dispatch.map(({ routine, part }) => (part === "items" ? groupsFor(routine, arenas) : 1)));

const when = (condition: string, lines: string[]): string[] => [`if (${condition}) {`, ...indent(lines), "}"];

/** Leaves every thread with the totals of its workgroup, to the same bits. */
function printTree(reductions: Reduction[]): string[] {
  const each = (line: (k: number, join: (more: string) => string) => string): string[] =>
    reductions.map((reduction, k) => line(k, (more) => `total${k} = ${combine(reduction, `total${k}`, more)};`));
  return [
    ...each((k) => `leaves[${k * WORKGROUP} + lane] = total${k};`),
    "workgroupBarrier();",
    ...when(`lane < ${BOUGHS}`, [
      `for (var leaf = lane + ${BOUGHS}; leaf < ${WORKGROUP}; leaf += ${BOUGHS}) {`,
      ...indent(each((k, join) => join(`leaves[${k * WORKGROUP} + leaf]`))),
      "}",
      ...each((k) => `boughs[${k * BOUGHS} + lane] = total${k};`),
    ]),
    "workgroupBarrier();",
    ...each((k) => `total${k} = boughs[${k * BOUGHS}];`),
    `for (var bough = 1; bough < ${BOUGHS}; bough++) {`,
    ...indent(each((k, join) => join(`boughs[${k * BOUGHS} + bough]`))),
    "}",
  ];
}

function printTask({ routine, part }: Task, arenas: Arenas, memory: Memory, used: Set<string>): string[] {
  const { reductions, count } = routine;
  const groups = groupsFor(routine, arenas);
  const total = (reduction: Reduction): string => `total${reductions.indexOf(reduction)}`;
  /** Of the threads that all do the same work, the first stores it. */
  const storing = (table: Table, lines: string[]): string[] =>
    part === "items" || arenas.registerAt.has(table) ? lines : when("thread == 0", lines);
  const dialect: Dialect = {
    constant(value, type) {
      if (Number.isNaN(value)) used.add(NOT_A_NUMBER);
      return constant(value, type);
    },
    define: (name, expression) => `let ${name} = ${expression};`,
    variable: (name, type, expression) => `var ${name}: ${types[type]} = ${expression};`,
    access: (each, name) =>
      each.kind === "store" ? storing(each.table, memory.access(each, name)) : memory.access(each, name),
    reduce: (reduction, value) => `${total(reduction)} = ${combine(reduction, total(reduction), value)};`,
    call({ operator, result }, inputs) {
      if (operator === "select") return `select(${inputs.toReversed().join(", ")})`;
      if (operator === "toReal" || operator === "toInt") return `${types[result.type]}(${inputs[0]})`;
      if (operator in helpers) used.add(helpers[operator]);
      return `${operator in helpers ? "full_" : ""}${operator}(${inputs.join(", ")})`;
    },
  };
  const totals = reductions.map((each) => `var ${total(each)} = ${constant(reductionStart[each.kind], "real")};`);

  if (part === "join") {
    return [
      ...totals,
      `for (var part = lane; live && part < ${groups}; part += ${WORKGROUP}) {`,
      ...indent(reductions.map((each) => dialect.reduce(each, memory.load(arenas.partsOf(each), "part")))),
      "}",
      ...printTree(reductions),
      ...when(
        "live",
        reductions.flatMap((each) => storing(each.result, [memory.store(each.result, "0", total(each))])),
      ),
    ];
  }

  // WGSL shifts by unsigned amounts, which a bare literal can be.
  const body = printScalar(routine, dialect).map((line) => line.replace(/(<<|>>) i32\((\d+)\)/, "$1 $2"));
  if (part === "repeated") return when("live", ["let item = 0;", ...body]);
  const threads = arenas.workgroups * WORKGROUP;
  const items =
    count > threads
      ? [`for (var item = thread; live && item < ${count}; item += ${threads}) {`, ...indent(body), "}"]
      : when(`live && thread < ${count}`, ["let item = thread;", ...body]);
  if (reductions.length === 0) return items;
  const keep = reductions.map((each) => memory.store(arenas.partsOf(each), "group", total(each)));
  return when(`group < ${groups}`, [...totals, ...items, ...printTree(reductions), ...when("live && lane == 0", keep)]);
}

/** The shader of one dispatch. It is useful if any task runs, but for the routines of `upkeep`. */
export function printWgsl(dispatch: Dispatch, arenas: Arenas, upkeep: Set<Routine>): string {
  const used = new Set<string>();
  const changedBy = ({ touches }: Task): Table[] =>
    touches.filter(({ table, stores }) => stores && arenas.registerAt.has(table)).map(({ table }) => table);
  const memory = createMemory(arenas, [...new Set(dispatch.flatMap(changedBy))], used);
  const blocks = dispatch.map((task) => [
    `{ // ${identifier(task.routine.name)}: ${task.part}`,
    ...indent([
      `let live = ${task.flags.map((flag) => `${memory.load(flag, "0")} != 0`).join(" && ") || "true"};`,
      ...(upkeep.has(task.routine) ? [] : ["useful = useful || live;"]),
      ...printTask(task, arenas, memory, used),
    ]),
    "}",
  ]);
  // As early as may be, so that the long kernels need not hold the registers.
  blocks.splice(
    dispatch.findLastIndex((task) => changedBy(task).length > 0) + 1,
    0,
    when("thread == 0", memory.handOn),
  );
  const trees = Math.max(1, ...dispatch.map(({ routine }) => routine.reductions.length));
  return [
    ...printBindings(arenas),
    `var<workgroup> leaves: array<f32, ${trees * WORKGROUP}>;`,
    `var<workgroup> boughs: array<f32, ${trees * BOUGHS}>;`,
    ...used,
    `@compute @workgroup_size(${WORKGROUP})`,
    "fn main(@builtin(workgroup_id) id: vec3u, @builtin(local_invocation_index) index: u32) {",
    ...indent([
      "let group = i32(id.x);",
      "let lane = i32(index);",
      `let thread = group * ${WORKGROUP} + lane;`,
      "var useful = false;",
      ...memory.copies,
      ...blocks.flat(),
      `if (thread == 0 && useful) { ${inBank("after", 0)} = ${inBank("before", 0)} + 1; }`,
    ]),
    "}",
  ].join("\n");
}
