import { InputError } from "../errors.ts";
import { decodeText, parseNumber } from "./text.ts";

const [NEWLINE, RETURN] = [10, 13];
const LONGEST_LINE = 2 ** 20;

/** Reads a text line by line, however long it is, and knows its place for messages. */
export class LineCursor {
  /** The words of the present line, up to any comment. */
  words: string[] = [];
  private line = 0;
  private offset = 0;
  private readonly bytes: Buffer;
  private readonly ending: number;
  private readonly source: string;

  constructor(bytes: Uint8Array, source: string) {
    const isMarked = bytes[0] >= 0xef || bytes[0] === 0 || bytes[1] === 0;
    this.bytes = isMarked
      ? Buffer.from(decodeText(bytes, source))
      : Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
    this.ending = this.bytes.subarray(0, LONGEST_LINE).includes(NEWLINE) ? NEWLINE : RETURN;
    this.source = source;
  }

  refuse(fault: string): never {
    throw new InputError(`${this.source}, line ${this.line}: ${fault}`);
  }

  corrupt(fault: string): never {
    this.refuse(`${fault}. The file is cut short or damaged: export or copy it again.`);
  }

  /** The next line as it stands, even if it is blank. */
  rawLine(): string {
    const start = this.offset;
    const end = this.bytes.indexOf(this.ending, start);
    this.offset = end < 0 ? this.bytes.length : end + 1;
    this.line++;
    if (this.offset - start > LONGEST_LINE) this.corrupt("the line is longer than a million characters");
    return this.bytes.toString("utf8", start, this.offset);
  }

  /** Moves to the next line that holds words, and says whether there is one. */
  advance(): boolean {
    while (this.offset < this.bytes.length) {
      const text = this.rawLine();
      const comment = text.search(/[!#=]/);
      // Ctrl-Z ends some files from DOS.
      const words = (comment < 0 ? text : text.slice(0, comment)).match(/[^\s,\cZ]+/g);
      if (!words) continue;
      this.words = words;
      return true;
    }
    return false;
  }

  /** Moves to a line that must be there. */
  expect(what: string): void {
    if (!this.advance()) this.corrupt(`the file ends before ${what}`);
  }

  /** A word of the present line, counting from 0. */
  real(place: number): number {
    const word = this.words[place];
    if (word === undefined) this.corrupt(`expected ${place + 1} values, found ${this.words.length}`);
    const value = parseNumber(word);
    return Number.isNaN(value) ? this.corrupt(`expected a number, found ${JSON.stringify(word.slice(0, 20))}`) : value;
  }

  int(place: number): number {
    const value = this.real(place);
    return Number.isSafeInteger(value) ? value : this.corrupt(`expected a whole number, found ${value}`);
  }

  ints(first: number, count: number, stride = 1): number[] {
    const values: number[] = [];
    for (let k = 0; k < count; k++) values.push(this.int(first + k * stride));
    return values;
  }

  /** A count of things that follow, each of which takes a byte at least. */
  count(place: number, what: string): number {
    const value = this.int(place);
    return value >= 0 && value <= this.bytes.length - this.offset
      ? value
      : this.corrupt(`${value} ${what} cannot follow`);
  }
}
