// A run's folder as the viewer reads it, which may be while the run still writes.
import { statSync } from "node:fs";
import { join } from "node:path";
import { isFile } from "../io/file.ts";
import { middleOf } from "../io/grid.ts";
import { openVariables, type Variables } from "../io/ugrid-reader.ts";
import { BREAKING_VARIABLE, MAXIMUM_VARIABLES, MOVED } from "../io/ugrid-variables.ts";
import { intoMeshRange } from "../mesh/sphere.ts";
import type { Place } from "../plot/map-marks.ts";
import { extentOf, type Triangles } from "../plot/raster.ts";
import { BACKGROUND_FILE, SURVEY_FILE } from "../results/names.ts";
import { readList } from "../setup/water/gauges.ts";
import { LAYER_NAMES, LAYERS, type Layer, type LayerName } from "./layers.ts";
import { withoutFrames } from "./progress.ts";
import type { RunInfo } from "./protocol.ts";
import { casePathOf, type Settings, settingsOf, summaryOf } from "./settings.ts";

export interface Run {
  info: RunInfo;
  settings: Settings;
  variables: Variables;
  /** With the vertices at their first places. */
  mesh: Triangles;
  /** The maps of a moving mesh, once the run has ended. Release 0.1.0 kept them in fields.nc alone. */
  background?: { variables: Variables; mesh: Triangles };
  /** Of an envelope, which stores no shoreline: the scenario that lends one. */
  scenario?: Run;
}

const NEEDED = ["summary.json", "case.yaml", "fields.nc"];

async function placesOf({ gauges, sphere }: Settings, onNote: (note: string) => void): Promise<Place[]> {
  const lists = Object.entries(gauges).map(async ([name, gauge]): Promise<Place[]> => {
    if (typeof gauge !== "string") return [{ name, at: gauge.at }];
    if (isFile(gauge)) return readList({ notes: [], warnings: [], inputs: [] }, [], gauge, !!sphere);
    onNote(`The gauges of ${gauge} are not shown, because that file is no longer there.`);
    return [];
  });
  return (await Promise.all(lists)).flat();
}

const isMaximum = ({ from }: Layer) => MAXIMUM_VARIABLES.some(({ name }) => name === from[0]);

/** `whyNot` gives the reason for which a layer cannot be shown, or "" if it need not be mentioned. */
export function sortLayers(whyNot: (layer: Layer) => string | undefined): Pick<RunInfo, "layers" | "lacks"> {
  const reasons = LAYER_NAMES.map((name): [LayerName, string | undefined] => [name, whyNot(LAYERS[name])]);
  return {
    layers: reasons.flatMap(([name, reason]) => (reason === undefined ? [name] : [])),
    lacks: Object.fromEntries(reasons.filter(([, reason]) => reason)),
  };
}

function layersOf({ has }: Variables, { cfl }: Settings, status: RunInfo["status"]) {
  return sortLayers((layer) => {
    if (layer === LAYERS.step && cfl === undefined) return "for finite volumes only";
    if (!layer.isDerived && !layer.from.every(has)) return isMaximum(layer) ? "not in this run's files" : "";
    return layer.isMap && status === "unfinished" ? "when the run ends" : undefined;
  });
}

/** Gives the run as it is now. What has not changed since the last call is not read again. */
export function followFolder(folder: string, onNote: (note: string) => void): () => Promise<Run> {
  let known: { version: string; run: Run } | undefined;
  return async () => {
    const paths = NEEDED.map((file) => join(folder, file));
    const absent = paths.find((path) => !isFile(path));
    if (absent) throw withoutFrames(folder, `There is no ${absent}. Name the folder of a run, which is its --out.`);
    const [summaryPath, , fieldsPath] = paths;
    // A frame is counted just after it is written, and a clock may not tell the two moments apart.
    const variables = openVariables(fieldsPath);
    const [summaryStamp, stamp] = [summaryPath, casePathOf(folder)].map((path) => `${statSync(path).mtimeMs}`);
    const version = [summaryStamp, stamp, variables.times.length].join();
    if (known?.version === version) return known.run;
    if (variables.times.length === 0) throw withoutFrames(folder, `${fieldsPath} holds no frame. Run the case again.`);

    const { title, status, message } = summaryOf(folder);
    const settings = settingsOf(folder);
    const { sphere, seaLevel, end } = settings;
    const same = known?.run.info.stamp === stamp ? known.run : undefined;
    const mesh = same?.mesh ?? variables.mesh();
    const extent = extentOf(mesh);
    const inRange = intoMeshRange(mesh, sphere);
    const info: RunInfo = {
      ...{ folder, title, status, message, stamp, end, seaLevel },
      times: [...variables.times],
      triangles: mesh.triangles.length / 3,
      domain: { extent, sphere },
      origin: [middleOf(extent.x), middleOf(extent.y)],
      moves: variables.has(MOVED.x),
      breaks: variables.has(BREAKING_VARIABLE.name),
      ...layersOf(variables, settings, status),
      gauges:
        same?.info.gauges ??
        (await placesOf(settings, onNote)).map(({ name, at }) => ({ name, at: [inRange(at[0]), at[1]] })),
      hasSurvey: status !== "unfinished" && isFile(join(folder, SURVEY_FILE)),
    };
    const maps = join(folder, BACKGROUND_FILE);
    const ofMaps = status !== "unfinished" && isFile(maps) ? openVariables(maps) : undefined;
    const background = ofMaps && { variables: ofMaps, mesh: ofMaps.mesh() };
    known = { version, run: { info, settings, variables, mesh, background } };
    return known.run;
  };
}

export function meshAt({ info, variables, mesh }: Run, frame: number): Triangles {
  return info.moves ? { ...mesh, x: variables.read(MOVED.x, frame), y: variables.read(MOVED.y, frame) } : mesh;
}

/** The mesh on whose vertices a layer has its values. */
export const meshOf = (run: Run, layer: Layer, frame: number): Triangles =>
  layer.isMap ? (run.background ?? run).mesh : meshAt(run, frame);
