/** Rows are stored in blocks of this many, the most that any vector holds. */
export const BLOCK = 16;

export type Columns<C extends string = string> = Record<C, ArrayLike<number>>;

export interface TableOptions<C extends string> {
  /** First contents. Columns that are left out start as zero. */
  initial?: Partial<Columns<NoInfer<C>>>;
  /** Set this where kernels reach rows through an index, such as a node's neighbours: each row then lies in one piece. */
  gathered?: boolean;
  /** Whole numbers. Any that a kernel uses as a row must be a valid row, even in a branch that is not taken. */
  integers?: boolean;
  /**
   * Set this where one step hands the table to the next, or to the results. A checkpoint then holds it under its name,
   * which no other state may have. Any other table is workspace, or is made afresh from the case.
   */
  state?: boolean;
  /** Set this for state that only speeds a solve. A column that an older checkpoint lacks is then zero. */
  hint?: boolean;
  /** Set this where the table remembers something of the water. It is filled with this value when a program sets the water. */
  restart?: number;
  /** Set this where the table is made once for a problem, so that every simulation of it gets the first contents. */
  shared?: boolean;
}

/**
 * An array of records that lives on the backend. In a kernel, `table[i]` is a copy of row i, and `table[i] = {…}` or
 * `table[i].column = …` stores. The host reaches the numbers only through a Device.
 */
export class Table<C extends string = string> {
  [row: number]: Record<C, number>;
  readonly name: string;
  readonly rows: number;
  readonly columns: readonly C[];
  readonly integers: boolean;
  readonly isState: boolean;
  readonly isHint: boolean;
  readonly restart: number | undefined;
  /** How many rows share each run of one column. */
  readonly block: number;
  private initial: Partial<Columns<C>>;
  private readonly isShared: boolean;

  constructor(name: string, rows: number, columns: readonly C[], options: TableOptions<C> = {}) {
    this.name = name;
    this.rows = rows;
    this.columns = columns;
    this.integers = options.integers ?? false;
    this.isState = options.state ?? false;
    this.isHint = options.hint ?? false;
    this.restart = options.restart;
    this.block = options.gathered ? 1 : BLOCK;
    this.initial = options.initial ?? {};
    this.isShared = options.shared ?? false;
  }

  /** How many numbers the storage holds, with the rows that fill the last block. */
  get length(): number {
    return Math.max(1, Math.ceil(this.rows / BLOCK)) * BLOCK * this.columns.length;
  }

  /** Hands over the first contents, so that the host need not keep them. */
  takeInitial(): Partial<Columns<C>> {
    const initial = this.initial;
    if (!this.isShared) this.initial = {};
    return initial;
  }
}

/**
 * For each row, a list of constant records. In a kernel: `for (const record of lists[i])`. A record also has its `entry`,
 * which is its row in any table of `length` rows. Such a table holds what changes, and is read as fast as the lists.
 */
export class Lists<C extends string = string> {
  readonly [row: number]: Iterable<Record<C | "entry", number>>;
  readonly length: number;
  readonly heads: Table<"first" | "count">;
  /** The columns of whole numbers, and those of reals. */
  readonly entries: Table[];

  /** List i is the part of each column from offsets[i] up to offsets[i + 1]. */
  constructor(name: string, offsets: Int32Array, columns: Record<C, Int32Array | Float64Array>) {
    // Entry k of list i goes to row first[i] + k·BLOCK, so a vector of lists reads its k-th entries in one load.
    const rows = offsets.length - 1;
    const first = new Int32Array(rows);
    const count = new Int32Array(rows);
    let length = 0;
    for (let start = 0; start < rows; start += BLOCK) {
      let longest = 0;
      for (let i = start; i < Math.min(rows, start + BLOCK); i++) {
        first[i] = length + i - start;
        count[i] = offsets[i + 1] - offsets[i];
        longest = Math.max(longest, count[i]);
      }
      length += longest * BLOCK;
    }
    this.length = length;
    this.heads = new Table(`${name}Heads`, rows, ["first", "count"], { integers: true, initial: { first, count } });
    this.entries = [Int32Array, Float64Array].flatMap((Type) => {
      const names = (Object.keys(columns) as C[]).filter((column) => columns[column] instanceof Type);
      const initial: Partial<Columns> = {};
      for (const column of names) {
        const [from, to] = [columns[column], new Type(length)];
        for (let i = 0; i < rows; i++) {
          for (let k = 0; k < count[i]; k++) to[first[i] + k * BLOCK] = from[offsets[i] + k];
        }
        initial[column] = to;
      }
      return names.length ? [new Table<string>(name, length, names, { integers: Type === Int32Array, initial })] : [];
    });
  }
}

export type ReductionKind = "min" | "max" | "sum";

/** One number made from all the items of a kernel. Each launch of that kernel starts it afresh. */
export class Reduction {
  readonly kind: ReductionKind;
  readonly result: Table<"value">;
  /** In a kernel: contributes to the result. */
  declare readonly include: (value: number) => void;
  /** In a later kernel: the result. */
  declare readonly value: number;

  constructor(name: string, kind: ReductionKind) {
    this.kind = kind;
    this.result = new Table(name, 1, ["value"]);
  }
}

export const reductionStart: Record<ReductionKind, number> = { min: Infinity, max: -Infinity, sum: 0 };

/** Numbers that are read as `table[0].name` and not written into the code, so that cases share their built kernels. */
export function parameters<C extends string>(
  name: string,
  values: Record<C, number>,
  options: Omit<TableOptions<C>, "initial"> = {},
): Table<C> {
  const columns = Object.keys(values) as C[];
  const initial: Partial<Columns<C>> = {};
  for (const column of columns) initial[column] = [values[column]];
  return new Table(name, 1, columns, { ...options, initial });
}
