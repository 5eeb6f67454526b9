// Opens a picture that has a place on a map: a GeoTIFF, or a PNG or JPEG with a world file.
import { InputError } from "../errors.ts";
import { firstBytes, libraryFault, unpackedPath, wholeFile } from "../io/file.ts";
import type { Interval } from "../io/grid.ts";
import type { Raster } from "../io/raster.ts";
import { readAuxiliary, readPrj, readWorldFile } from "../io/sidecars.ts";
import type { Point } from "../mesh/mesh.ts";
import { rangeOf } from "../plot/numbers.ts";

export interface Image {
  width: number;
  height: number;
  crs?: string;
  /** In the file's coordinates. Columns and rows count from the picture's outer corner. */
  placeOf(column: number, row: number): Point;
  /** The whole file, if the browser can decode it. */
  encoded?: Uint8Array;
  /** Or else red, green, blue and alpha of every `stride`-th pixel of a window. */
  decode?(columns: Interval, rows: Interval, stride: number): Promise<Uint8Array>;
}

/** The size is in the first segment that starts a frame (ITU-T T.81, B.2.2). C4, C8 and CC are other segments. */
function sizeOfJpeg(bytes: Buffer): number[] {
  for (let at = 2; ; at += bytes[at + 1] === 0xff ? 1 : 2 + bytes.readUInt16BE(at + 2)) {
    const marker = bytes.readUInt8(at + 1);
    if (marker >> 4 === 0xc && ![0xc4, 0xc8, 0xcc].includes(marker)) {
      return [bytes.readUInt16BE(at + 7), bytes.readUInt16BE(at + 5)];
    }
  }
}

async function openEncoded(path: string, isPng: boolean): Promise<Image> {
  const encoded = wholeFile(path);
  const [width, height] = isPng ? [encoded.readUInt32BE(16), encoded.readUInt32BE(20)] : sizeOfJpeg(encoded);
  const auxiliary = readAuxiliary(path, 1);
  const placement = auxiliary.placement ?? readWorldFile(path);
  if (!placement) {
    const remedy = `Put its world file (${isPng ? ".pgw" : ".jgw"}) beside it, or export it as GeoTIFF.`;
    throw new InputError(`${path}: nothing says where this picture lies. ${remedy}`);
  }
  const [a, b, c, d, e, f] = placement;
  return {
    ...{ width, height, encoded, crs: auxiliary.crs ?? (await readPrj(path).crs()) },
    placeOf: (column, row) => [a * column + b * row + c, d * column + e * row + f],
  };
}

/** Values of TIFF's PhotometricInterpretation. */
const [WHITE_IS_ZERO, BLACK_IS_ZERO, RGB, PALETTE, YCBCR] = [0, 1, 2, 3, 6];
const ROWS_A_READ = 512;

async function everyNth(band: Raster, columns: Interval, [top, bottom]: Interval, stride: number) {
  const width = columns[1] - columns[0];
  const kept = new Float32Array(Math.ceil(width / stride) * Math.ceil((bottom - top) / stride));
  const step = stride * Math.ceil(ROWS_A_READ / stride);
  for (let first = top, next = 0; first < bottom; first += step) {
    const values = await band.read(columns, [first, Math.min(bottom, first + step)]);
    for (let start = 0; start < values.length; start += stride * width) {
      for (let column = 0; column < width; column += stride) kept[next++] = values[start + column];
    }
  }
  return kept;
}

/** Samples of 8 bits are colours already. Others are stretched from their least to their greatest. */
function coloured(bands: Float32Array[], kind: number, bits: number, palette: ArrayLike<number> = []): Uint8Array {
  const [low, high] = bits === 8 ? [0, 255] : rangeOf(...bands);
  const byte = (value: number) => (255 * (value - low)) / (high - low || 1);
  function colourOf(first: number, second: number, third: number): number[] {
    if (kind === PALETTE) return [0, 1, 2].map((part) => palette[(part * palette.length) / 3 + first] / 257);
    if (kind === RGB) return [byte(first), byte(second), byte(third)];
    if (kind !== YCBCR) return Array(3).fill(kind === WHITE_IS_ZERO ? 255 - byte(first) : byte(first));
    const [blue, red] = [second - 128, third - 128]; // as in JFIF
    return [first + 1.402 * red, first - 0.34414 * blue - 0.71414 * red, first + 1.772 * blue];
  }
  const [first, second = first, third = first] = bands;
  const rgba = new Uint8ClampedArray(4 * first.length);
  for (let k = 0; k < first.length; k++) {
    // A pixel is a gap only if it is one in every band: a marker of 0 also falls on the pure colours.
    if (Number.isNaN(first[k]) && Number.isNaN(second[k]) && Number.isNaN(third[k])) continue;
    rgba.set(colourOf(first[k] || 0, second[k] || 0, third[k] || 0), 4 * k);
    rgba[4 * k + 3] = 255;
  }
  return new Uint8Array(rgba.buffer);
}

async function openTiff(path: string): Promise<Image> {
  const [{ fromFile }, { openGeotiff }] = await Promise.all([import("geotiff"), import("../io/geotiff-reader.ts")]);
  const { x, y, turned, crs, close } = await openGeotiff(path, 1);
  await close?.();
  const file = await fromFile(unpackedPath(path));
  const image = await file.getImage();
  const kind = (await image.fileDirectory.loadValue("PhotometricInterpretation")) ?? BLACK_IS_ZERO;
  const palette = await image.fileDirectory.loadValue("ColorMap");
  await file.close();
  if (![WHITE_IS_ZERO, BLACK_IS_ZERO, RGB, PALETTE, YCBCR].includes(kind)) {
    throw new InputError(`${path}: its colours are not grey, RGB or from a palette. Convert it to RGB.`);
  }
  const along = (axis: Float64Array, index: number) =>
    axis[0] + ((index - 0.5) * (axis[axis.length - 1] - axis[0])) / (axis.length - 1);
  return {
    ...{ width: x.length, height: y.length, crs: await crs() },
    placeOf: (column, row) => turned?.fromAxes(along(x, column), along(y, row)) ?? [along(x, column), along(y, row)],
    async decode(columns, rows, stride) {
      const bands: Float32Array[] = [];
      for (const number of kind === RGB || kind === YCBCR ? [1, 2, 3] : [1]) {
        const band = await openGeotiff(path, number);
        bands.push(await everyNth(band, columns, rows, stride).finally(band.close));
      }
      return coloured(bands, kind, image.getBitsPerSample(), palette);
    },
  };
}

/** Undefined if the file is no picture. */
export async function openImage(path: string): Promise<Image | undefined> {
  const head = firstBytes(path).toString("latin1", 0, 4);
  const isPng = head === "\x89PNG";
  try {
    if (isPng || head.startsWith("\xff\xd8")) return await openEncoded(path, isPng);
    return /^(II[*+]|MM.[*+])/.test(head) ? await openTiff(path) : undefined;
  } catch (error) {
    throw libraryFault(error, path, "a picture");
  }
}
