// WebAssembly's binary format, as far as the kernels need it.

/** Bytes, nested at will. An instruction follows its operands. */
export type Code = number | Code[];

export const [I32, F64, V128] = [0x7f, 0x7c, 0x7b];
export const VECTOR_BYTES = 16;
export const PAGE_BYTES = 2 ** 16;
/** Addresses have 32 bits. */
export const MOST_PAGES = 2 ** 16;

/** LEB128. */
export const unsigned = (value: number): Code =>
  value < 128 ? value : [(value & 127) | 128, unsigned(Math.floor(value / 128))];
const signed = (value: number): Code =>
  value >= -64 && value < 64 ? value & 127 : [(value & 127) | 128, signed(value >> 7)];

export const get = (local: number): Code => [0x20, unsigned(local)];
export const set = (local: number, value: Code): Code => [value, 0x21, unsigned(local)];
export const call = (index: number): Code => [0x10, unsigned(index)];
export const int = (value: number): Code => [0x41, signed(value | 0)];
/** What follows a load or a store: no promise of alignment, and the bytes to add to the address. */
export const at = (offset: number): Code => [0, unsigned(offset)];

const EMPTY = 0x40;
export const [ELSE, END] = [0x05, 0x0b];
export const openIf = (test: Code): Code => [test, 0x04, EMPTY];
export const openLoop: Code = [0x03, EMPTY];
/** Goes round the loop that lies just outside the present `if`. */
export const repeatFromIf: Code = [0x0c, 1];
/** Goes round the innermost loop again if the test holds, and otherwise leaves it. */
export const closeLoop = (again: Code): Code => [again, 0x0d, 0, END];

function flatten(code: Code, bytes: number[] = []): number[] {
  if (typeof code === "number") bytes.push(code);
  else for (const part of code) flatten(part, bytes);
  return bytes;
}

const list = (items: Code[]): Code => [unsigned(items.length), items];
const sized = (code: Code): Code => list(flatten(code));
const text = (name: string): Code => list([...Buffer.from(name)]);
const section = (id: number, items: Code[]): Code => [id, sized(list(items))];

/** A function of three whole numbers, which gives nothing. */
export class Procedure {
  static readonly parameters = [0, 1, 2];
  private readonly locals: number[] = [];
  private readonly bytes: number[] = [];

  emit(...code: Code[]): void {
    flatten(code, this.bytes);
  }

  /** Makes a local, and gives its number. */
  variable(type: number, value: Code): number {
    const local = Procedure.parameters.length + this.locals.push(type) - 1;
    this.emit(set(local, value));
    return local;
  }

  /** Computes a value now, and gives the code that recalls it. */
  keep(type: number, value: Code): Code {
    return get(this.variable(type, value));
  }

  encode(): Code {
    return sized([list(this.locals.map((type) => [1, type])), this.bytes, END]);
  }
}

/** The module imports `host.memory`, which threads share, and these functions of Math. It exports procedure k as "k". */
export function encodeModule(mathNames: readonly (keyof Math & string)[], procedures: Procedure[]): Uint8Array {
  const signature = (inputs: number[], outputs: number[]): Code => [0x60, list(inputs), list(outputs)];
  const memory = [text("host"), text("memory"), 2, 3, 0, unsigned(MOST_PAGES)];
  // A function's type has the number of its inputs.
  const types = [signature([I32, I32, I32], []), signature([F64], [F64]), signature([F64, F64], [F64])];
  const imports = mathNames.map((name) => [text("Math"), text(name), 0, (Math[name] as () => number).length]);
  const sections: [number, Code[]][] = [
    [1, types],
    [2, [memory, ...imports]],
    [3, procedures.map(() => 0)],
    [7, procedures.map((_, k) => [text(String(k)), 0, unsigned(mathNames.length + k)])],
    [10, procedures.map((procedure) => procedure.encode())],
  ];
  const header = [...Buffer.from("\0asm"), 1, 0, 0, 0];
  return Uint8Array.from(flatten([header, sections.map(([id, items]) => section(id, items))]));
}
