// What a binary file may claim to hold (docs/reference/limits.md). Each is checked before memory is set aside for it.
import { InputError } from "../errors.ts";

/** Three times the columns of a global grid of one arc-second. */
const LONGEST_AXIS = 2 ** 22;
/** A strip, tile or chunk is unpacked whole. */
const MOST_IN_A_BLOCK = 2 ** 28;
/** Deflate cannot pack more than about a thousand bytes into one. Only a file that is nearly all empty comes near. */
const MOST_VALUES_A_BYTE = 1000;
/** A file of any size may hold this many values. */
const ALWAYS_ALLOWED = 2 ** 22;

const REMEDY = "The file is damaged, or nearly all empty: export it again, cropped to its data.";

/** For values that will be unpacked together. */
export function checkBlock(values: number, fileBytes: number, path: string): void {
  if (values > Math.max(ALWAYS_ALLOWED, MOST_VALUES_A_BYTE * fileBytes)) {
    throw new InputError(`${path}: ${fileBytes} bytes cannot hold the ${values} values that they claim. ${REMEDY}`);
  }
  if (!(values <= MOST_IN_A_BLOCK)) {
    const remedy = "Save it in tiles: gdal_translate -co TILED=YES IN OUT.tif.";
    throw new InputError(`${path}: one block has ${values} values, and the limit is ${MOST_IN_A_BLOCK}. ${remedy}`);
  }
}

/** A whole grid is read piece by piece, and may leave out empty pieces, so it has a hundred times the room. */
export function checkGrid(columns: number, rows: number, fileBytes: number, path: string): void {
  const claim = `${path}: the grid claims ${columns} × ${rows} values`;
  if (!(columns <= LONGEST_AXIS && rows <= LONGEST_AXIS)) {
    throw new InputError(`${claim}, and the limit is ${LONGEST_AXIS} each way. ${REMEDY}`);
  }
  if (columns * rows > Math.max(ALWAYS_ALLOWED, 100 * MOST_VALUES_A_BYTE * fileBytes)) {
    throw new InputError(`${claim} in ${fileBytes} bytes. ${REMEDY}`);
  }
}
