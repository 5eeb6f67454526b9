import { constants, isUtf8 } from "node:buffer";
import { InputError } from "../errors.ts";

/** The text of a user's file: UTF-8 or UTF-16, with or without a byte-order mark, or else Latin-1. */
export function decodeText(bytes: Uint8Array, source: string): string {
  if (bytes.length > constants.MAX_STRING_LENGTH) {
    throw new InputError(`${source}: too large to read as text. Crop it to the area that the case needs.`);
  }
  const encoding = encodingOf(bytes);
  const text = new TextDecoder(encoding).decode(bytes);
  if (text.startsWith("PK\x03\x04") || (bytes[0] === 0xd0 && bytes[1] === 0xcf)) {
    throw new InputError(`${source}: this is a spreadsheet or an archive. Save the table as CSV.`);
  }
  if (text.includes("\0")) throw new InputError(`${source}: this is not a text file. Save it as plain text or CSV.`);
  return text;
}

function encodingOf(bytes: Uint8Array): string {
  const [a, b, c, d] = bytes;
  if ((a === 0xff && b === 0xfe) || (a && b === 0 && c && d === 0)) return "utf-16le";
  if ((a === 0xfe && b === 0xff) || (a === 0 && b && c === 0 && d)) return "utf-16be";
  return isUtf8(bytes) ? "utf-8" : "latin1";
}

const PLAIN = /^[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?$/i;
/** Fortran writes 1.5D-03, and drops the letter from an exponent of three digits: 1.5-103. */
const FORTRAN = /^([+-]?(?:\d+(?:\.\d*)?|\.\d+))d([+-]?\d+)$|^([+-]?\d*\.\d+)([+-]\d{3})$/i;
const GAP = /^([+-]?nan|n\/?a|#n\/a|null|none|-{1,3}|)$/i;

/** The finite number that a word spells with a decimal point, or NaN. */
export function parseNumber(word: string): number {
  let plain = word;
  if (!PLAIN.test(word)) {
    plain = word.normalize("NFKC").replace(/[−–]/g, "-").replace(FORTRAN, "$1$3e$2$4");
    if (!PLAIN.test(plain)) return Number.NaN;
  }
  const value = Number(plain);
  return Number.isFinite(value) ? value : Number.NaN;
}

/** Whether a word says that there is no value. */
export const isGap = (word: string): boolean => GAP.test(word);
