import { constants, isUtf8 } from "node:buffer";
import { InputError } from "../errors.ts";

/** The bytes of a user's text, without a byte-order mark. UTF-16 is turned into UTF-8, and the others are not copied. */
export function asUtf8OrLatin1(given: Uint8Array, source: string): { bytes: Buffer; encoding: "utf8" | "latin1" } {
  if (given.length > constants.MAX_STRING_LENGTH) {
    throw new InputError(`${source}: too large to read as text. Crop it to the area that the case needs.`);
  }
  const encoding = encodingOf(given);
  const bytes = encoding.startsWith("utf-16")
    ? Buffer.from(new TextDecoder(encoding).decode(given))
    : Buffer.from(given.buffer, given.byteOffset, given.length);
  if (/^(504b0304|d0cf)/.test(bytes.toString("hex", 0, 4))) {
    throw new InputError(`${source}: this is a spreadsheet or an archive. Save the table as CSV.`);
  }
  if (bytes.includes(0)) throw new InputError(`${source}: this is not a text file. Save it as plain text or CSV.`);
  const start = bytes.toString("hex", 0, 3) === "efbbbf" ? 3 : 0;
  return { bytes: bytes.subarray(start), encoding: encoding === "latin1" ? "latin1" : "utf8" };
}

/** The text of a user's file: UTF-8 or UTF-16, with or without a byte-order mark, or else Latin-1. */
export function decodeText(given: Uint8Array, source: string): string {
  const { bytes, encoding } = asUtf8OrLatin1(given, source);
  return new TextDecoder(encoding).decode(bytes);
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
