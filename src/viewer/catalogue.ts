// All that the named folders offer. A study may have thousands of scenarios, so only the last few stay open.
import { basename, join, resolve } from "node:path";
import { InputError } from "../errors.ts";
import { normalCrs, PLANE } from "../io/crs.ts";
import { isFile } from "../io/file.ts";
import { followFolder, type Run } from "./folder.ts";
import { withoutFrames } from "./progress.ts";
import type { Entry } from "./protocol.ts";
import { contentsOfStudy, followEnvelope } from "./study.ts";

const MOST_OPEN = 3;

interface Source extends Entry {
  follow(): () => Promise<Run>;
}

export type Catalogue = ReturnType<typeof createCatalogue>;

/** Two runs share one camera, so they must be of one place. */
export function checkPair([first, second]: Run[]): void {
  if (!second) return;
  const [a, b] = [first.info.domain, second.info.domain];
  const overlap = (axis: "x" | "y") => a.extent[axis][0] < b.extent[axis][1] && b.extent[axis][0] < a.extent[axis][1];
  const both = `${first.info.folder} and ${second.info.folder}`;
  if (!a.sphere !== !b.sphere || !overlap("x") || !overlap("y")) {
    throw new InputError(`${both} cover different places. View one at a time.`);
  }
  const systems = new Set([first, second].map(({ settings }) => normalCrs(settings.crs)));
  if (systems.size > 1 && !systems.has(PLANE)) {
    throw new InputError(`${both} have different coordinate systems. View one at a time.`);
  }
}

export function createCatalogue(folders: string[], onNote: (note: string) => void) {
  // The last part of each path, or the whole if that does not tell them apart.
  const short = folders.map((folder) => basename(resolve(folder)));
  const names = new Set(short).size === folders.length ? short : folders;
  const opened = new Map<string, Entry & { current(): Promise<Run> }>();

  function sourcesIn(folder: string, k: number): Source[] {
    const summary = join(folder, "summary.json");
    if (!isFile(summary)) {
      throw withoutFrames(folder, `There is no ${summary}. Name the folder of a run, which is its --out.`);
    }
    const study = contentsOfStudy(folder);
    if (!study) return [{ id: `${k}`, name: names[k], follow: () => followFolder(folder, onNote) }];
    const prefix = folders.length > 1 ? `${names[k]}/` : "";
    const sources = [
      ...study.envelopes.map((years) => ({
        id: `${k}:${years ? `${years}yr` : "envelope"}`,
        name: prefix + (years ? `once in ${years} years` : "envelope"),
        follow: () => followEnvelope(folder, onNote, years),
      })),
      ...study.scenarios.map((name) => ({
        id: `${k}/${name}`,
        name: prefix + name,
        follow: () => followFolder(join(folder, name), onNote),
      })),
    ];
    if (sources.length > 0) return sources;
    throw withoutFrames(folder, `No scenario of the study in ${folder} has results. Run it again.`);
  }

  return {
    entries: (): Entry[] => folders.flatMap(sourcesIn).map(({ id, name }) => ({ id, name })),
    /** Those that the page opens with. */
    firstIds: (): string[] => folders.slice(0, 2).map((folder, k) => sourcesIn(folder, k)[0].id),
    /** Undefined if there is none of this id. */
    async open(id: string): Promise<(Entry & { run: Run }) | undefined> {
      let entry = opened.get(id);
      if (!entry) {
        const source = folders.flatMap(sourcesIn).find((each) => each.id === id);
        if (!source) return undefined;
        entry = { id, name: source.name, current: source.follow() };
      }
      // A map keeps the order of insertion, so the one used last goes to the end.
      opened.delete(id);
      opened.set(id, entry);
      for (const old of [...opened.keys()].slice(0, -MOST_OPEN)) opened.delete(old);
      return { id, name: entry.name, run: await entry.current() };
    },
  };
}
