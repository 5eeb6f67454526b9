// The values of a kernel for two or four items at once, and their arithmetic. A real or a truth value is a vector, with an
// item to a lane. Whole numbers are mostly rows of tables, so each lane has its own scalar. V8 drops what is never used.
import { libraryFunctions, type Operation, type Type, type Value } from "../ir.ts";
import { BLOCK } from "../table.ts";
import { type Code, call, I32, int, Procedure, V128 } from "./binary.ts";
import { i32, type Shape, v128 } from "./opcodes.ts";

/** The functions that JavaScript's Math computes, lane by lane. */
export const importedFunctions = libraryFunctions.filter(
  (name) => !["sqrt", "cbrt", "floor", "ceil", "trunc"].includes(name),
);

/** Some of the lanes: as a vector that is all ones in those, and as a whole number with a bit for each. */
export interface Mask {
  vector: Code;
  bits: Code;
}

export const times = <T>(count: number, make: (k: number) => T): T[] =>
  Array.from({ length: count }, (_, k) => make(k));

export const hasLane = (bits: Code, lane: number): Code => [bits, int(1 << lane), i32.bitAnd];
export const localType = (type: Type): number => (type === "int" ? I32 : V128);

export class Lanes extends Procedure {
  readonly shape: Shape;
  /** The values that all the items of a block share. */
  readonly uniform = new Set<Value>();
  private readonly known = new Map<Value, Code[]>();

  constructor(shape: Shape) {
    super();
    this.shape = shape;
  }

  isUniform(value: Value): boolean {
    return value.constant !== undefined || this.uniform.has(value);
  }

  knows(value: Value): boolean {
    return value.constant !== undefined || this.known.has(value);
  }

  /** A value's parts: one vector, or a scalar for each lane. */
  of(value: Value): Code[] {
    const { type, constant } = value;
    return constant === undefined ? (this.known.get(value) as Code[]) : this.all(type, constant);
  }

  parts<T>(type: Type, part: (lane: number) => T): T[] {
    return times(type === "int" ? this.shape.lanes : 1, part);
  }

  all(type: Type, value: number): Code[] {
    const { allReals, allWholes } = this.shape;
    const code = type === "int" ? int(value) : type === "real" ? allReals(value) : allWholes(value ? -1n : 0n);
    return this.parts(type, () => code);
  }

  /** Names code that is cheap to repeat. */
  alias(value: Value, parts: Code[]): void {
    this.known.set(value, parts);
  }

  define(value: Value, part: (lane: number) => Code, isUniform = false): void {
    const keep = (lane: number): Code => this.keep(localType(value.type), part(lane));
    const shared = isUniform && keep(0);
    this.alias(value, this.parts(value.type, shared ? () => shared : keep));
    if (isUniform) this.uniform.add(value);
  }

  mask(test: Code): Mask {
    const vector = this.keep(V128, test);
    return { vector, bits: this.keep(I32, [vector, this.shape.wholes.signs]) };
  }

  /** A part of `yes` where the test holds, and elsewhere of `no`. The general case is three instructions of x86. */
  select(test: Code, yes: Value, no: Value, lane: number): Code {
    const [a, b] = [this.of(yes)[lane], this.of(no)[lane]];
    if (yes.type === "int") return [a, b, hasLane([test, this.shape.wholes.signs], lane), i32.select];
    if (no.constant === 0) return [a, test, v128.bitAnd];
    if (yes.constant === 0) return [b, test, v128.andNot];
    return yes.type === "bool" && yes.constant ? [b, test, v128.bitOr] : [a, b, test, v128.select];
  }

  /** Compares whole numbers, lane by lane. */
  compare(operator: keyof Shape["wholes"], ...inputs: Code[][]): Code {
    const { wholes, convert } = this.shape;
    const vectorOf = (ints: Code[]): Code =>
      this.join(wholes, (lane) => [ints[lane], convert.intToWhole], ints[0] === ints[1]);
    return [inputs.map(vectorOf), wholes[operator]];
  }

  operate(operation: Operation): void {
    const { operator, result, inputs } = operation;
    const part = (lane: number): Code => {
      if (operator === "select") return this.select(this.of(inputs[0]), inputs[1], inputs[2], lane);
      return result.type === "int" ? this.wholeOf(operation, lane) : this.vectorOf(operation);
    };
    const isUniform = inputs.every((input) => this.isUniform(input));
    this.define(result, part, isUniform);
  }

  private join(kind: { splat: Code; replace: Code }, scalar: (lane: number) => Code, isUniform = false): Code {
    return times(isUniform ? 1 : this.shape.lanes, (lane) => [scalar(lane), lane ? [kind.replace, lane] : kind.splat]);
  }

  private wholeOf({ operator, inputs }: Operation, lane: number): Code {
    const { reals, convert } = this.shape;
    if (operator === "toInt") return [this.of(inputs[0]), reals.extract, lane, convert.realToInt];
    const [a, b, c] = inputs.map((input) => this.of(input)[lane]);
    const negated = [int(0), a, i32.subtract];
    if (operator === "negate") return negated;
    if (operator === "abs") return [negated, a, a, int(0), i32.less, i32.select];
    if (operator === "min") return [a, b, a, b, i32.less, i32.select];
    if (operator === "max") return [b, a, a, b, i32.less, i32.select];
    if (operator === "entry") return [b, c, int(BLOCK), i32.multiply, i32.add];
    return [a, b, i32[operator as keyof typeof i32]];
  }

  private vectorOf({ operator, inputs: values }: Operation): Code {
    const { reals, convert, allReals } = this.shape;
    const inputs = values.map((value) => this.of(value));
    if (operator === "toReal") return this.join(reals, (lane) => [inputs[0][lane], convert.intToReal]);
    if (values[0].type === "int") return this.compare(operator as keyof Shape["wholes"], ...inputs);
    if (operator === "not") return [inputs, v128.not];
    if (operator === "finite") return [inputs, reals.abs, allReals(Infinity), reals.less];
    if (operator === "cbrt") return this.cubeRoot(inputs[0]);
    // As on the other backends, NaN gives the second input.
    if (operator === "min" || operator === "max") inputs.reverse();
    if (operator in reals) return [inputs, reals[operator as keyof typeof reals]];
    const imported = call((importedFunctions as string[]).indexOf(operator));
    const doubles = (lane: number): Code => inputs.map((input) => [input, reals.extract, lane, convert.realToDouble]);
    return this.join(reals, (lane) => [doubles(lane), imported, convert.doubleToReal]);
  }

  /** The method of native/prelude.ts. The upper half of the bits, times 2^half / 3, is a third of the whole. */
  private cubeRoot(a: Code): Code {
    const { reals, wholes, realBytes, allReals, allWholes } = this.shape;
    const [half, guess, rounds] = realBytes === 8 ? [32, 0x553ef0ff289dd796n, 4] : [16, 0x54a21d2an, 3];
    const x = this.keep(V128, [a, reals.abs]);
    const third = [x, int(half), wholes.shiftRight, allWholes(2n ** BigInt(half) / 3n), wholes.multiply];
    let y = this.keep(V128, [allWholes(guess), third, wholes.subtract]);
    for (let round = 0; round < rounds; round++) {
      const defect = [allReals(1), x, times(3, () => [y, reals.multiply]), reals.subtract];
      y = this.keep(V128, [y, y, defect, reals.multiply, allReals(1 / 3), reals.multiply, reals.add]);
    }
    return [a, y, reals.multiply, y, reals.multiply];
  }
}
