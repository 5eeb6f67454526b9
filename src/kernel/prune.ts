import type { Block, Instruction, Value } from "./ir.ts";

/** Drops every value, column, branch and loop that no store or reduction depends on. */
export function prune(block: Block): Block {
  const needed = new Set<Value>();
  // What a loop carries is needed before it is defined, so sweep until nothing more is found.
  for (;;) {
    const known = needed.size;
    const kept = sweep(block, needed);
    if (needed.size === known) return kept;
  }
}

function sweep(block: Block, needed: Set<Value>): Block {
  return block
    .toReversed()
    .flatMap((instruction) => keep(instruction, needed) ?? [])
    .reverse();
}

function keep(instruction: Instruction, needed: Set<Value>): Instruction | undefined {
  const need = (...values: (Value | undefined)[]): void => {
    for (const value of values) if (value) needed.add(value);
  };
  switch (instruction.kind) {
    case "operation":
      if (!needed.has(instruction.result)) return undefined;
      need(...instruction.inputs);
      return instruction;
    case "load": {
      const cells = instruction.cells.map((cell) => (cell && needed.has(cell) ? cell : undefined));
      if (!cells.some(Boolean)) return undefined;
      need(instruction.row);
      return { ...instruction, cells };
    }
    case "store":
      need(instruction.row, ...instruction.cells);
      return instruction;
    case "reduce":
      need(instruction.value);
      return instruction;
    case "branch": {
      const merges = instruction.merges.filter(({ result }) => needed.has(result));
      for (const merge of merges) need(merge.yes, merge.no);
      const yes = sweep(instruction.yes, needed);
      const no = sweep(instruction.no, needed);
      if (merges.length + yes.length + no.length === 0) return undefined;
      need(instruction.test);
      return { ...instruction, merges, yes, no };
    }
    case "loop": {
      const carried = instruction.carried.filter(({ result }) => needed.has(result));
      for (const { initial, next } of carried) need(initial, next);
      const body = sweep(instruction.body, needed);
      if (carried.length + body.length === 0) return undefined;
      need(instruction.trips);
      return { ...instruction, carried, body };
    }
  }
}
