// Prints a kernel as C on vectors, one item to a lane. The last vector is masked, so all items share one arithmetic.
import {
  type Access,
  type Block,
  type Branch,
  createNamer,
  type Instruction,
  identifier,
  infix,
  type Loop,
  type Operation,
  type Routine,
  type Type,
  type Value,
  walk,
} from "../ir.ts";
import { type Precision, printRowOffset } from "../storage.ts";
import { BLOCK, reductionStart, type Table } from "../table.ts";
import { lanesOf, printPrelude } from "./prelude.ts";
import { interleave, loadColumns, pieceOf, piecesOf } from "./transpose.ts";

/** A branch with fewer instructions is computed even where no lane takes it. */
const WORTH_SKIPPING = 12;
/** The mask of the lanes that hold an item. */
const PRESENT = "present";

const types: Record<Type, string> = { real: "reals", int: "ints", bool: "ints" };
const vectorFunctions = ["sqrt", "cbrt", "abs", "min", "max", "select"];

function literal(value: number): string {
  if (Number.isNaN(value)) return '__builtin_nan("")';
  return Number.isFinite(value) ? value.toExponential() : `${value < 0 ? "-" : ""}__builtin_inf()`;
}

export function printC(routine: Routine, precision: Precision, vectorBytes: number): string {
  const lanes = lanesOf(precision, vectorBytes);
  const printer = new Printer(routine, lanes, vectorBytes === 32 ? lanes / 2 : lanes);
  return printPrelude(precision, vectorBytes) + printer.print();
}

class Printer {
  readonly lanes: number;
  readonly group: number;
  private readonly routine: Routine;
  private readonly lines: string[] = [];
  private readonly namer = createNamer();
  private readonly stored: Set<Table>;
  /** Rows that follow one another from lane to lane, each with the C for that of lane 0. */
  private readonly consecutive = new Map<Value, string>();
  /** Whole numbers that can be had for one lane without taking a vector apart. */
  private readonly byLane = new Map<Value, (lane: number) => string>();
  /** Whole numbers that are the same in every lane, and the item plus such a number, as C for lane 0. */
  private readonly uniform = new Map<Value, string>();
  private readonly shifted = new Map<Value, string>();
  /** Values that all the items of a block share. Of those, the rows such as item >> 4, each with its C. */
  private readonly ofBlock = new Set<Value>();
  private readonly blockRows = new Map<Value, string>();
  private depth = 0;
  private temporaries = 0;

  constructor(routine: Routine, lanes: number, group: number) {
    this.routine = routine;
    this.lanes = lanes;
    this.group = group;
    this.stored = new Set([...walk(routine.body)].flatMap((each) => (each.kind === "store" ? [each.table] : [])));
  }

  print(): string {
    const { name, item, tables, reductions, body } = this.routine;
    const run = `kernel_${identifier(name)}`;
    this.within(`static void ${run}(void **tables, int64_t from, int64_t to, double *parts)`, () => {
      tables.forEach((table, k) => {
        this.line(`${table.integers ? "int32_t" : "real"} *restrict ${this.array(table)} = tables[${k}];`);
      });
      reductions.forEach(({ kind }, k) => {
        this.line(`reals total${k} = all_reals(${literal(reductionStart[kind])});`);
      });
      this.within("for (int64_t item = from; item < to; item += LANES)", () => {
        this.consecutive.set(item, "item");
        this.define(item, "all_ints(item) + lane_numbers");
        this.line(`const mask ${PRESENT} = ${this.name(item)} < all_ints(to);`);
        this.block(body, PRESENT);
      });
      reductions.forEach(({ kind }, k) => {
        const join = kind === "sum" ? "a + b" : `b ${kind === "min" ? "<" : ">"} a ? b : a`;
        this.line(`parts[${k}] = ${literal(reductionStart[kind])};`);
        this.line(`EACH(l) { double a = parts[${k}], b = total${k}[l]; parts[${k}] = ${join}; }`);
      });
    });
    this.line(`EXPORT int64_t entry(void) { return (int64_t)${run}; }`);
    return `${this.lines.join("\n")}\n`;
  }

