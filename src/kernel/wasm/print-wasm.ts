// Prints a kernel as a WebAssembly function of (from, to, parts). It runs the items from `from` up to `to`, and leaves
// a vector for each of its reductions at the address `parts`. Branches and loops mask the lanes that are not in them.
import { type Block, type Branch, type Contribution, type Loop, type Routine, type Type, walk } from "../ir.ts";
import { BLOCK, reductionStart, type Table } from "../table.ts";
import * as wasm from "./binary.ts";
import { type Code, END, get, I32, int, openIf, type Procedure, set } from "./binary.ts";
import { Lanes, localType, type Mask, times } from "./lanes.ts";
import { i32, type Shape, v128 } from "./opcodes.ts";
import { Rows } from "./rows.ts";

/** A branch with fewer instructions, all of them arithmetic, is computed even where no lane takes it. */
const WORTH_SKIPPING = 12;
const [FROM, TO, PARTS] = wasm.Procedure.parameters;

const advance = (local: number, by: number): Code => set(local, [get(local), int(by), i32.add]);

export function printWasm(routine: Routine, shape: Shape, addressOf: (table: Table) => number): Procedure {
  const { item, reductions, body } = routine;
  const { reals, wholes, allReals, lanes: width } = shape;
  const lanes = new Lanes(shape);
  const rows = new Rows(lanes, routine, addressOf);
  const variables = (type: Type, initial = lanes.all(type, 0)): number[] =>
    initial.map((part) => lanes.variable(localType(type), part));
  const assign = (locals: number[], parts: Code[]): void => lanes.emit(parts.map((part, k) => set(locals[k], part)));

  function printBlock(block: Block, active: Mask): void {
    for (const each of block) {
      if (each.kind === "operation") {
        lanes.operate(each);
        rows.note(each);
      } else if (each.kind === "branch") (lanes.isUniform(each.test) ? printSharedBranch : printBranch)(each, active);
      else if (each.kind === "loop") printLoop(each, active);
      else if (each.kind === "reduce") printContribution(each, active);
      else rows[each.kind](each, active);
    }
  }

  function printContribution({ reduction, value }: Contribution, active: Mask): void {
    const { kind } = reduction;
    const total = totals[reductions.indexOf(reduction)];
    const part = [lanes.of(value), allReals(reductionStart[kind]), active.vector, v128.select];
    lanes.emit(set(total, [get(total), part, reals[kind === "sum" ? "add" : kind]]));
  }

  /** Where a side may be passed over, its results go into variables. */
  function printSide(branch: Branch, side: "yes" | "no", active: Mask): void {
    const block = branch[side];
    if (block.length < WORTH_SKIPPING && [...walk(block)].every(({ kind }) => kind === "operation")) {
      printBlock(block, active);
      return;
    }
    const within = lanes.mask([active.vector, lanes.of(branch.test), side === "yes" ? v128.bitAnd : v128.andNot]);
    const results = [...new Set(branch.merges.map((merge) => merge[side]))].filter((value) => !lanes.knows(value));
    const locals = results.map(({ type }) => variables(type));
    lanes.emit(openIf(within.bits));
    printBlock(block, within);
    results.forEach((value, k) => {
      assign(locals[k], lanes.of(value));
      lanes.alias(value, locals[k].map(get));
    });
    lanes.emit(END);
  }

  function printBranch(branch: Branch, active: Mask): void {
    printSide(branch, "yes", active);
    printSide(branch, "no", active);
    for (const { result, yes, no } of branch.merges) {
      lanes.define(result, (lane) => lanes.select(lanes.of(branch.test), yes, no, lane));
    }
  }

  /** All lanes go one way, so none is masked. Where the branch is the whole kernel, a block is passed over at once. */
  function printSharedBranch(branch: Branch, active: Mask): void {
    const locals = branch.merges.map(({ result }) => variables(result.type));
    for (const side of ["yes", "no"] as const) {
      lanes.emit(side === "yes" ? openIf([lanes.of(branch.test), wholes.signs]) : wasm.ELSE);
      printBlock(branch[side], active);
      for (const [k, merge] of branch.merges.entries()) assign(locals[k], lanes.of(merge[side]));
    }
    const isLast = body.at(-1) === branch && branch.no.length === 0;
    if (isLast && body.slice(0, -1).every(({ kind }) => kind === "operation" || kind === "load")) {
      lanes.emit(advance(FROM, BLOCK - width));
    }
    lanes.emit(END);
    for (const [k, { result }] of branch.merges.entries()) lanes.alias(result, locals[k].map(get));
  }

  /** What a loop carries on. A sum masks its term, so that the next trip waits for one instruction only. */
  function nextOf({ result, next }: Loop["carried"][number], trip: Block, within: Mask): Code[] {
    const last = trip.find((each) => each.kind === "operation" && each.result === next);
    if (last?.kind === "operation" && last.operator === "add" && last.inputs[0] === result && next.type === "real") {
      return [[lanes.of(result), lanes.of(last.inputs[1]), within.vector, v128.bitAnd, reals.add]];
    }
    return lanes.parts(result.type, (lane) => lanes.select(within.vector, next, result, lane));
  }

  function printLoop({ counter, trips, body, carried }: Loop, active: Mask): void {
    const locals = carried.map(({ result, initial }) => variables(result.type, lanes.of(initial)));
    for (const [k, { result }] of carried.entries()) lanes.alias(result, locals[k].map(get));
    const trip = lanes.variable(I32, int(0));
    lanes.emit(wasm.openLoop);
    lanes.define(counter, () => get(trip), true);
    const within = lanes.mask([lanes.compare("less", lanes.of(counter), lanes.of(trips)), active.vector, v128.bitAnd]);
    lanes.emit(openIf(within.bits));
    printBlock(body, within);
    const nexts = carried.map((each) => variables(each.result.type, nextOf(each, body, within)));
    for (const [k, next] of nexts.entries()) assign(locals[k], next.map(get));
    lanes.emit(advance(trip, 1), wasm.repeatFromIf, END, END);
  }

  const totals = reductions.map(({ kind }) => lanes.variable(wasm.V128, allReals(reductionStart[kind])));
  lanes.emit(wasm.openLoop);
  lanes.define(item, (lane) => [get(FROM), int(lane), i32.add]);
  const left = lanes.keep(I32, [get(TO), get(FROM), i32.subtract]);
  printBlock(body, lanes.mask(lanes.compare("less", times(width, int), Array(width).fill(left))));
  lanes.emit(advance(FROM, width), wasm.closeLoop([get(FROM), get(TO), i32.less]));
  lanes.emit(totals.map((total, k) => [get(PARTS), get(total), v128.store, wasm.at(k * wasm.VECTOR_BYTES)]));
  return lanes;
}
