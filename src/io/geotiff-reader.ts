import { statSync } from "node:fs";
import { fromFile, type GeoTIFFImage } from "geotiff";
import { InputError } from "../errors.ts";
import { DEGREES, UNNAMED_PROJECTION } from "./crs.ts";
import { checkBlock, checkGrid } from "./limits.ts";
import { edgesOf, type Raster, unpack } from "./raster.ts";
import type { Column } from "./table.ts";
import { registerDecoders } from "./tiff-decoders.ts";

/** Values of the GeoKeys. */
const [PROJECTED, GEOGRAPHIC, PIXEL_IS_POINT, USER_DEFINED] = [1, 2, 2, 32767];

const READ_AHEAD = 2 ** 16;

/** `band` counts from 1. */
export async function openGeotiff(path: string, band?: Column): Promise<Raster> {
  registerDecoders();
  const file = await fromFile(path);
  // The library sets aside as much memory as a header asks for. It reads a little ahead, so some excess is proper.
  const [fileBytes, fetch] = [statSync(path).size, file.source.fetch.bind(file.source)];
  file.source.fetch = (slices, signal) => {
    if (slices.some(({ length }) => length > fileBytes + READ_AHEAD)) throw new Error("a part is longer than the file");
    return fetch(slices, signal);
  };
  const close = async () => void (await file.close());
  try {
    const image = await file.getImage();
    await checkSize(image, fileBytes, path);
    return { ...(await rasterOf(image, path, band)), close };
  } catch (error) {
    await close();
    throw error;
  }
}

/** The library would read the missing end of a file as zeros. */
async function checkSize(image: GeoTIFFImage, fileBytes: number, path: string): Promise<void> {
  checkGrid(image.getWidth(), image.getHeight(), fileBytes, path);
  checkBlock(image.getTileWidth() * image.getTileHeight() * image.getSamplesPerPixel(), fileBytes, path);
  const block = image.isTiled ? "Tile" : "Strip";
  const offsets = (await image.fileDirectory.loadValue(`${block}Offsets`)) ?? [];
  const lengths = (await image.fileDirectory.loadValue(`${block}ByteCounts`)) ?? [];
  const blocks =
    Math.ceil(image.getWidth() / image.getTileWidth()) * Math.ceil(image.getHeight() / image.getTileHeight());
  let isWhole = blocks <= offsets.length;
  for (let k = 0; k < offsets.length; k++) isWhole &&= Number(offsets[k]) + Number(lengths[k]) <= fileBytes;
  if (!isWhole) throw new InputError(`${path}: the file ends within the image. Download or export it again.`);
}

async function rasterOf(image: GeoTIFFImage, path: string, band?: Column): Promise<Raster> {
  const bands = image.getSamplesPerPixel();
  const sample = Number(band ?? (bands === 1 ? 1 : 0)) - 1;
  if (!(Number.isInteger(sample) && sample >= 0 && sample < bands)) {
    const remedy = bands === 1 ? 'one band. Remove "variable"' : `${bands} bands. Set "variable" to 1 to ${bands}`;
    throw new InputError(`${path}: the image has ${remedy}.`);
  }
  const { SCALE = 1, OFFSET = 0, UNITTYPE } = (await image.getGDALMetadata(sample)) ?? {};
  const marker = image.getGDALNoData();
  const axes = await axesOf(image, path);
  return {
    ...axes,
    extent: { x: edgesOf(axes.x), y: edgesOf(axes.y) },
    chunk: [image.getTileWidth(), image.getTileHeight()],
    crs: crsOf(image),
    unit: UNITTYPE as string | undefined,
    async read(columns, rows) {
      const window = [columns[0], rows[0], columns[1], rows[1]];
      const [stored] = await image.readRasters({ window, samples: [sample] });
      return unpack(stored, marker === null ? [] : [marker], Number(SCALE), Number(OFFSET));
    },
  };
}

/** The image places (column, row) at x = a·column + b·row + c, y = d·column + e·row + f. */
async function placementOf({ fileDirectory }: GeoTIFFImage, path: string): Promise<number[]> {
  const matrix = await fileDirectory.loadValue("ModelTransformation");
  if (matrix) return [0, 1, 3, 4, 5, 7].map((k) => matrix[k]);
  const [tie, scale] = [
    await fileDirectory.loadValue("ModelTiepoint"),
    await fileDirectory.loadValue("ModelPixelScale"),
  ];
  if (tie && scale) return [scale[0], 0, tie[3] - tie[0] * scale[0], 0, -scale[1], tie[4] + tie[1] * scale[1]];
  throw new InputError(`${path}: the image has neither a pixel scale nor a matrix to place it. Export it as GeoTIFF.`);
}

async function axesOf(image: GeoTIFFImage, path: string): Promise<Pick<Raster, "x" | "y" | "toAxes">> {
  const [a, b, c, d, e, f] = await placementOf(image, path);
  const centre = image.getGeoKeys()?.GTRasterTypeGeoKey === PIXEL_IS_POINT ? 0 : 0.5;
  const [columns, rows] = [image.getWidth(), image.getHeight()].map((length) =>
    Float64Array.from({ length }, (_, k) => k + centre),
  );
  if (b === 0 && d === 0) return { x: columns.map((column) => a * column + c), y: rows.map((row) => e * row + f) };
  const area = a * e - b * d;
  return {
    x: columns,
    y: rows,
    toAxes: (x, y) => [(e * (x - c) - b * (y - f)) / area, (a * (y - f) - d * (x - c)) / area],
  };
}

function crsOf(image: GeoTIFFImage): string | undefined {
  const { GTModelTypeGeoKey: model, ProjectedCSTypeGeoKey, GeographicTypeGeoKey } = image.getGeoKeys() ?? {};
  const named = (code?: number) => (code && code !== USER_DEFINED ? `EPSG:${code}` : undefined);
  if (model === GEOGRAPHIC) return named(GeographicTypeGeoKey) ?? DEGREES;
  return named(ProjectedCSTypeGeoKey) ?? (model === PROJECTED ? UNNAMED_PROJECTION : undefined);
}
