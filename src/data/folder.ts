// The folder of public data, and what belongs in it (docs/how-to/data.md).
import { homedir } from "node:os";
import { join } from "node:path";
import { type Catalogue, type Conversion, catalogue } from "./catalogue.ts";

export interface PublicFile {
  set: string;
  /** Within the folder of public data, as it follows `data:`. */
  path: string;
  bytes: number;
  sha256: string;
  /** To try in turn. */
  addresses: string[];
  conversion?: Conversion;
}

/** The folder that was asked for, or else SEICHE_DATA, or else the user's cache. It may not exist yet. */
export function dataFolder(given?: string): string {
  const { SEICHE_DATA, SEICHE_CACHE, XDG_CACHE_HOME } = process.env;
  const cache = SEICHE_CACHE || join(XDG_CACHE_HOME || join(homedir(), ".cache"), "seiche");
  return given ?? (SEICHE_DATA || join(cache, "data"));
}

export function publicFiles(sets: Catalogue = catalogue): PublicFile[] {
  return Object.entries(sets).flatMap(([set, { groups }]) =>
    groups.flatMap(({ into, from, files, conversion }) =>
      Object.entries(files).map(([name, [bytes, sha256, publishedAs = name]]) => ({
        set,
        path: [set, into, name].filter(Boolean).join("/"),
        bytes,
        sha256,
        addresses: from.map((folder) => `${folder}/${encodeURIComponent(publishedAs)}`),
        conversion,
      })),
    ),
  );
}

/** The entry for a `data:` path, before or after it is placed in a folder. */
export function publicFileAt(path: string): PublicFile | undefined {
  const placed = path.replace(/^data:/, "/").replaceAll("\\", "/");
  return publicFiles().find((file) => placed.endsWith(`/${file.path}`));
}

/** Those without which a case cannot run. Its measurements, under `output`, may be absent. */
export const neededDataPaths = (content: object): string[] => dataPathsIn({ ...content, output: undefined });

/** What follows `data:` in each such path of a case's content. */
export function dataPathsIn(content: unknown): string[] {
  if (typeof content === "string") return content.startsWith("data:") ? [content.slice("data:".length)] : [];
  return typeof content === "object" && content !== null ? Object.values(content).flatMap(dataPathsIn) : [];
}
