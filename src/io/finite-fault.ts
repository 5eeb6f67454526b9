// Finite-fault models as they are published: the USGS's .param and GeoJSON, and the .fsp of the USGS and of SRCMOD.
import { InputError } from "../errors.ts";
import { RADIANS_PER_DEGREE } from "../mesh/metric.ts";
import { longitudeNear } from "../mesh/sphere.ts";
import { libraryFault } from "./file.ts";
import { parseNumber } from "./text.ts";
import { unitSpelled } from "./units.ts";

type Required = "x" | "y" | "depth" | "length" | "width" | "strike" | "dip" | "rake" | "slip";
/** In SI and degrees. */
export type PublishedSubfault = Record<Required, number> & Partial<Record<"time" | "rise" | "rigidity", number>>;

export interface FiniteFault {
  format: string;
  /** The point of a subfault that its place gives. */
  reference: "centroid" | "top-centre";
  /** `place` begins a message, and segments count from 1. */
  rows: { spec: PublishedSubfault; place: string; segment: number }[];
}

const KM = 1000;
const NUMBER = String.raw`([+-]?[\d.]+(?:e[+-]?\d+)?)`;
/** The radius with which the USGS lays out its corners [m]. */
const RADIUS = 6_371_000;

/** The number after "NAME =". */
function valueIn(text: string, name: string): number | undefined {
  const found = new RegExp(String.raw`(?<![a-z])(?:${name})\s*=\s*${NUMBER}`, "i").exec(text);
  return found ? Number(found[1]) : undefined;
}

/** With the rigidity that gives the subfault its published moment [N m]. */
function withMoment(spec: PublishedSubfault, moment?: number): PublishedSubfault {
  const rigidity = (moment ?? 0) / (spec.length * spec.width * spec.slip);
  return rigidity > 0 && Number.isFinite(rigidity) ? { ...spec, rigidity } : spec;
}

interface Block {
  /** The comment lines since the last block, and the names of the columns in lower case. */
  head: string;
  names: string[];
  rows: { place: string; cell(name: RegExp): number | undefined }[];
}

