// Deflate and LZW for GeoTIFF, in place of the library's own, which unpack a damaged block without bound.
import { inflateSync } from "node:zlib";
import { addDecoder, BaseDecoder } from "geotiff";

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

function register(compressions: number[], unpack: (packed: Uint8Array, most: number) => Uint8Array): void {
  class Decoder extends BaseDecoder {
    override decodeBlock(buffer: ArrayBufferLike): ArrayBufferLike {
      const { tileWidth, tileHeight, bitsPerSample } = this.parameters;
      const bits =
        typeof bitsPerSample === "number" ? bitsPerSample : Array.from(bitsPerSample).reduce((a, b) => a + b);
      const most = Math.ceil((tileWidth * bits) / 8) * tileHeight;
      return Uint8Array.prototype.slice.call(unpack(new Uint8Array(buffer), most)).buffer;
    }
  }
  addDecoder(
    compressions,
    async () => Decoder,
    async (directory) => {
      const isTiled = !directory.hasTag("StripOffsets");
      const height = (await directory.loadValue("ImageLength")) as number;
      return {
        tileWidth: (await directory.loadValue(isTiled ? "TileWidth" : "ImageWidth")) as number,
        tileHeight: isTiled
          ? ((await directory.loadValue("TileLength")) as number)
          : Math.min(height, (await directory.loadValue("RowsPerStrip")) || height),
        planarConfiguration: (await directory.loadValue("PlanarConfiguration")) as number,
        bitsPerSample: (await directory.loadValue("BitsPerSample")) as number[],
        predictor: (await directory.loadValue("Predictor")) || 1,
      };
    },
  );
}

export function registerDecoders(): void {
  register([5], unpackLzw);
  register([8, 32946], (packed, most) => inflateSync(packed, { maxOutputLength: most }));
}
