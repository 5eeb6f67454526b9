import { deflateSync } from "node:zlib";

export interface Picture {
  width: number;
  height: number;
  /** Red, green and blue of each pixel, row by row from the top. */
  rgb: Uint8Array | Uint8ClampedArray;
}

/** Each row starts with its filter: 2 stores the difference from the row above, which is small in a smooth field. */
function filtered({ width, height, rgb }: Picture): Uint8Array {
  const stride = 3 * width;
  const bytes = new Uint8Array(rgb.buffer, rgb.byteOffset, rgb.length);
  const rows = new Uint8Array(height * (stride + 1));
  rows.set(bytes.subarray(0, stride), 1);
  for (let row = 0; row < height; row++) {
    rows[row * (stride + 1)] = 2;
    for (let from = row * stride, end = from + stride; row > 0 && from < end; from++) {
      rows[from + row + 1] = bytes[from] - bytes[from - stride];
    }
  }
  return rows;
}

export function encodePng(picture: Picture): Buffer {
  const { width, height } = picture;
  const bitDepthAndColourType = Buffer.of(8, 2, 0, 0, 0);
  return Buffer.concat([
    Buffer.from("\x89PNG\r\n\x1a\n", "latin1"),
    chunk("IHDR", Buffer.concat([word(width), word(height), bitDepthAndColourType])),
    chunk("IDAT", deflateSync(filtered(picture), { level: 2, chunkSize: 1 << 18 })),
    chunk("IEND", Buffer.alloc(0)),
  ]);
}

function word(value: number): Buffer {
  const bytes = Buffer.alloc(4);
  bytes.writeUInt32BE(value >>> 0);
  return bytes;
}

// zlib.crc32 would do, but is missing before Node 20.15.
const CRC_TABLE = Int32Array.from({ length: 256 }, (_, byte) => {
  let crc = byte;
  for (let bit = 0; bit < 8; bit++) crc = crc & 1 ? 0xedb88320 ^ (crc >>> 1) : crc >>> 1;
  return crc;
});

function chunk(type: string, data: Buffer): Buffer {
  const body = Buffer.concat([Buffer.from(type), data]);
  let crc = -1;
  for (let k = 0; k < body.length; k++) crc = CRC_TABLE[(crc ^ body[k]) & 255] ^ (crc >>> 8);
  return Buffer.concat([word(data.length), body, word(~crc)]);
}