/** Each line of names that starts with LAT LON opens a block of subfaults. Other numbers, such as outlines, are passed over. */
function blocksOf(text: string, source: string): Block[] {
  const blocks: Block[] = [];
  let [head, block]: [string, Block | undefined] = ["", undefined];
  text.split(/\r\n|\r|\n/).forEach((line, index) => {
    const words = line
      .replace(/^\s*[#%]+/, "")
      .trim()
      .split(/\s+/);
    if (/^lat\.? lon\.? /i.test(words.join(" "))) {
      block = { head, names: words.map((word) => word.toLowerCase()), rows: [] };
      blocks.push(block);
      head = "";
    } else if (/^\s*([#%]|$|(fault_segment|boundary))/i.test(line)) {
      head += `${line}\n`;
      if (/segment/i.test(line)) block = undefined;
    } else if (block) {
      const [{ names }, place] = [block, `${source}, line ${index + 1}`];
      const numbers = words.map(parseNumber);
      const bad = words.find((_, k) => Number.isNaN(numbers[k]));
      if (bad !== undefined || numbers.length < names.length) {
        const fault =
          bad === undefined ? `${numbers.length} values for ${names.length} columns` : `"${bad}" is not a number`;
        throw new InputError(`${place}: ${fault}. Download the file again.`);
      }
      block.rows.push({ place, cell: (name) => numbers[names.findIndex((each) => name.test(each))] });
    }
  });
  return blocks;
}

function checkCount(found: number, stated: number | undefined, what: string, source: string): void {
  if (found >= (stated ?? 1)) return;
  throw new InputError(
    `${source} has ${found} ${what}${stated ? `, and says that it has ${stated}` : ""}. Download it again.`,
  );
}

function needed(value: number | undefined, name: string, place: string): number {
  if (value !== undefined && Number.isFinite(value)) return value;
  throw new InputError(
    `${place}: the file gives no ${name} for this subfault. Download it again, or write it as a table.`,
  );
}

/** The size of the unit that a column's name ends with, as in "slip(cm)". */
function sizeIn(names: string[], start: string, usual: string, source: string): number {
  const word = /\((.*)\)/.exec(names.find((name) => name.startsWith(start)) ?? "")?.[1] ?? usual;
  const unit = unitSpelled(word);
  if (unit) return unit.size;
  throw new InputError(
    `${source}: the unit "${word}" of "${start}" is not understood. Give "columns" and "units" for this file.`,
  );
}

/** Depths are in km, slips in cm and moments in dyne cm. The rise is the sum of a speeding and a slowing time. */
function readParam(text: string, source: string): FiniteFault {
  const blocks = blocksOf(text, source);
  checkCount(blocks.length, valueIn(text, "fault_segments"), "segments", source);
  const rows = blocks.flatMap(({ head, names, rows }, k) => {
    const [across, down] = [/nx\(Along-strike\)/.source, /ny\(downdip\)/.source].map(
      (name) => valueIn(head, name) ?? 1,
    );
    checkCount(rows.length, across * down, `subfaults in segment ${k + 1}`, source);
    const [perDepth, perSlip] = [sizeIn(names, "depth", "km", source), sizeIn(names, "slip", "cm", source)];
    return rows.map(({ place, cell }) => {
      const column = (name: string): number => needed(cell(new RegExp(`^${name}`)), name, place);
      const [length, width] = ["Dx", "Dy"].map((name) => KM * needed(valueIn(head, name), name, place));
      const [x, y, strike, dip, rake] = ["lon", "lat", "strike", "dip", "rake"].map(column);
      const spec = {
        ...{
          x,
          y,
          depth: perDepth * column("depth"),
          length,
          width,
          strike,
          dip,
          rake,
          slip: perSlip * column("slip"),
        },
        time: cell(/^(t_rup|rupture)/) ?? 0,
        rise: (cell(/^(t_ris|rise_time_s)/) ?? 0) + (cell(/^(t_fal|rise_time_e)/) ?? 0),
      };
      const [rigidity, moment] = [cell(/^rigidity/), cell(/^mo$/)];
      const own = rigidity && { ...spec, rigidity: rigidity * sizeIn(names, "rigidity", "dyne/cm2", source) };
      return { spec: own || withMoment(spec, moment && 1e-7 * moment), place, segment: k + 1 };
    });
  });
  return { format: "USGS .param", reference: "centroid", rows };
}

/** What a segment's own lines do not give, the head of the file does. */
function readFsp(text: string, source: string): FiniteFault {
  const blocks = blocksOf(text, source);
  checkCount(blocks.length, valueIn(text, "Nsg"), "segments", source);
  const [, point = ""] = /Coordinates are given for (?:the )?(\S+) of each/i.exec(text) ?? [];
  if (!/^(top-)?cent(er|re)$/i.test(point)) {
    throw new InputError(
      `${source} does not say that it places the center or the top-center of each subfault. Give "reference", "columns" and "units".`,
    );
  }
  const [, placeUnit = "km", slipUnit = "m"] = /X,Y,Z coordinates in (\w+); SLIP in (\w+)/i.exec(text) ?? [];
  const [perDepth, perSlip] = [sizeIn([], "Z", placeUnit, source), sizeIn([], "SLIP", slipUnit, source)];
  const rows = blocks.flatMap(({ head, rows }, k) => {
    const own = head.slice(Math.max(0, head.search(/^%\s*SEGMENT\s*#/im)));
    const stated = (name: string) => valueIn(own, name) ?? valueIn(blocks[0].head, name);
    const grid = blocks.length > 1 ? 1 : (stated("Nx") ?? 1) * (stated("Nz") ?? 1);
    checkCount(rows.length, Math.max(valueIn(own, "Nsbfs") ?? 1, grid), `subfaults in segment ${k + 1}`, source);
    return rows.map(({ place, cell }) => {
      const given = (name: string, key = name) =>
        needed(cell(new RegExp(`^${name}$`, "i")) ?? stated(key), name, place);
      const [x, y, depth, slip] = ["lon", "lat", "z", "slip"].map((name) =>
        needed(cell(new RegExp(`^${name}$`)), name, place),
      );
      const spec = {
        ...{ x, y, depth: perDepth * depth, slip: perSlip * slip, length: KM * given("Dx"), width: KM * given("Dz") },
        ...{ strike: given("strike", "STRIKE|STRK"), dip: given("dip"), rake: given("rake") },
        ...{ time: cell(/^trup$/) ?? 0, rise: cell(/^rise$/) ?? 0 },
      };
      return { spec: withMoment(spec, cell(/^sf_moment$/)), place, segment: k + 1 };
    });
  });
  return { format: ".fsp", reference: /^top/i.test(point) ? "top-centre" : "centroid", rows };
}

/** From four corners [°, °, m]: two at the top and two at the bottom, in any order. */
function planeOf(corners: number[][], place: string) {
  const meanOf = (points: number[][]) =>
    [0, 1, 2].map((k) => points.reduce((sum, point) => sum + point[k], 0) / points.length);
  const near = corners.map(([lon, lat, depth]) => [longitudeNear(lon, corners[0][0]), lat, depth]);
  const [x, y, depth] = meanOf(near);
  const metres = RADIUS * RADIANS_PER_DEGREE;
  const local = near.map(([lon, lat, z]) => [
    metres * Math.cos(lat * RADIANS_PER_DEGREE) * (lon - x),
    metres * (lat - y),
    z,
  ]);
  // The USGS starts with the top edge, along the strike, which alone tells the strike of an upright fault.
  const start = [0, 1, 2, 3].reduce((best, k) =>
    local[k][2] + local[(k + 1) % 4][2] < local[best][2] + local[(best + 1) % 4][2] ? k : best,
  );
  const [a, b, c, d] = [0, 1, 2, 3].map((k) => local[(start + k) % 4]);
  const between = (from: number[][], to: number[][]) => meanOf(to).map((value, k) => value - meanOf(from)[k]);
  const [along, down] = [between([a, d], [b, c]), between([a, b], [d, c])];
  const [length, width] = [Math.hypot(...along), Math.hypot(...down)];
  const toRight = (down[0] * along[1] - down[1] * along[0]) / length;
  const dip = Math.atan2(down[2], Math.abs(toRight)) / RADIANS_PER_DEGREE;
  if (!(dip >= 0.5))
    throw new InputError(`${place} is nearly flat. The third number of each corner must be its depth in metres.`);
  const sign = toRight < -1e-3 * width ? -1 : 1;
  return {
    x,
    y,
    depth,
    length,
    width,
    dip,
    strike: (Math.atan2(sign * along[0], sign * along[1]) / RADIANS_PER_DEGREE + 360) % 360,
  };
}

interface Feature {
  geometry?: { type?: string; coordinates?: number[][][] };
  properties?: Record<string, number>;
}

/** A polygon for each subfault. Slips are in m and moments in N m. Points, such as the epicentre, are passed over. */
function readGeojson(text: string, source: string): FiniteFault {
  let features: Feature[];
  try {
    features = [...JSON.parse(text).features];
  } catch (error) {
    throw libraryFault(error, source, "GeoJSON");
  }
  const rows = features.flatMap((feature, k) => {
    const [{ geometry, properties }, place] = [feature ?? {}, `${source}, feature ${k + 1}`];
    if (geometry?.type === "Point") return [];
    const ring = geometry?.type === "Polygon" ? geometry.coordinates?.[0] : undefined;
    const isCorner = (corner: number[]) =>
      Array.isArray(corner) && corner.length === 3 && corner.every(Number.isFinite);
    if (!(Array.isArray(ring) && [4, 5].includes(ring.length) && ring.every(isCorner))) {
      throw new InputError(
        `${place} is not a polygon of four corners, each with its depth. Use the USGS's FFM.geojson.`,
      );
    }
    const own = Object.fromEntries(
      Object.entries(properties ?? {}).map(([name, value]) => [name.toLowerCase(), value]),
    );
    const [slip, rake] = ["slip", "rake"].map((name) => needed(own[name], name, place));
    const spec = { ...planeOf(ring.slice(0, 4), place), slip, rake, time: own.trup ?? 0, rise: own.rise ?? 0 };
    return [{ spec: withMoment(spec, own.sf_moment), place, segment: 1 }];
  });
  checkCount(rows.length, undefined, "subfaults", source);
  return { format: "USGS GeoJSON", reference: "centroid", rows };
}

/** The reader for a text that is in one of these formats. */
export function finiteFaultReader(text: string): ((text: string, source: string) => FiniteFault) | undefined {
  if (/^\s*\{/.test(text)) return readGeojson;
  if (/^#\s*Total number of fault_segments/im.test(text)) return readParam;
  return /^%.*FINITE-SOURCE RUPTURE MODEL|^%\s*LAT\s+LON\s+X==/im.test(text) ? readFsp : undefined;
}
