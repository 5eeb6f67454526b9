// Moves the rows of tables between memory and lanes.
import { type Access, type Operation, type Routine, type Value, writtenBy } from "../ir.ts";
import { BLOCK, type Table } from "../table.ts";
import { at, type Code, ELSE, END, I32, int, openIf, V128 } from "./binary.ts";
import { hasLane, type Lanes, type Mask, times } from "./lanes.ts";
import { i32, v128 } from "./opcodes.ts";

/** An address, and the bytes to add to it. */
type Place = [address: Code, offset: number];

const read = ([address, offset]: Place, opcode: Code): Code => [address, opcode, at(offset)];
const write = ([address, offset]: Place, value: Code, opcode: Code): Code => [address, value, opcode, at(offset)];

export class Rows {
  /** Rows that follow one another from lane to lane. */
  private readonly consecutive = new Set<Value>();
  /** Rows that are valid even in the lanes that are masked. */
  private readonly valid = new Set<Value>();
  private readonly lanes: Lanes;
  private readonly item: Value;
  private readonly stored: Table[];
  private readonly addressOf: (table: Table) => number;

  constructor(lanes: Lanes, routine: Routine, addressOf: (table: Table) => number) {
    this.lanes = lanes;
    this.item = routine.item;
    this.stored = writtenBy([routine]);
    this.addressOf = addressOf;
    this.consecutive.add(routine.item);
  }

  /** Finds what can be known of a result that serves as a row. */
  note({ operator, inputs: [first, second], result }: Operation): void {
    if (operator === "entry" && this.consecutive.has(first)) this.consecutive.add(result);
    if (operator !== "shiftRight") return;
    if (this.valid.has(first)) this.valid.add(result);
    if (first === this.item && 2 ** (second.constant as number) >= BLOCK) this.lanes.uniform.add(result);
  }

  load(access: Access, active: Mask): void {
    const { lanes } = this;
    const { reals, lanes: width } = lanes.shape;
    const { table, row, cells } = access;
    const placeOf = this.places(access, active);
    const [isShared, isConstant] = [lanes.isUniform(row), !this.stored.includes(table)];
    const gather = (column: number, lane = width - 1): Code =>
      lane === 0
        ? read(placeOf(0, column), reals.loadFirst)
        : [write(placeOf(lane, column), gather(column, lane - 1), reals.loadLane), lane];

    for (let column = 0; column < cells.length; column++) {
      const [cell, ...others] = cells.slice(column, column + width);
      if (!cell) continue;
      if (table.integers) {
        lanes.define(cell, (lane) => read(placeOf(lane, column), i32.load), isShared && isConstant);
        if (isConstant) this.valid.add(cell);
      } else if (isShared) lanes.define(cell, () => read(placeOf(0, column), reals.loadAll), isConstant);
      else if (this.isStreamed(access)) lanes.define(cell, () => read(placeOf(0, column), v128.load));
      else if (table.block > 1 || !others.some(Boolean)) lanes.define(cell, () => gather(column));
      else {
        // The last piece of a row may reach past its end, which harms nothing.
        const vectors = this.transpose(
          times(width, (lane) => lanes.keep(V128, read(placeOf(lane, column), v128.load))),
        );
        for (const [k, each] of [cell, ...others].entries()) if (each) lanes.alias(each, [vectors[k]]);
        column += width - 1;
      }
    }
  }

  store(access: Access, active: Mask): void {
    const { lanes } = this;
    const { reals, lanes: width } = lanes.shape;
    const { table, cells } = access;
    const placeOf = this.places(access);
    const values = cells.map((cell) => cell && lanes.of(cell));
    function writeOne(lane: number, column: number): Code {
      const [place, value] = [placeOf(lane, column), values[column]];
      if (!value) return [];
      return table.integers ? write(place, value[lane], i32.store) : [write(place, value, reals.storeLane), lane];
    }

    lanes.emit(openIf([active.bits, int(2 ** width - 1), i32.equal]));
    for (let column = 0; column < cells.length; column++) {
      const piece = values.slice(column, column + width).filter((value) => value !== undefined);
      if (!values[column]) continue;
      if (!table.integers && this.isStreamed(access)) lanes.emit(write(placeOf(0, column), piece[0], v128.store));
      else if (!table.integers && table.block === 1 && piece.length === width) {
        lanes.emit(this.transpose(piece).map((vector, lane) => write(placeOf(lane, column), vector, v128.store)));
        column += width - 1;
      } else lanes.emit(times(width, (lane) => writeOne(lane, column)));
    }
    const writeRow = (lane: number): Code => cells.map((_, column) => writeOne(lane, column));
    const masked = times(width, (lane) => [openIf(hasLane(active.bits, lane)), writeRow(lane), END]);
    lanes.emit(ELSE, masked, END);
  }

  /** Whether each column of the lanes' rows is one vector in memory. */
  private isStreamed({ table, row }: Access): boolean {
    return this.consecutive.has(row) && (table.block > 1 || table.columns.length === 1);
  }

  /** Where each lane has each column, as storage.ts lays them out. Lanes that are not `active` get a valid row. */
  private places({ table, row }: Access, active?: Mask): (lane: number, column: number) => Place {
    const { lanes } = this;
    const { block, columns } = table;
    const cell = table.integers ? 4 : lanes.shape.realBytes;
    const addressOf = (index: Code): Code => {
      const scaled = (bits: number, by: number): Code => [index, int(bits), i32.bitAnd, int(by), i32.multiply];
      const bytes =
        block === 1 || columns.length === 1
          ? [index, int(columns.length * cell), i32.multiply]
          : [scaled(-block, columns.length * cell), scaled(block - 1, cell), i32.add];
      return lanes.keep(I32, [bytes, int(this.addressOf(table)), i32.add]);
    };
    const rows = lanes.of(row);
    if (lanes.isUniform(row) || this.consecutive.has(row)) {
      const first = addressOf(rows[0]);
      const stride = lanes.isUniform(row) ? 0 : block === 1 ? columns.length : 1;
      return (lane, column) => [first, (lane * stride + column * block) * cell];
    }
    const addresses = rows.map((index, lane) =>
      addressOf(!active || this.valid.has(row) ? index : [index, int(0), hasLane(active.bits, lane), i32.select]),
    );
    return (lane, column) => [addresses[lane], column * block * cell];
  }

  /** Turns a piece of each lane's row into columns, and back, by interleaving once for each doubling. */
  private transpose(vectors: Code[]): Code[] {
    const { lanes: width, realBytes } = this.lanes.shape;
    const half = width / 2;
    const picks = (first: number): number[] =>
      times(width, (lane) => first + (lane >> 1) + (lane & 1) * width).flatMap((pick) =>
        times(realBytes, (byte) => pick * realBytes + byte),
      );
    for (let round = 1; round < width; round *= 2) {
      const apart = vectors;
      vectors = times(width, (k) =>
        this.lanes.keep(V128, [apart[k >> 1], apart[(k >> 1) + half], v128.shuffle, picks((k & 1) * half)]),
      );
    }
    return vectors;
  }
}
