// A raster that a run has written, read back as it is.
import { fromArrayBuffer } from "geotiff";
import { InputError } from "../errors.ts";
import { wholeFile } from "./file.ts";
import { type Cells, NO_DATA } from "./geotiff-writer.ts";

/** In rows from the north-west, with NaN where there is no value. */
export async function readOwnGeoTiff(path: string, { columns, rows }: Cells): Promise<Float64Array> {
  try {
    const image = await (await fromArrayBuffer(new Uint8Array(wholeFile(path)).buffer)).getImage();
    if (image.getWidth() !== columns || image.getHeight() !== rows) throw new Error("it has other cells");
    const values = new Float64Array((await image.readRasters({ interleave: true })) as Float32Array);
    for (let k = 0; k < values.length; k++) if (values[k] === NO_DATA) values[k] = Number.NaN;
    return values;
  } catch (error) {
    throw new InputError(
      `${path} cannot be read (${(error as Error).message}). Remove its folder, and run the study again.`,
    );
  }
}