  temporary(type: string, expression: string): string {
    const name = `t${this.temporaries++}`;
    this.line(`const ${type} ${name} = ${expression};`);
    return name;
  }

  private line(text: string): void {
    this.lines.push("  ".repeat(this.depth) + text);
  }

  private within(opening: string, print: () => void): void {
    this.line(`${opening} {`);
    this.depth++;
    print();
    this.depth--;
    this.line("}");
  }

  private array(table: Table): string {
    return `${identifier(table.name)}_${this.routine.tables.indexOf(table)}`;
  }

  private name(value: Value): string {
    if (value.constant === undefined) return this.namer(value);
    if (value.type === "real") return `all_reals(${literal(value.constant)})`;
    return `all_ints(${value.type === "bool" ? -value.constant : value.constant})`;
  }

  private define(value: Value, expression: string): void {
    this.line(`const ${types[value.type]} ${this.name(value)} = ${expression};`);
  }

  private block(block: Block, active: string): void {
    for (const instruction of block) {
      if (instruction.kind === "operation") this.define(instruction.result, this.expression(instruction));
      else if (instruction.kind === "branch") this.branch(instruction, active);
      else if (instruction.kind === "loop") this.loop(instruction, active);
      else if (instruction.kind === "reduce") {
        const { reduction, value } = instruction;
        const [total, part] = [`total${this.routine.reductions.indexOf(reduction)}`, this.name(value)];
        const joined = reduction.kind === "sum" ? `${total} + ${part}` : `${reduction.kind}_reals(${part}, ${total})`;
        this.line(`${total} = select_reals(${active}, ${joined}, ${total});`);
      } else if (instruction.kind === "load") this.load(instruction, active);
      else this.store(instruction, active);
    }
  }

  private expression({ operator, inputs, result }: Operation): string {
    const names = inputs.map((input) => this.name(input));
    if (operator === "add" && inputs.includes(this.routine.item)) {
      const shift = inputs.map((input) => this.uniform.get(input)).find(Boolean);
      if (shift) this.shifted.set(result, `(item + ${shift})`);
    }
    if (inputs.every((input) => this.isOfBlock(input))) this.ofBlock.add(result);
    if (operator === "shiftRight") this.noteShift(result, inputs[0], inputs[1].constant as number);
    if (operator in infix) return names.join(` ${infix[operator as keyof typeof infix]} `);
    if (vectorFunctions.includes(operator)) return `${operator}_${types[result.type]}(${names.join(", ")})`;
    if (operator === "negate" || operator === "not") return `${operator === "not" ? "~" : "-"}${names[0]}`;
    if (operator === "finite") return `abs_reals(${names[0]}) < all_reals(${literal(Infinity)})`;
    if (operator === "toReal" || operator === "toInt")
      return `__builtin_convertvector(${names[0]}, ${types[result.type]})`;
    if (operator !== "entry") return `BY_LANE(${operator}, ${names.map((name) => `${name}[l]`).join(", ")})`;
    const [owner, first, counter] = inputs;
    if (this.consecutive.has(owner)) {
      const start = this.byLane.get(first)?.(0);
      this.consecutive.set(result, this.temporary("int64_t", `${start} + trip_${this.name(counter)} * ${BLOCK}`));
    }
    return `${names[1]} + ${names[2]} * ${BLOCK}`;
  }

  private isOfBlock(value: Value): boolean {
    return value.constant !== undefined || this.ofBlock.has(value);
  }

  private noteShift(result: Value, shifted: Value, bits: number): void {
    const inLane = this.byLane.get(shifted);
    if (inLane) this.byLane.set(result, (lane) => `(${inLane(lane)} >> ${bits})`);
    if (shifted !== this.routine.item || 2 ** bits < BLOCK) return;
    this.blockRows.set(result, `(item >> ${bits})`);
    this.ofBlock.add(result);
  }

