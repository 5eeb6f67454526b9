// What the viewer needs of the files that describe a run: its summary, and its case as it was run.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { parse } from "yaml";
import type { GaugeSpec } from "../case/schema/output.ts";
import { InputError } from "../errors.ts";
import { STABLE_SHARE } from "../fv/adams-bashforth.ts";
import { isFile } from "../io/file.ts";
import { AS_RUN_FILE } from "../results/names.ts";
import { crsOf, sphereOf } from "../setup/inputs/frame.ts";

export function readDocument<T>(path: string, read: (text: string) => T): T {
  try {
    return read(readFileSync(path, "utf8"));
  } catch (error) {
    throw new InputError(`${path} cannot be read (${(error as Error).message.split("\n")[0]}). Run the case again.`);
  }
}

export const summaryOf = (folder: string) =>
  readDocument(join(folder, "summary.json"), (text) => ({ ...JSON.parse(text) }));

export const casePathOf = (folder: string): string =>
  [join(folder, AS_RUN_FILE)].find(isFile) ?? join(folder, "case.yaml");

export type Settings = ReturnType<typeof settingsOf>;

/** Only these keys are read, so that a case opens whichever release wrote the others. */
export function settingsOf(folder: string) {
  return readDocument(casePathOf(folder), (text) => {
    const content = parse(text);
    const { coordinates, gravity, seaLevel, scheme, time, output } = content;
    if (!Number.isFinite(seaLevel + output?.floodDepth + time?.end)) {
      throw new Error("it is not the one that the run wrote");
    }
    return {
      content: content as object,
      sphere: sphereOf({ coordinates }),
      crs: crsOf({ coordinates }),
      gravity: Number(gravity),
      seaLevel: Number(seaLevel),
      floodDepth: Number(output.floodDepth),
      end: Number(time.end),
      /** Of a finite-volume run: the share of a cell's emptying time that a step may take. */
      cfl: scheme?.type === "fv" ? scheme.cfl * (scheme.integrator === "ab3" ? STABLE_SHARE : 1) : undefined,
      gauges: (output.gauges ?? {}) as Record<string, GaugeSpec | string>,
    };
  });
}
