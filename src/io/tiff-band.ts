// The numbers of one band of a TIFF image. The library reads the directory; its own reading of pixels gets big-endian
// predictors, 64-bit samples, empty tiles and LERC's masks wrong.
import type { GeoTIFFImage } from "geotiff";
import { InputError } from "../errors.ts";
import { about } from "./file.ts";
import type { Interval } from "./grid.ts";
import { checkBlock, checkGrid } from "./limits.ts";
import { notRead, type Unpack, unpackerOf } from "./tiff-decoders.ts";

export interface Band {
  /** Row by row. NaN where LERC has no value, and `blank` in a block that was never written. */
  read(columns: Interval, rows: Interval, blank: number): Promise<Float32Array | Float64Array>;
  /** How many blocks were never written. */
  blanks: number;
}

const [UNSIGNED, SIGNED, FLOAT, SEPARATE_PLANES] = [1, 2, 3, 2];
const [DIFFERENCES, BYTE_DIFFERENCES] = [2, 3];

const WHOLE = { 1: Uint8Array, 2: Uint16Array, 4: Uint32Array, 8: BigUint64Array };
type Size = keyof typeof WHOLE;
type Numbers = ArrayLike<number | bigint>;
const ARRAYS: Record<number, Partial<Record<Size, new (buffer: ArrayBuffer) => Numbers>>> = {
  [UNSIGNED]: WHOLE,
  [SIGNED]: { 1: Int8Array, 2: Int16Array, 4: Int32Array, 8: BigInt64Array },
  [FLOAT]: { 2: Uint16Array, 4: Float32Array, 8: Float64Array },
};
const SWAPS = { 2: "swap16", 4: "swap32", 8: "swap64" } as const;

/** IEEE 754 binary16. */
function halfFloat(bits: number): number {
  const [exponent, fraction] = [(bits >> 10) & 31, (bits & 1023) / 1024];
  if (exponent === 31) return Number.NaN;
  return (bits >> 15 ? -1 : 1) * (exponent ? (1 + fraction) * 2 ** (exponent - 15) : fraction * 2 ** -14);
}

/** Each item was stored as its difference from the one `stride` before it in its row, modulo its size. */
function accumulate(items: Uint8Array, rowLength: number, stride: number): void {
  for (let row = 0; row < items.length; row += rowLength) {
    for (let k = row + stride; k < row + rowLength; k++) items[k] += items[k - stride];
  }
}

/** TIFF Technical Note 3: a row holds the highest byte of every number, then the next, and so on. */
function interleaved(planes: Uint8Array, rowLength: number, size: number): Uint8Array<ArrayBuffer> {
  const bytes = new Uint8Array(planes.length);
  for (let row = 0, from = 0; row < planes.length; row += rowLength * size) {
    for (let byte = size - 1; byte >= 0; byte--) {
      for (let k = 0; k < rowLength; k++) bytes[row + k * size + byte] = planes[from++];
    }
  }
  return bytes;
}

/** Samples that are not whole bytes come highest bit first, and each row starts on a byte. */
function unpackedBits(bytes: Uint8Array, rowLength: number, rows: number, bits: number): Uint32Array {
  const values = new Uint32Array(rowLength * rows);
  for (let row = 0, k = 0; row < rows; row++) {
    for (let column = 0, at = 8 * row * Math.ceil((rowLength * bits) / 8); column < rowLength; column++, k++) {
      for (const end = at + bits; at < end; at++) values[k] = 2 * values[k] + ((bytes[at >>> 3] >> (7 - (at & 7))) & 1);
    }
  }
  return values;
}

/** `isWhole` is whether its samples fit a typed array. */
async function unpackerFor(image: GeoTIFFImage, isWhole: boolean, predictor: number): Promise<Unpack> {
  const { fileDirectory } = image;
  const [bits, format] = [image.getBitsPerSample(), image.getSampleFormat()];
  if (!isWhole && !(format === UNSIGNED && bits > 0 && bits < 32 && predictor === 1)) {
    throw notRead(`A ${["", "whole", "signed", "floating-point"][format] ?? "complex"} sample of ${bits} bits`);
  }
  const kinds = (["BitsPerSample", "SampleFormat"] as const).map((tag) => new Set(fileDirectory.getValue(tag)).size);
  if (Math.max(...kinds) > 1) throw notRead("An image whose bands differ in type");
  if (predictor > BYTE_DIFFERENCES) throw notRead(`The predictor ${predictor}`);
  return unpackerOf(image, (await fileDirectory.loadValue("Compression")) ?? 1);
}

