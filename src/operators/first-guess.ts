// Where an iterative solve of A x = b starts, from the solves before it.
// A sweep of Jacobi's method, ω b / diagonal, gives most of the short waves in x, which change fastest. Only the rest is
// extrapolated in time.
import { type Kernel, kernel } from "../kernel/program.ts";
import { Table } from "../kernel/table.ts";

/** ω. The short waves have eigenvalues of 1 to 1.5 diagonals. */
const DAMPING = 0.85;

/**
 * Gives a function that makes the kernels for before and after one solve. The guess is the last solution, plus the change
 * that this same solve is expected to make, on the line through its last two.
 */
export function createGuessing(nodes: number, rows: Table<"diagonal" | "perDiagonal" | "load">) {
  const hint = { state: true, hint: true };
  const rests = new Map<Table, Table<"value">>();
  const swept = (i: number): number => DAMPING * rows[i].perDiagonal * rows[i].load;
  let solves = 0;

  return (solution: Table<"value">): Record<"guess" | "remember", Kernel> => {
    const rest = rests.get(solution) ?? new Table(`${solution.name}Rest`, nodes, ["value"], hint);
    rests.set(solution, rest);
    const memory = new Table(`${solution.name}Trend${++solves}`, nodes, ["change", "bend"], hint);
    return {
      guess: kernel("guess", nodes, (i) => {
        const { change, bend } = memory[i];
        solution[i].value = rows[i].perDiagonal > 0 ? swept(i) + rest[i].value + change + bend : 0;
      }),
      remember: kernel("remember", nodes, (i) => {
        const [from, to, last] = [rest[i].value, solution[i].value - swept(i), memory[i].change];
        // A jump from zero or to it, as at the start or where a node is held, is no trend.
        const change = from !== 0 && to !== 0 ? to - from : 0;
        memory[i] = { change, bend: change !== 0 && last !== 0 ? change - last : 0 };
        rest[i].value = to;
      }),
    };
  };
}
