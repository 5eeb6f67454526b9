import { statSync } from "node:fs";
import { fromFile, type GeoTIFF, type GeoTIFFImage } from "geotiff";
import { InputError } from "../errors.ts";
import { isFile, unpackedPath } from "./file.ts";
import { crsOfGeoKeys, heightOfGeoKeys } from "./geotiff-keys.ts";
import { edgesOf, type Raster, type Statements, unpack } from "./raster.ts";
import { type Placement, readAuxiliary, readPrj, readWorldFile } from "./sidecars.ts";
import type { Column } from "./table.ts";
import { type Band, openBand } from "./tiff-band.ts";

const PIXEL_IS_POINT = 2;
/** Values of NewSubfileType, and of ExtraSamples. */
const [MASK, ALPHAS] = [4, [1, 2]];

const READ_AHEAD = 2 ** 16;
/** A mask is looked for among this many images: the others are overviews. */
const MOST_IMAGES = 64;

interface Tiff {
  file: GeoTIFF;
  band(image: GeoTIFFImage, sample: number): Promise<Band>;
}

/** `band` counts from 1. */
export async function openGeotiff(path: string, band?: Column): Promise<Raster & Statements> {
  const files: GeoTIFF[] = [];
  async function open(name: string): Promise<Tiff> {
    const file = await fromFile(unpackedPath(name));
    files.push(file);
    // The library sets aside as much memory as a header asks for. It reads a little ahead, so some excess is proper.
    const [fileBytes, fetch] = [statSync(unpackedPath(name)).size, file.source.fetch.bind(file.source)];
    file.source.fetch = (slices, signal) => {
      if (slices.some(({ length }) => length > fileBytes + READ_AHEAD))
        throw new Error("a part is longer than the file");
      return fetch(slices, signal);
    };
    return { file, band: (image, sample) => openBand(image, sample, fileBytes, name) };
  }
  const close = async () => void (await Promise.all(files.map((file) => file.close())));
  try {
    return { ...(await rasterOf(open, path, band)), close };
  } catch (error) {
    await close();
    throw error;
  }
}

async function rasterOf(
  open: (path: string) => Promise<Tiff>,
  path: string,
  wanted?: Column,
): Promise<Raster & Statements> {
  const tiff = await open(path);
  const image = await tiff.file.getImage();
  const { fileDirectory } = image;
  const extras = [(await fileDirectory.loadValue("ExtraSamples")) ?? []].flatMap((each) =>
    Array.from(each as ArrayLike<number>),
  );
  const hasAlpha = ALPHAS.includes(extras.at(-1) ?? 0);
  const bands = image.getSamplesPerPixel() - Number(hasAlpha);
  const sample = await sampleOf(image, bands, path, wanted);
  const band = await tiff.band(image, sample);
  const mask = hasAlpha ? await tiff.band(image, bands) : await maskOf(tiff, image, sample, open, path);

  const keys = image.getGeoKeys();
  const auxiliary = readAuxiliary(path, sample + 1);
  const own = (await image.getGDALMetadata(sample)) ?? {};
  const [tie, pixel] = [
    await fileDirectory.loadValue("ModelTiepoint"),
    await fileDirectory.loadValue("ModelPixelScale"),
  ];
  // With a vertical system, GDAL keeps the band's scale and offset as the third axis of the placement.
  const zScale = (keys?.VerticalCSTypeGeoKey && tie && pixel?.[2]) || undefined;
  const scale = auxiliary.scale ?? Number(own.SCALE ?? zScale ?? 1);
  const offset = auxiliary.offset ?? Number(own.OFFSET ?? (tie && zScale ? tie[5] - tie[2] * zScale : 0));
  const noData = (await fileDirectory.loadValue("GDAL_NODATA"))?.replaceAll("\0", "").replace(",", ".").trim();
  const markers = [auxiliary.marker, noData ? Number(noData) : undefined].filter((each) => each !== undefined);

  const placement = auxiliary.placement ?? (await placementOf(image)) ?? readWorldFile(path);
  if (!placement) {
    throw new InputError(
      `${path}: the image has no pixel scale, matrix or world file to place it. Export it as GeoTIFF.`,
    );
  }
  const isByPoints = !auxiliary.placement && keys?.GTRasterTypeGeoKey === PIXEL_IS_POINT && (await placementOf(image));
  const axes = axesOf(image, placement, isByPoints ? 0 : 0.5);
  return {
    ...axes,
    extent: { x: edgesOf(axes.x), y: edgesOf(axes.y) },
    chunk: [image.getTileWidth(), image.getTileHeight()],
    variable: `band ${sample + 1}${own.DESCRIPTION ? `, ${own.DESCRIPTION}` : ""}`,
    crs: async () => auxiliary.crs ?? (await crsOfGeoKeys(keys)) ?? readPrj(path).crs(),
    height: () => heightOfGeoKeys(keys),
    unit: auxiliary.unit ?? (own.UNITTYPE as string | undefined),
    blanks: markers.length === 0 && !mask ? band.blanks : 0,
    async read(columns, rows) {
      const values = unpack(await band.read(columns, rows, markers.length ? Number.NaN : 0), markers, scale, offset);
      const shown = await mask?.read(columns, rows, 0);
      if (shown) for (let k = 0; k < values.length; k++) if (!shown[k]) values[k] = Number.NaN;
      return values;
    },
  };
}