  /** All lanes go one way, so none is masked. Where the branch is the whole kernel, a block is passed over at once. */
  private sharedBranch(branch: Branch, active: string): void {
    const print = (side: "yes" | "no") => (): void => {
      this.block(branch[side], active);
      for (const merge of branch.merges) this.line(`${this.name(merge.result)} = ${this.name(merge[side])};`);
    };
    const { body } = this.routine;
    const isIdle = (each: Instruction): boolean => each.kind === "operation" || each.kind === "load";
    const isWhole = body.at(-1) === branch && body.slice(0, -1).every(isIdle) && branch.no.length === 0;
    this.within(`if (${this.name(branch.test)}[0])`, print("yes"));
    if (isWhole) this.line(`else item += ${BLOCK - this.lanes};`);
    else this.within("else", print("no"));
  }

  private branch(branch: Branch, active: string): void {
    const { test, yes, no, merges } = branch;
    for (const { result } of merges) this.line(`${types[result.type]} ${this.name(result)} = {0};`);
    if (this.isOfBlock(test) && [...walk([...yes, ...no])].some(({ kind }) => kind !== "operation")) {
      this.sharedBranch(branch, active);
      return;
    }
    for (const side of ["yes", "no"] as const) {
      const block = side === "yes" ? yes : no;
      const print = (lanes: string): void => {
        this.block(block, lanes);
        for (const merge of merges) {
          const [result, value] = [this.name(merge.result), this.name(merge[side])];
          const chosen = `select_${types[merge.result.type]}(${this.name(test)}, ${result}, ${value})`;
          this.line(`${result} = ${side === "yes" ? value : chosen};`);
        }
      };
      const lanes = block.length
        ? this.temporary("mask", `${active} & ${side === "yes" ? "" : "~"}${this.name(test)}`)
        : active;
      const instructions = [...walk(block)];
      const costly = instructions.length >= WORTH_SKIPPING || instructions.some(({ kind }) => kind === "store");
      if (costly) this.within(`if (any(${lanes}))`, () => print(lanes));
      else print(lanes);
    }
  }

  private loop({ counter, trips, body, carried }: Loop, active: string): void {
    for (const { result, initial } of carried)
      this.line(`${types[result.type]} ${this.name(result)} = ${this.name(initial)};`);
    const trip = `trip_${this.name(counter)}`;
    this.within(`for (int64_t ${trip} = 0; ; ${trip}++)`, () => {
      this.define(counter, `all_ints(${trip})`);
      const lanes = this.temporary("mask", `${active} & (${this.name(counter)} < ${this.name(trips)})`);
      this.line(`if (!any(${lanes})) break;`);
      this.block(body, lanes);
      const nexts = carried.map(({ result, next }) =>
        this.temporary(
          types[result.type],
          `select_${types[result.type]}(${lanes}, ${this.name(next)}, ${this.name(result)})`,
        ),
      );
      carried.forEach(({ result }, k) => {
        this.line(`${this.name(result)} = ${nexts[k]};`);
      });
    });
  }

  /** The C for a row that all lanes share. */
  private sharedRow(row: Value): string | undefined {
    return row.constant === undefined ? this.blockRows.get(row) : String(row.constant);
  }

  /** The address of each lane's row. Lanes that are not active get a valid one. */
  private rowAddresses({ table, row }: Access, active: string, start = this.consecutive.get(row)): string[] {
    const address = (index: string): string => `${this.array(table)} + ${printRowOffset(table, index)}`;
    const pointer = `${table.integers ? "int32_t" : "real"} *`;
    const lanes = Array.from({ length: this.lanes }, (_, lane) => lane);
    const declare = (expression: string): string => {
      const name = `t${this.temporaries++}`;
      this.line(`${pointer}const ${name} = ${expression};`);
      return name;
    };
    const shared = this.sharedRow(row);
    if (shared) return Array(this.lanes).fill(declare(address(shared)));
    if (start) {
      const first = declare(address(start));
      return lanes.map((lane) => `${first} + ${lane * (table.block === 1 ? table.columns.length : 1)}`);
    }
    let index = this.byLane.get(row);
    if (!index) {
      const safe = this.temporary("ints", `${this.name(row)} & ${active}`);
      index = (lane) => `${safe}[${lane}]`;
    }
    return lanes.map((lane) => declare(address(`(int64_t)${index(lane)}`)));
  }

