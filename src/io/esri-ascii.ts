// ESRI ASCII grids, and GeoClaw's topotypes 2 and 3, whose header may put each value before its keyword.
import { InputError } from "../errors.ts";
import type { Interval } from "./grid.ts";
import { isMarker, type Raster } from "./raster.ts";
import { isGap, parseNumber } from "./text.ts";

const KEYWORD = /^(ncols|nrows|[xy]ll(corner|center|centre)?|[xy]lower|cellsize|d[xy]|nodata(_value)?)$/;

/** Whether a text starts like such a grid. */
export const isEsriAscii = (text: string): boolean => /(^|\s)ncols\s/i.test(text.slice(0, 500));

export function openEsriAscii(text: string, source: string): Raster {
  const { header, start } = readHeader(text, source);
  const [ncols = 0, nrows = 0] = [header.get("ncols"), header.get("nrows")];
  if (Math.max(ncols * nrows, ncols, nrows) > text.length) throw wrongCount(source, ncols, nrows, "far fewer");
  const x = readAxis(header, "x", source);
  const y = readAxis(header, "y", source);
  const missing = header.get("nodata_value") ?? header.get("nodata");
  const columns = x.centres.length;
  const rows = y.centres.length;

  const rowStarts: number[] = [];
  let count = 0;
  for (let at = start; at < text.length; at++) {
    if (text.charCodeAt(at) <= 32) continue;
    if (count++ % columns === 0) rowStarts.push(at);
    while (text.charCodeAt(at) > 32) at++;
  }
  if (count !== columns * rows) throw wrongCount(source, columns, rows, count);

  function valueBetween(begin: number, end: number): number {
    const plain = plainNumber(text, begin, end);
    if (!Number.isNaN(plain)) return isMarker(plain, missing) ? Number.NaN : plain;
    const word = text.slice(begin, end);
    const value = gridNumber(word);
    if (Number.isNaN(value) && !isGap(word)) {
      const line = text.slice(0, begin).split(/\r\n|\r|\n/).length;
      throw new InputError(`${source}, line ${line}: "${word}" is not a number. Mark gaps with the NODATA_value.`);
    }
    return isMarker(value, missing) ? Number.NaN : value;
  }

  function read([west, east]: Interval, [first, last]: Interval): Float64Array {
    const values = new Float64Array((east - west) * (last - first));
    for (let row = first, k = 0; row < last; row++) {
      for (let column = 0, end = rowStarts[row]; column < east; column++) {
        while (text.charCodeAt(end) <= 32) end++;
        const begin = end;
        while (text.charCodeAt(end) > 32) end++;
        if (column >= west) values[k++] = valueBetween(begin, end);
      }
    }
    return values;
  }
  // The file runs from north to south.
  return { x: x.centres, y: y.centres.reverse(), extent: { x: x.edges, y: y.edges }, read };
}

const POWERS_OF_TEN = Float64Array.from({ length: 16 }, (_, power) => Number(`1e${power}`));
const [MINUS, POINT, ZERO] = [..."-.0"].map((character) => character.charCodeAt(0));

/** A number such as -12.5, of up to 15 digits, for which one division rounds correctly. NaN for any other word. */
function plainNumber(text: string, begin: number, end: number): number {
  const first = text.charCodeAt(begin) === MINUS ? begin + 1 : begin;
  if (end - first > 15) return Number.NaN;
  let whole = 0;
  let point = end;
  for (let at = first; at < end; at++) {
    const digit = text.charCodeAt(at) - ZERO;
    if (digit >= 0 && digit <= 9) whole = 10 * whole + digit;
    else if (digit === POINT - ZERO && point === end) point = at;
    else return Number.NaN;
  }
  if (point === first) return Number.NaN;
  return (first > begin ? -whole : whole) / POWERS_OF_TEN[Math.max(0, end - point - 1)];
}

/** Some locales write these files with decimal commas; none groups thousands in them. */
const gridNumber = (word: string): number => parseNumber(word.includes(",") ? word.replace(",", ".") : word);

const wrongCount = (source: string, columns: number, rows: number, found: number | string): InputError =>
  new InputError(
    `${source}: the header promises ${columns} × ${rows} = ${columns * rows} values, and the file holds ${found}. ` +
      "Correct ncols and nrows, or export the grid again.",
  );

function readHeader(text: string, source: string): { header: Map<string, number>; start: number } {
  const header = new Map<string, number>();
  let start = 0;
  for (const match of text.matchAll(/[^\r\n]*\S[^\r\n]*/g)) {
    const words = match[0]
      .trim()
      .toLowerCase()
      .split(/[\s=]+/, 4);
    const keyword = words.find((word) => KEYWORD.test(word));
    if (!keyword) break;
    const [value = "", second] = words.filter((word) => word !== keyword);
    if (Number.isNaN(gridNumber(value)) && !(keyword.startsWith("nodata") && isGap(value))) {
      throw new InputError(`${source}: "${match[0].trim()}" in the header needs a number. Correct that line.`);
    }
    header.set(keyword, gridNumber(value));
    if (keyword === "cellsize" && second && gridNumber(second) > 0) header.set("dy", gridNumber(second));
    start = match.index + match[0].length;
  }
  return { header, start };
}

function readAxis(header: Map<string, number>, axis: "x" | "y", source: string) {
  const need = (keywords: string[], what: string, isValid: (value: number) => boolean) => {
    const value = keywords.map((keyword) => header.get(keyword)).find((found) => found !== undefined);
    if (value !== undefined && isValid(value)) return value;
    throw new InputError(`${source}: the header needs ${what}. Correct it, or export the grid again.`);
  };
  const countKeyword = axis === "x" ? "ncols" : "nrows";
  const count = need(
    [countKeyword],
    `${countKeyword}, a whole number from 2 up`,
    (n) => n >= 2 && n < 1e8 && n % 1 === 0,
  );
  const spacing = need([`d${axis}`, "cellsize"], "a positive cellsize", (size) => size > 0);
  const origins = ["llcorner", "llcenter", "llcentre", "ll", "lower"].map((ending) => axis + ending);
  const origin = need(origins, `${axis}llcorner or ${axis}llcenter`, Number.isFinite);
  const first = header.has(`${axis}llcorner`) ? origin + spacing / 2 : origin;
  const edges: Interval = [first - spacing / 2, first + (count - 0.5) * spacing];
  return { centres: Float64Array.from({ length: count }, (_, index) => first + index * spacing), edges };
}
