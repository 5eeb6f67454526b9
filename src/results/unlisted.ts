// Folders that have no manifest, as 0.1.0 left them. A name alone proves nothing: a file counts as ours only if the
// folder's own case would have written it, and it begins as ours do.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { parse } from "yaml";
import { firstBytes, isFile } from "../io/file.ts";
import { nestFile } from "../io/nest-file.ts";
import { FIRST_MAXIMUM_VARIABLES } from "../io/ugrid-variables.ts";
import {
  BACKGROUND_FILE,
  BODIES_FILE,
  CHECKPOINT_FILE,
  frameFile,
  LINES_FILE,
  mapFile,
  mapFiles,
  OUTLINE_FILE,
  paraviewFiles,
  RESPONSE_FILE,
  SURVEY_FILE,
  ZONES_FILE,
} from "./names.ts";

/** A name, how the file begins, and whether it was written at all. */
type Sign = [name: string, start: RegExp, wasWritten?: unknown];

const textOf = (path: string): string => (isFile(path) ? readFileSync(path, "utf8") : "");

function contentOf(path: string) {
  try {
    return Object(parse(textOf(path)));
  } catch {
    return {};
  }
}

function matching(folder: string, signs: Sign[]): string[] {
  const matches = ([name, start, ...conditions]: Sign) =>
    conditions.every(Boolean) && isFile(join(folder, name)) && start.test(`${firstBytes(join(folder, name))}`);
  return signs.filter(matches).map(([name]) => name);
}

const isOurPage = (path: string): boolean => textOf(path).includes("<footer>Made by seiche ");

const NETCDF = /^CDF.*UGRID.*seiche/s;

/** In the order in which a run writes them. */
function ofRun(folder: string): string[] {
  if (matching(folder, [["summary.json", /^\{\s*"seiche":/]]).length === 0) return [];
  const [summary, spec] = ["summary.json", "case.yaml"].map((name) => contentOf(join(folder, name)));
  const { maps, nests, lines, waves, csv, paraview, floodDepth } = Object(spec.output);
  // Release 0.1.0 had no such key, and wrote fewer files.
  const isLater = summary.nodeSteps !== undefined;
  const rasters = Object.keys(maps ?? {}).flatMap((map) =>
    isLater ? mapFiles(map) : FIRST_MAXIMUM_VARIABLES.map(({ name }) => mapFile(map, name)),
  );
  let frames = 0;
  while (paraview && isFile(join(folder, "paraview", frameFile(frames)))) frames++;
  return matching(folder, [
    ["summary.json", /^/],
    ["case.yaml", /^title: /, spec.title === summary.title && floodDepth !== undefined],
    ["gauges.csv", /^time(\n|,[^,]+\.eta,)/],
    ["fields.nc", NETCDF],
    [BODIES_FILE, /^time,[^,]+\./, spec.bodies],
    ...Object.keys(nests ?? {}).map((name): Sign => [nestFile(name), /^CDF.*seiche/s]),
    [LINES_FILE, /^time,.+\.discharge/, lines],
    [CHECKPOINT_FILE, /^seiche checkpoint /],
    [BACKGROUND_FILE, NETCDF, spec.adapt?.background > 1],
    ["runup.csv", /^line,distance,x,y,height\n/],
    ["spectra.csv", /^frequency,/, waves],
    [RESPONSE_FILE, /^frequency,period,/, waves],
    ["slip.csv", /^x.*,depth \(m\),length/, spec.earthquake?.random],
    ["landslide.csv", /^time,x,y,speed,froude\n/, spec.landslide],
    [ZONES_FILE, /^zone,floodedArea\n/, summary.zones],
    [SURVEY_FILE, /^name,x,y,height,computed,/, summary.survey],
    [OUTLINE_FILE, /^\{"type":"FeatureCollection",.*"properties":\{"title":/, isLater],
    ["final.csv", /^x,y,area,bed,eta,depth,u,v,maxEta/, csv],
    ...rasters.map((name): Sign => [name, /^II\*/]),
    ...rasters.map((name): Sign => [`${name}.aux.xml`, /^<PAMDataset><SRS>/]),
    ...paraviewFiles(frames).map((name): Sign => [name, /<VTKFile /, paraview]),
    ["report.html", /^/, isOurPage(join(folder, "report.html"))],
  ]);
}

function ofComparison(folder: string): string[] {
  if (!isOurPage(join(folder, "comparison.html"))) return [];
  const figures = [...textOf(join(folder, "comparison.html")).matchAll(/href="(figures\/[\w-]+\.svg)"/g)];
  return matching(folder, [
    ["comparison.html", /^/],
    ...figures.map(([, name]): Sign => [name, /^<svg /]),
    ["comparison.csv", /triangles,edge,l1,l1Order,/],
    ["comparison.md", /^\|.* triangles \|/],
    ["comparison.tex", /^% Errors of the /],
    ["flume.csv", /^x,bed,eta,u,run\n/, textOf(join(folder, "comparison.html")).includes("the one-dimensional flume")],
  ]);
}

/** By command: the files in such a folder that it wrote. */
export const recognisers = {
  run: ofRun,
  compare: ofComparison,
  /** Its tables are known by their headings, once it has made them again. */
  analyse: (folder: string) => (isOurPage(join(folder, "analysis.html")) ? ["analysis.html"] : []),
  /** Its one page is known by its signature. */
  validate: (): string[] => [],
};
