// A run's folder as the viewer reads it, which may be while the run still writes.
import { readFileSync, statSync } from "node:fs";
import { join } from "node:path";
import { parse } from "yaml";
import type { GaugeSpec } from "../case/schema/output.ts";
import { InputError } from "../errors.ts";
import { isFile } from "../io/file.ts";
import { openVariables, type Variables } from "../io/ugrid-reader.ts";
import { BREAKING_VARIABLE, MOVED } from "../io/ugrid-variables.ts";
import { intoMeshRange } from "../mesh/sphere.ts";
import type { Place } from "../plot/map-marks.ts";
import { extentOf, type Triangles } from "../plot/raster.ts";
import { AS_RUN_FILE, BACKGROUND_FILE } from "../results/names.ts";
import { sphereOf } from "../setup/inputs/frame.ts";
import { readList } from "../setup/water/gauges.ts";
import { LAYER_NAMES, LAYERS } from "./layers.ts";
import type { RunInfo } from "./protocol.ts";

export interface Run {
  info: RunInfo;
  variables: Variables;
  /** With the vertices at their first places. */
  mesh: Triangles;
  /** The maps of a moving mesh, once the run has ended. Release 0.1.0 kept them in fields.nc alone. */
  background?: { variables: Variables; mesh: Triangles };
  seaLevel: number;
  floodDepth: number;
}

const NEEDED = ["summary.json", "case.yaml", "fields.nc"];

function readDocument<T>(path: string, read: (text: string) => T): T {
  try {
    return read(readFileSync(path, "utf8"));
  } catch (error) {
    throw new InputError(`${path} cannot be read (${(error as Error).message.split("\n")[0]}). Run the case again.`);
  }
}

function settingsOf(text: string) {
  const { coordinates, seaLevel, output } = parse(text);
  if (!Number.isFinite(seaLevel + output?.floodDepth)) throw new Error("it is not the one that the run wrote");
  const gauges: Record<string, GaugeSpec | string> = output.gauges ?? {};
  return {
    sphere: sphereOf({ coordinates }),
    seaLevel: Number(seaLevel),
    floodDepth: Number(output.floodDepth),
    gauges,
  };
}

async function placesOf(
  gauges: Record<string, GaugeSpec | string>,
  onSphere: boolean,
  onNote: (note: string) => void,
): Promise<Place[]> {
  const lists = Object.entries(gauges).map(async ([name, gauge]): Promise<Place[]> => {
    if (typeof gauge !== "string") return [{ name, at: gauge.at }];
    if (isFile(gauge)) return readList({ notes: [], warnings: [], inputs: [] }, [], gauge, onSphere);
    onNote(`The gauges of ${gauge} are not shown, because that file is no longer there.`);
    return [];
  });
  return (await Promise.all(lists)).flat();
}

/** Gives the run as it is now. What has not changed since the last call is not read again. */
export function followFolder(folder: string, onNote: (note: string) => void): () => Promise<Run> {
  let known: { version: string; run: Run } | undefined;
  return async () => {
    const paths = NEEDED.map((file) => join(folder, file));
    const absent = paths.find((path) => !isFile(path));
    if (absent && isFile(join(folder, "scenarios.csv"))) {
      throw new InputError(`${folder} holds a study. Name the folder of one of its scenarios, which lies within it.`);
    }
    if (absent) throw new InputError(`There is no ${absent}. Name the folder of a run, which is its --out.`);
    const [summaryPath, usualCase, fieldsPath] = paths;
    const casePath = [join(folder, AS_RUN_FILE)].find(isFile) ?? usualCase;
    // A frame is counted just after it is written, and a clock may not tell the two moments apart.
    const variables = openVariables(fieldsPath);
    const [summaryStamp, stamp] = [summaryPath, casePath].map((path) => `${statSync(path).mtimeMs}`);
    const version = [summaryStamp, stamp, variables.times.length].join();
    if (known?.version === version) return known.run;
    if (variables.times.length === 0) throw new InputError(`${fieldsPath} holds no frame yet. Try again when it does.`);

    const { title, status, message } = readDocument(summaryPath, (text) => ({ ...JSON.parse(text) }));
    const { sphere, seaLevel, floodDepth, gauges } = readDocument(casePath, settingsOf);
    const same = known?.run.info.stamp === stamp ? known.run : undefined;
    const mesh = same?.mesh ?? variables.mesh();
    const extent = extentOf(mesh);
    const inRange = intoMeshRange(mesh, sphere);
    const info: RunInfo = {
      ...{ folder, title, status, message, stamp },
      times: [...variables.times],
      triangles: mesh.triangles.length / 3,
      domain: { extent, sphere },
      origin: [(extent.x[0] + extent.x[1]) / 2, (extent.y[0] + extent.y[1]) / 2],
      moves: variables.has(MOVED.x),
      breaks: variables.has(BREAKING_VARIABLE.name),
      layers: LAYER_NAMES.filter(
        (name) => LAYERS[name].from.every(variables.has) && !(LAYERS[name].isMap && status === "unfinished"),
      ),
      gauges:
        same?.info.gauges ??
        (await placesOf(gauges, !!sphere, onNote)).map(({ name, at }) => ({ name, at: [inRange(at[0]), at[1]] })),
    };
    const maps = join(folder, BACKGROUND_FILE);
    const ofMaps = status !== "unfinished" && isFile(maps) ? openVariables(maps) : undefined;
    const background = ofMaps && { variables: ofMaps, mesh: ofMaps.mesh() };
    known = { version, run: { info, variables, mesh, background, seaLevel, floodDepth } };
    return known.run;
  };
}

export function meshAt({ info, variables, mesh }: Run, frame: number): Triangles {
  return info.moves ? { ...mesh, x: variables.read(MOVED.x, frame), y: variables.read(MOVED.y, frame) } : mesh;
}
