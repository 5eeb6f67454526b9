// The compressions of TIFF. Deflate and LZW are not the library's own, which unpack a damaged block without bound.
import { createRequire } from "node:module";
import { inflateSync } from "node:zlib";
import { type GeoTIFFImage, getDecoder } from "geotiff";
import { InputError } from "../errors.ts";

const [CLEAR, END, FIRST_CODE, CODES] = [256, 257, 258, 4096];

/** TIFF 6, section 13. Each code stands for a stretch of what is already unpacked. */
export function unpackLzw(packed: Uint8Array, most: number): Uint8Array {
  const out = new Uint8Array(most);
  // The stretch of code k runs from starts[k] up to and including starts[k + 1].
  const starts = new Int32Array(CODES + 1);
  let [size, free, bits, held, at] = [0, FIRST_CODE, 0, 0, 0];
  while (size < most) {
    const width = free <= 511 ? 9 : free <= 1023 ? 10 : free <= 2047 ? 11 : 12;
    for (; bits < width && at < packed.length; bits += 8) held = (held << 8) | packed[at++];
    if (bits < width) break;
    bits -= width;
    const code = (held >> bits) & ((1 << width) - 1);
    if (code === END) break;
    if (code === CLEAR) {
      free = FIRST_CODE;
      continue;
    }
    if (code >= free) throw new Error("an LZW code is out of range");
    if (free <= CODES) starts[free++] = size;
    if (code < CLEAR) out[size++] = code;
    else for (let k = starts[code], last = starts[code + 1]; k <= last && size < most; k++) out[size++] = out[k];
  }
  return out.subarray(0, size);
}

/** A block's bytes. LERC also says which pixels have a value, and may hold fewer samples than the image. */
export interface Unpacked {
  bytes: Uint8Array;
  mask?: Uint8Array | null;
  samples?: number;
}

/** `most` is the size of a whole block [bytes]. */
export type Unpack = (packed: Uint8Array, most: number) => Unpacked;

const [NONE, LZW, JPEG, DEFLATE, OLD_DEFLATE, PACKBITS, LERC, ZSTD] = [1, 5, 7, 8, 32946, 32773, 34887, 50000];
const NOT_READ: Record<number, string> = {
  ...{ 2: "CCITT", 3: "CCITT", 4: "CCITT", 6: "old JPEG", 34712: "JPEG 2000", 34925: "LZMA" },
  ...{ 50001: "WebP", 50002: "JPEG XL", 52546: "JPEG XL" },
};

export const notRead = (what: string): InputError =>
  new InputError(`${what} is not read. Convert it: gdal_translate -ot Float32 -co COMPRESS=DEFLATE IN OUT.tif.`);

const ownBuffer = (bytes: Uint8Array): ArrayBuffer => Uint8Array.prototype.slice.call(bytes).buffer;

export async function unpackerOf(image: GeoTIFFImage, compression: number): Promise<Unpack> {
  const { fileDirectory } = image;
  if (compression === NONE) return (bytes) => ({ bytes });
  if (compression === LZW) return (packed, most) => ({ bytes: unpackLzw(packed, most) });
  if (compression === DEFLATE || compression === OLD_DEFLATE) {
    return (packed, most) => ({ bytes: inflateSync(packed, { maxOutputLength: most }) });
  }
  if (compression === LERC) {
    if (!image.littleEndian) throw notRead("LERC in a big-endian file");
    const lerc = createRequire(import.meta.url)("lerc");
    const [, outer] = (await fileDirectory.loadValue("LercParameters")) ?? [];
    const unwrap = await unpackerOf(image, [NONE, DEFLATE, ZSTD][outer ?? 0]);
    return (packed, most) => {
      const blob = ownBuffer(unwrap(packed, 2 * most + 1000).bytes);
      const { pixels, mask, dimCount } = lerc.decode(blob, { returnPixelInterleavedDims: true });
      if (pixels.length > 1) throw notRead("LERC with a mask for each band");
      return { bytes: new Uint8Array(pixels[0].buffer), mask, samples: dimCount };
    };
  }
  if (![JPEG, PACKBITS, ZSTD].includes(compression))
    throw notRead(`The compression ${NOT_READ[compression] ?? compression}`);
  const parameters = { JPEGTables: await fileDirectory.loadValue("JPEGTables") };
  const decoder = await getDecoder(compression, parameters as unknown as Parameters<typeof getDecoder>[1]);
  return (packed) => ({ bytes: new Uint8Array(decoder.decodeBlock(ownBuffer(packed)) as ArrayBuffer) });
}
