import { InputError } from "../errors.ts";
import { parseNumber } from "./text.ts";

const NEWLINE = 10;
const SPACE = 32;
const ZERO = 48;

/** Reads an MSH file's numbers in turn, as text or as binary, and knows its place for messages. */
export class GmshCursor {
  /** Whether numbers are binary at this point. Even a binary file has some in text. */
  binary = false;
  littleEndian = true;
  /** The width of a size_t in MSH 4.1. */
  sizeBytes = 8;
  section = "MeshFormat";
  private readonly bytes: Buffer;
  private readonly view: DataView;
  private readonly source: string;
  private offset = 0;

  constructor(bytes: Uint8Array, source: string) {
    this.bytes = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
    this.view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
    this.source = source;
  }

  refuse(fault: string): never {
    throw new InputError(`${this.source}: ${fault}`);
  }

  corrupt(fault: string): never {
    let line = 1;
    for (let k = 0; k < this.offset; k++) if (this.bytes[k] === NEWLINE) line++;
    const place = this.binary ? `byte ${this.offset}` : `line ${line}`;
    this.refuse(`${place}, in $${this.section}: ${fault}. The file is cut short or damaged: export or copy it again.`);
  }

  /** Skips white space, and says whether the file ends there. */
  atEnd(): boolean {
    while (this.bytes[this.offset] <= SPACE) this.offset++;
    return this.offset >= this.bytes.length;
  }

  /** The rest of this line, which may be empty. */
  restOfLine(): string {
    const start = this.offset;
    const end = this.bytes.indexOf(NEWLINE, start);
    this.offset = end < 0 ? this.bytes.length : end + 1;
    return this.bytes.toString("utf8", start, Math.min(this.offset, start + 1000)).trim();
  }

  /** The next line that is not blank. */
  line(): string {
    if (this.atEnd()) this.corrupt("the file ends");
    return this.restOfLine();
  }

  endSection(): void {
    const end = `$End${this.section}`;
    if (this.atEnd() || this.bytes.toString("latin1", this.offset, this.offset + end.length) !== end) {
      this.corrupt(`expected ${end}`);
    }
    this.offset += end.length;
  }

  skipSection(): void {
    const end = this.bytes.indexOf(`$End${this.section}`, this.offset);
    if (end < 0) this.corrupt(`$End${this.section} is missing`);
    this.offset = end;
  }

  int(): number {
    if (this.binary) return this.view.getInt32(this.advance(4), this.littleEndian);
    const value = this.textNumber();
    return Number.isInteger(value) ? value : this.corrupt(`expected a whole number, found ${value}`);
  }

  size(): number {
    if (!this.binary || this.sizeBytes === 4) return this.int();
    return Number(this.view.getBigUint64(this.advance(8), this.littleEndian));
  }

  real(): number {
    return this.binary ? this.view.getFloat64(this.advance(8), this.littleEndian) : this.textNumber();
  }

  /** Checks a count that was just read: each item takes a byte at least. */
  count(value: number): number {
    const fits = value >= 0 && value <= this.bytes.length - this.offset;
    return fits ? value : this.corrupt(`${value} items cannot follow`);
  }

  private advance(length: number): number {
    if (this.offset + length > this.bytes.length) this.corrupt("the file ends");
    this.offset += length;
    return this.offset - length;
  }

  private textNumber(): number {
    if (this.atEnd()) this.corrupt("the file ends");
    const { bytes, offset: start } = this;
    // Most words are plain digits, and need no string.
    let whole = 0;
    for (; bytes[this.offset] > SPACE; this.offset++) {
      const digit = bytes[this.offset] - ZERO;
      whole = digit >= 0 && digit <= 9 ? 10 * whole + digit : Number.NaN;
    }
    if (whole <= Number.MAX_SAFE_INTEGER) return whole;
    const word = bytes.toString("latin1", start, Math.min(this.offset, start + 400));
    const value = Number.isFinite(Number(word)) ? Number(word) : parseNumber(word);
    return Number.isNaN(value) ? this.corrupt(`expected a number, found ${JSON.stringify(word.slice(0, 20))}`) : value;
  }
}