export async function openBand(image: GeoTIFFImage, sample: number, fileBytes: number, path: string): Promise<Band> {
  const { fileDirectory } = image;
  const [width, height] = [image.getTileWidth(), image.getTileHeight()];
  checkGrid(image.getWidth(), image.getHeight(), fileBytes, path);
  checkBlock(width * height * image.getSamplesPerPixel(), fileBytes, path);
  const isPlanar = image.planarConfiguration === SEPARATE_PLANES;
  const [across, down] = [Math.ceil(image.getWidth() / width), Math.ceil(image.getHeight() / height)];
  const first = isPlanar ? sample * across * down : 0;
  const list = async (tag: "Offsets" | "ByteCounts") => {
    const all = (await fileDirectory.loadValue(`${image.isTiled ? "Tile" : "Strip"}${tag}`)) ?? [];
    return Float64Array.from(all.slice(first, first + across * down) as Numbers, Number);
  };
  const [offsets, lengths] = [await list("Offsets"), await list("ByteCounts")];
  if (offsets.length !== across * down || !offsets.every((offset, k) => offset + lengths[k] <= fileBytes)) {
    throw new InputError(`${path}: the file ends within the image. Download or export it again.`);
  }

  const [bits, format] = [image.getBitsPerSample(), image.getSampleFormat() ?? UNSIGNED];
  const size = (bits / 8) as Size;
  const Stored = ARRAYS[format]?.[size];
  const predictor = (await fileDirectory.loadValue("Predictor")) ?? 1;
  const unpack = await about(path, unpackerFor(image, Stored !== undefined, predictor));
  const [inPixel, offset] = isPlanar ? [1, 0] : [image.getSamplesPerPixel(), sample];

  async function readBlock(index: number, rows: number) {
    const [packed] = await image.source.fetch([{ offset: offsets[index], length: lengths[index] }]);
    const most = Math.ceil((width * inPixel * bits) / 8) * height;
    const { bytes: unpacked, mask, samples = inPixel } = unpack(new Uint8Array(packed), most);
    const rowLength = width * samples;
    const length = Math.ceil((rowLength * bits) / 8) * rows;
    if (unpacked.length < length) throw new Error("a block is cut short");
    if (!Stored) return { numbers: unpackedBits(unpacked, rowLength, rows, bits), samples };
    let bytes = new Uint8Array(unpacked.subarray(0, length));
    if (predictor === BYTE_DIFFERENCES) {
      accumulate(bytes, rowLength * size, samples);
      bytes = interleaved(bytes, rowLength, size);
    } else if (!image.littleEndian && size !== 1) Buffer.from(bytes.buffer)[SWAPS[size]]();
    if (predictor === DIFFERENCES) accumulate(new WHOLE[size](bytes.buffer) as Uint8Array, rowLength, samples);
    const numbers = new Stored(bytes.buffer);
    const isHalf = format === FLOAT && size === 2;
    return { numbers: isHalf ? Float32Array.from(numbers as Uint16Array, halfFloat) : numbers, mask, samples };
  }

  const read: Band["read"] = async ([west, east], [top, bottom], blank) => {
    const values = new (format === FLOAT && size < 8 ? Float32Array : Float64Array)((east - west) * (bottom - top));
    values.fill(blank);
    for (let y = top - (top % height); y < bottom; y += height) {
      for (let x = west - (west % width); x < east; x += width) {
        const index = (y / height) * across + x / width;
        if (lengths[index] === 0) continue;
        const { numbers, mask, samples } = await readBlock(index, Math.min(height, image.getHeight() - y));
        const [from, to] = [Math.max(x, west), Math.min(x + width, east)];
        for (let row = Math.max(y, top); row < Math.min(y + height, bottom); row++) {
          for (let column = from, k = (row - top) * (east - west) + from - west; column < to; column++, k++) {
            const pixel = (row - y) * width + column - x;
            // An alpha band that is all or nothing is LERC's mask, and is not among its samples.
            values[k] =
              mask && !mask[pixel] ? Number.NaN : offset < samples ? Number(numbers[pixel * samples + offset]) : 255;
          }
        }
      }
    }
    return values;
  };
  return { read, blanks: lengths.filter((length) => length === 0).length };
}