  /** Whether each column of the lanes' rows is one vector in memory. */
  private isStreamed({ table, row }: Access): boolean {
    return this.consecutive.has(row) && (table.block > 1 || table.columns.length === 1);
  }

  private load(access: Access, active: string): void {
    const { table, row, cells } = access;
    const addresses = this.rowAddresses(access, active);
    if (!table.integers && table.block === 1 && !this.sharedRow(row) && !this.isStreamed(access)) {
      for (const { start, length } of piecesOf(cells.map(Boolean), this.group, false)) {
        const starts = addresses.map((address) => `${address} + ${start}`);
        loadColumns(this, starts, length).forEach((vector, k) => {
          const cell = cells[start + k];
          if (cell) this.define(cell, vector);
        });
      }
      return;
    }
    cells.forEach((cell, column) => {
      if (!cell) return;
      const type = types[cell.type];
      const at = (lane: number): string => `(${addresses[lane]})[${column * table.block}]`;
      if (table.integers && !this.stored.has(table)) this.byLane.set(cell, at);
      if (table.integers && row.constant !== undefined) this.uniform.set(cell, `${this.name(cell)}[0]`);
      if (this.sharedRow(row) && !this.stored.has(table)) this.ofBlock.add(cell);
      if (this.sharedRow(row)) this.define(cell, `all_${type}(${at(0)})`);
      else if (!this.isStreamed(access))
        this.define(cell, `(${type}){ ${addresses.map((_, lane) => at(lane)).join(", ")} }`);
      else if (table.integers) this.define(cell, `__builtin_convertvector(*(stored_ints *)&${at(0)}, ints)`);
      else this.define(cell, `*(real${this.lanes} *)&${at(0)}`);
    });
  }

  private store(access: Access, active: string): void {
    const { table, row, cells } = access;
    const start = this.consecutive.get(row) ?? (table.block === 1 ? this.shifted.get(row) : undefined);
    const addresses = start ? this.rowAddresses(access, active, start) : [];
    const names = cells.map((cell) => cell && this.name(cell));
    const laneByLane = (): void => {
      const offset = printRowOffset(table, `(int64_t)${this.name(row)}[l]`);
      this.within(`EACH(l) if (${active}[l])`, () => {
        names.forEach((name, column) => {
          if (name) this.line(`${this.array(table)}[${offset} + ${column * table.block}] = ${name}[l];`);
        });
      });
    };
    if (table.integers || !start) laneByLane();
    else if (this.isStreamed(access)) {
      names.forEach((name, column) => {
        const place = `*(real${this.lanes} *)(${addresses[0]} + ${column * table.block})`;
        if (name && active === PRESENT)
          this.line(`${place} = item + LANES <= to ? ${name} : select_reals(${active}, ${name}, ${place});`);
        else if (name) this.line(`${place} = select_reals(${active}, ${name}, ${place});`);
      });
    } else {
      this.within(`if (${active === PRESENT ? "__builtin_expect(item + LANES <= to, 1)" : `!any(~${active})`})`, () =>
        this.storeRows(table, addresses, names),
      );
      this.within("else", laneByLane);
    }
  }

  private storeRows(table: Table, addresses: string[], names: (string | undefined)[]): void {
    for (const { start, length } of piecesOf(names.map(Boolean), this.group, true)) {
      const columns = names.slice(start, start + length).map((name) => this.temporary("reals", name as string));
      const vectors = interleave(this, columns);
      if (length === table.columns.length && this.group === this.lanes) {
        vectors.forEach((vector, k) => {
          this.line(`((real${this.lanes} *)(${addresses[0]}))[${k}] = ${vector};`);
        });
      } else {
        addresses.forEach((address, lane) => {
          this.line(`*(real${length > 1 ? length : ""} *)(${address} + ${start}) = ${pieceOf(this, vectors, lane)};`);
        });
      }
    }
  }
}