/** From 0. A band may be named by its description, as "Elevation" is in NOAA's BlueTopo. */
async function sampleOf(image: GeoTIFFImage, bands: number, path: string, wanted?: Column): Promise<number> {
  const sample = Number(wanted ?? (bands === 1 ? 1 : 0)) - 1;
  if (Number.isInteger(sample) && sample >= 0 && sample < bands) return sample;
  const names: unknown[] = [];
  for (let k = 0; k < Math.min(bands, MOST_IMAGES); k++) names.push((await image.getGDALMetadata(k))?.DESCRIPTION);
  if (wanted !== undefined && names.includes(wanted)) return names.indexOf(wanted);
  const listed = names.some(Boolean) ? ` (${names.join(", ")})` : "";
  const remedy =
    bands === 1 ? 'one band. Remove "variable"' : `${bands} bands${listed}. Set "variable" to 1 to ${bands}`;
  throw new InputError(`${path}: the image has ${remedy}.`);
}

/** An image that is 0 where there is no value: within the file, or beside it in PATH.msk (GDAL's RFC 15). */
async function maskOf(
  tiff: Tiff,
  image: GeoTIFFImage,
  sample: number,
  open: (path: string) => Promise<Tiff>,
  path: string,
) {
  const fits = (other: GeoTIFFImage) =>
    other.getWidth() === image.getWidth() && other.getHeight() === image.getHeight();
  const bandOf = (within: Tiff, mask: GeoTIFFImage) =>
    within.band(mask, Math.min(sample, mask.getSamplesPerPixel() - 1));
  for (let k = 1, last = image; last.fileDirectory.nextIFDByteOffset !== 0 && k < MOST_IMAGES; k++) {
    last = await tiff.file.getImage(k);
    if ((await last.fileDirectory.loadValue("NewSubfileType")) === MASK && fits(last)) return bandOf(tiff, last);
  }
  const name = [`${path}.msk`, `${path}.MSK`].find(isFile);
  if (!name) return undefined;
  const outer = await open(name);
  const mask = await outer.file.getImage();
  if (fits(mask)) return bandOf(outer, mask);
  throw new InputError(`${name} is not of the size of the image that it masks. Remove it, or export both again.`);
}

async function placementOf({ fileDirectory }: GeoTIFFImage): Promise<Placement | undefined> {
  const matrix = await fileDirectory.loadValue("ModelTransformation");
  if (matrix) return [0, 1, 3, 4, 5, 7].map((k) => matrix[k]) as Placement;
  const [tie, scale] = [
    await fileDirectory.loadValue("ModelTiepoint"),
    await fileDirectory.loadValue("ModelPixelScale"),
  ];
  return tie && scale && [scale[0], 0, tie[3] - tie[0] * scale[0], 0, -scale[1], tie[4] + tie[1] * scale[1]];
}

/** `centre` is where a value stands within its pixel. */
function axesOf(
  image: GeoTIFFImage,
  [a, b, c, d, e, f]: Placement,
  centre: number,
): Pick<Raster, "x" | "y" | "turned"> {
  const [columns, rows] = [image.getWidth(), image.getHeight()].map((length) =>
    Float64Array.from({ length }, (_, k) => k + centre),
  );
  if (b === 0 && d === 0) return { x: columns.map((column) => a * column + c), y: rows.map((row) => e * row + f) };
  const area = a * e - b * d;
  return {
    x: columns,
    y: rows,
    turned: {
      toAxes: (x, y) => [(e * (x - c) - b * (y - f)) / area, (a * (y - f) - d * (x - c)) / area],
      fromAxes: (column, row) => [a * column + b * row + c, d * column + e * row + f],
    },
  };
}
