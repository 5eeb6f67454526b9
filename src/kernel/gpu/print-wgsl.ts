import { identifier, type Routine, type Type } from "../ir.ts";
import { type Dialect, indent, printScalar } from "../print-scalar.ts";
import type { Flag } from "../program.ts";
import { type Reduction, reductionStart, type Table } from "../table.ts";

export const WORKGROUP = 128;
/** Workgroups in one row of a dispatch. */
export const WIDEST_DISPATCH = 32768;

/** Tables share a few large buffers of words, because a shader may bind only a few. */
export interface Arenas {
  count: number;
  placeOf(table: Table): { arena: number; offset: number };
  /** Where the workgroups leave their parts of a reduction. */
  partsOf(reduction: Reduction): Table;
}

const LARGEST_F32 = 3.4e38;
const types: Record<Type, string> = { real: "f32", int: "i32", bool: "bool" };

// WGSL has no cbrt, leaves pow undefined for a negative base, and may overflow inside tanh.
const helpers: Record<string, string> = {
  cbrt: "fn full_cbrt(x: f32) -> f32 { return select(sign(x) * pow(abs(x), 1.0 / 3.0), 0.0, x == 0.0); }",
  tanh: "fn full_tanh(x: f32) -> f32 { return tanh(clamp(x, -15.0, 15.0)); }",
  pow: `fn full_pow(x: f32, y: f32) -> f32 {
  if (x == 0.0 && y >= 0.0) { return select(0.0, 1.0, y == 0.0); }
  return select(1.0, -1.0, x < 0.0 && abs(y % 2.0) == 1.0) * pow(abs(x), y);
}`,
};

function constant(value: number, type: Type): string {
  if (type === "bool") return String(value !== 0);
  if (type === "int") return `i32(${value})`;
  if (Number.isNaN(value)) throw new Error("WGSL has no NaN");
  return `f32(${Math.fround(Math.max(-LARGEST_F32, Math.min(LARGEST_F32, value))).toExponential(8)})`;
}

function combine({ kind }: Reduction, a: string, b: string): string {
  return kind === "sum" ? `${a} + ${b}` : `${kind}(${a}, ${b})`;
}

/** The kernel's shader, and a second entry point, `finish`, if it has reductions. Both do nothing once a flag is down. */
export function printWgsl(routine: Routine, flags: Flag[], arenas: Arenas): string {
  const { reductions, count } = routine;
  const word = (table: Table, index: string): string => {
    const { arena, offset } = arenas.placeOf(table);
    return `arena${arena}[${offset} + ${index}]`;
  };
  const total = (reduction: Reduction): string => `total${reductions.indexOf(reduction)}`;
  const used = new Set<string>();
  const dialect: Dialect = {
    constant,
    define: (name, expression) => `let ${name} = ${expression};`,
    variable: (name, type, expression) => `var ${name}: ${types[type]} = ${expression};`,
    load: (table, index) => `bitcast<${table.integers ? "i32" : "f32"}>(${word(table, index)})`,
    store: (table, index, value) => `${word(table, index)} = bitcast<u32>(${value});`,
    reduce: (reduction, value) => `${total(reduction)} = ${combine(reduction, total(reduction), value)};`,
    call({ operator, result }, inputs) {
      if (operator === "select") return `select(${inputs.toReversed().join(", ")})`;
      if (operator === "toReal" || operator === "toInt") return `${types[result.type]}(${inputs[0]})`;
      if (operator in helpers) used.add(helpers[operator]);
      return `${operator in helpers ? "full_" : ""}${operator}(${inputs.join(", ")})`;
    },
  };
  // WGSL shifts by unsigned amounts, which a bare literal can be.
  const body = printScalar(routine, dialect).map((line) => line.replace(/(<<|>>) i32\((\d+)\)/, "$1 $2"));

  /** An entry point in which each thread makes its totals, and the workgroup then joins them as a tree. */
  const entry = (name: string, work: string[], destination: (reduction: Reduction) => [Table, string]): string[] => [
    `@compute @workgroup_size(${WORKGROUP})`,
    `fn ${name}(@builtin(workgroup_id) id: vec3u, @builtin(local_invocation_index) lane: u32) {`,
    ...indent([
      `let group = i32(id.y * ${WIDEST_DISPATCH} + id.x);`,
      `let live = ${[`group * ${WORKGROUP} < ${count}`, ...flags.map((flag) => `${word(flag, "0")} != 0`)].join(" && ")};`,
      ...reductions.map((each) => `var ${total(each)} = ${constant(reductionStart[each.kind], "real")};`),
      ...work,
      ...reductions.flatMap((each) => [
        `tree[lane] = ${total(each)};`,
        `for (var half = ${WORKGROUP / 2}u; half > 0; half >>= 1) {`,
        "  workgroupBarrier();",
        `  if (lane < half) { tree[lane] = ${combine(each, "tree[lane]", "tree[lane + half]")}; }`,
        "}",
        `if (live && lane == 0) { ${dialect.store(...destination(each), "tree[0]")} }`,
      ]),
    ]),
    "}",
  ];

  const groups = Math.ceil(count / WORKGROUP);
  const main = [`let item = group * ${WORKGROUP} + i32(lane);`, `if (live && item < ${count}) {`, ...indent(body), "}"];
  const finish = [
    `for (var part = i32(lane); part < ${groups}; part += ${WORKGROUP}) {`,
    ...indent(reductions.map((each) => dialect.reduce(each, dialect.load(arenas.partsOf(each), "part")))),
    "}",
  ];
  return [
    `// ${identifier(routine.name)}`,
    ...Array.from(
      { length: arenas.count },
      (_, k) => `@group(0) @binding(${k}) var<storage, read_write> arena${k}: array<u32>;`,
    ),
    `var<workgroup> tree: array<f32, ${WORKGROUP}>;`,
    ...used,
    ...entry("main", main, (each) => (groups > 1 ? [arenas.partsOf(each), "group"] : [each.result, "0"])),
    ...(needsFinish(routine) ? entry("finish", finish, (each) => [each.result, "0"]) : []),
  ].join("\n");
}

export function needsFinish({ reductions, count }: Routine): boolean {
  return reductions.length > 0 && count > WORKGROUP;
}
