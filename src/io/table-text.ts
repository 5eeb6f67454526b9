// The lines and cells of a table, found in its bytes. No string is made until one is asked for, so a large table is cheap.
import { asUtf8OrLatin1 } from "./text.ts";

/** " " stands for any run of spaces and tabs, and "\t+" for any run of tabs. */
export type Separator = ";" | "|" | "\t" | "\t+" | "," | " ";

const TAB = 9;
const LF = 10;
const CR = 13;
const SPACE = 32;
const QUOTE = 34;
const PLUS = 43;
const COMMA = 44;
const MINUS = 45;
const POINT = 46;
const ZERO = 48;
const NINE = 57;
const PIPE = 124;
const MOST_CELLS = 2 ** 29;
const MARKS = new Set(Buffer.from(",;|\t"));

export const COMMENT = /^\s*(#(?!N\/A|[A-Z/0]+[!?])|%|!|\/\/)+/;
export const FILLER = /^[\s,;|=_*:"-]*$|^\s*```/;
/** By this name a decoder means Windows' own page, which has the dashes and quotes that Latin-1 lacks. */
const WINDOWS = new TextDecoder("latin1");
/** A quoted cell may run over this many bytes of further lines. */
const LONGEST_CELL = 1 << 15;

/** Whether a line holds cells, rather than a comment, a rule or nothing. */
export const holdsCells = (line: string): boolean => !FILLER.test(line) && !COMMENT.test(line);

const isDigit = (byte: number): boolean => byte >= ZERO && byte <= NINE;
const isBreak = (byte: number): boolean => byte === LF || byte === CR;

/** The place of the quote that closes the cell which opens at `from`, or −1. */
function closingQuote(bytes: Buffer, from: number, to: number): number {
  for (let k = from + 1; k < to; k++) {
    if (bytes[k] !== QUOTE) continue;
    if (k + 1 < to && bytes[k + 1] === QUOTE) k++;
    else return k;
  }
  return -1;
}

/** Where a line ends. A break within a quoted cell, as a spreadsheet writes it, does not end one. */
function endOfLine(bytes: Buffer, start: number): number {
  let k = start;
  for (; k < bytes.length; k++) {
    const byte = bytes[k];
    if (byte > QUOTE) continue;
    if (isBreak(byte)) break;
    if (byte !== QUOTE) continue;
    let before = k - 1;
    while (before >= start && bytes[before] === SPACE) before--;
    if (before >= start && (!MARKS.has(bytes[before]) || "#%!".includes(String.fromCharCode(bytes[start])))) continue;
    const close = closingQuote(bytes, k, Math.min(bytes.length, k + LONGEST_CELL));
    const next = bytes[close + 1];
    if (close > 0 && (next === undefined || isBreak(next) || MARKS.has(next))) k = close;
  }
  return k;
}

function countBreaks(bytes: Buffer, from: number, to: number): number {
  let count = 0;
  for (let k = from; k < to; k++) {
    if (bytes[k] <= CR && (bytes[k] === LF || (bytes[k] === CR && bytes[k + 1] !== LF))) count++;
  }
  return count;
}

/** Where each line starts, and where the last one ends. */
function findLines(bytes: Buffer): Uint32Array {
  // Memory that is never written costs nothing, and a count of the lines would take a pass of its own.
  const starts = new Uint32Array(bytes.length + 1);
  let count = 0;
  for (let start = 0; start < bytes.length; starts[++count] = start) {
    const end = endOfLine(bytes, start);
    start = Math.min(bytes.length, end + (bytes[end] === CR && bytes[end + 1] === LF ? 2 : 1));
  }
  return starts.subarray(0, count + 1);
}

export class TableText {
  readonly count: number;
  /** After `split`: where each cell starts and ends, without its quotes and the spaces round it. */
  private readonly bounds: number[] = [];
  /** After `split`: whether any cell holds a comma. */
  hasComma = false;
  private readonly bytes: Buffer;
  private readonly encoding: "utf8" | "latin1";
  private readonly starts: Uint32Array;
  private counted = { to: 0, breaks: 0 };

  /** The first `skip` lines of the file are left out. */
  constructor(given: Uint8Array, source: string, skip = 0) {
    const { bytes, encoding } = asUtf8OrLatin1(given, source);
    const starts = findLines(bytes);
    this.bytes = bytes;
    this.encoding = encoding;
    this.starts = starts.subarray(Math.min(skip, starts.length - 1));
    this.count = this.starts.length - 1;
  }

  /** The number in the file of a line, from 1. It is counted on from the last one that was asked for. */
  numberOf(index: number): number {
    if (this.counted.to > this.starts[index]) this.counted = { to: 0, breaks: 0 };
    const { to, breaks } = this.counted;
    this.counted = { to: this.starts[index], breaks: breaks + countBreaks(this.bytes, to, this.starts[index]) };
    return this.counted.breaks + 1;
  }

  private endOf(line: number): number {
    let end = this.starts[line + 1];
    while (end > this.starts[line] && isBreak(this.bytes[end - 1])) end--;
    return end;
  }

  private decode(from: number, to: number): string {
    const { bytes, encoding } = this;
    return encoding === "utf8" ? bytes.toString("utf8", from, to) : WINDOWS.decode(bytes.subarray(from, to));
  }

  line(index: number): string {
    return this.decode(this.starts[index], this.endOf(index));
  }

  holdsCells(index: number): boolean {
    const { bytes } = this;
    let k = this.starts[index];
    while (bytes[k] === SPACE || bytes[k] === TAB || bytes[k] === QUOTE || bytes[k] === MINUS) k++;
    return isDigit(bytes[k]) || holdsCells(this.line(index));
  }

  /** Finds the first `most` cells of a line, and gives their count, without those that are empty at its end. */
  split(index: number, separator: Separator, most = MOST_CELLS): number {
    const { bytes, bounds } = this;
    const end = this.endOf(index);
    const mark = separator.charCodeAt(0);
    const otherMark = mark === SPACE ? TAB : mark;
    const skipsTabs = mark !== TAB || separator === "\t+";
    let k = this.starts[index];
    let filled = 0;
    let hasComma = false;
    if (mark === PIPE) {
      // Markdown starts each row with one.
      while (bytes[k] === SPACE) k++;
      if (bytes[k] === mark) k++;
    }
    for (let count = 0; k < end && count < most; k++, count++) {
      while (k < end && (bytes[k] === SPACE || (bytes[k] === TAB && skipsTabs))) k++;
      const from = k;
      const close = bytes[k] === QUOTE ? closingQuote(bytes, k, end) : -1;
      for (; k < end; k++) {
        const byte = bytes[k];
        if ((byte === mark || byte === otherMark) && k > close) break;
        if (byte === COMMA) hasComma = true;
      }
      let to = k;
      while (to > from && (bytes[to - 1] === SPACE || bytes[to - 1] === TAB)) to--;
      const quotes = to === close + 1 && close > 0 ? 1 : 0;
      bounds[2 * count] = from + quotes;
      bounds[2 * count + 1] = to - quotes;
      if (to - from > (mark === SPACE ? 0 : 2 * quotes)) filled = count + 1;
    }
    this.hasComma = hasComma;
    return filled;
  }

  /** After `split`. */
  cell(column: number): string {
    const from = this.bounds[2 * column];
    const text = this.decode(from, this.bounds[2 * column + 1]).trim();
    return this.bytes[from - 1] === QUOTE ? text.replaceAll('""', '"') : text;
  }

  cells(index: number, separator: Separator): string[] {
    return Array.from({ length: this.split(index, separator) }, (_, column) => this.cell(column));
  }

  /** After `split`: the value of a cell that is a plain number with this decimal mark, and otherwise NaN. */
  plainNumber(column: number, hasDecimalComma: boolean): number {
    const { bytes } = this;
    const from = this.bounds[2 * column];
    const to = this.bounds[2 * column + 1];
    const mark = hasDecimalComma ? COMMA : POINT;
    let k = bytes[from] === MINUS || bytes[from] === PLUS ? from + 1 : from;
    let whole = 0;
    let digits = 0;
    let divisor = 1;
    let isFraction = false;
    for (; k < to; k++) {
      if (isDigit(bytes[k])) {
        whole = 10 * whole + (bytes[k] - ZERO);
        digits++;
        if (isFraction) divisor *= 10;
      } else if (bytes[k] === mark && !isFraction) isFraction = true;
      else break;
    }
    if (digits === 0) return Number.NaN;
    // Both numbers are exact, so the quotient is rounded as the text would be.
    if (k === to && digits <= 15) return (bytes[from] === MINUS ? -whole : whole) / divisor;
    const isExponent = k === to || bytes[k] === 0x65 || bytes[k] === 0x45;
    const value = isExponent && !hasDecimalComma ? Number(bytes.toString("latin1", from, to)) : Number.NaN;
    return Number.isFinite(value) ? value : Number.NaN;
  }
}

/** The cells of one line of text. */
export const splitCells = (line: string, separator: Separator): string[] =>
  line === "" ? [] : new TableText(Buffer.from(line), "").cells(0, separator);
