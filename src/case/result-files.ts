// What a run leaves in its folder. Frames and gauges are written as they come, so that a run that is cut keeps them.
import { appendFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { Document, isScalar, visit } from "yaml";
import { createUgridWriter } from "../io/ugrid-writer.ts";
import type { Fields, GaugeSamples, Simulation } from "../solver/simulation.ts";
import { claimFolder } from "./folder.ts";
import { version } from "./package.ts";
import type { PreparedCase } from "./prepare.ts";
import { gaugeQuantities, type RunResult } from "./result.ts";
import { type CaseSpec, caseKeys } from "./schema.ts";

export interface ResultFiles {
  appendFrame(time: number, fields: Fields): void;
  appendGauges(samples: GaugeSamples): void;
  finish(result: RunResult): void;
  close(): void;
}

const ROWS_A_WRITE = 20_000;

/** Shortest digits that give the same number back; nothing where there is no value. */
const cell = (value: number) => (Number.isNaN(value) ? "" : String(value));

/** The case as it is really run. Its paths are absolute, so it runs from any folder. */
function caseText(spec: CaseSpec, thresholds: Simulation["thresholds"]): string {
  const filled = { ...spec, coordinates: spec.coordinates ?? "plane", output: { ...spec.output, ...thresholds } };
  const sorted = (entries: [string, unknown][]) => Object.fromEntries(entries.sort(([a], [b]) => (a < b ? -1 : 1)));
  const tidy = {
    ...filled,
    initial: sorted(Object.entries(spec.initial)),
    output: sorted(Object.entries(filled.output)),
  };
  const document = new Document(
    Object.fromEntries(caseKeys.map((key) => [key, tidy[key]])),
    // A part that has no options goes by its name.
    (_, value) => (Object.keys(value ?? {}).join() === "type" && typeof value.type === "string" ? value.type : value),
    { aliasDuplicateObjects: false },
  );
  visit(document, {
    Seq(_, list) {
      list.flow = list.items.every(isScalar);
    },
  });
  return document.toString({ lineWidth: 0, flowCollectionPadding: false });
}

function writeFinal(path: string, { fields, maxima, prepared }: RunResult): void {
  const { x, y, area, bed, eta, depth, u, v } = fields;
  const columns = { x, y, area, bed, eta, depth, u, v, maxEta: maxima.eta };
  const arrays = Object.values(columns);
  const twin = prepared.problem.mesh.periodic?.twin;
  writeFileSync(path, `${Object.keys(columns).join(",")}\n`);
  for (let start = 0; start < x.length; start += ROWS_A_WRITE) {
    let rows = "";
    for (let i = start; i < Math.min(x.length, start + ROWS_A_WRITE); i++) {
      if (!twin || twin[i] === i) rows += `${arrays.map((values) => cell(values[i])).join(",")}\n`;
    }
    appendFileSync(path, rows);
  }
}

export function createResultFiles(
  folder: string,
  prepared: PreparedCase,
  { thresholds, overwrite }: { thresholds: Simulation["thresholds"]; overwrite: boolean },
): ResultFiles {
  const { spec } = prepared.case;
  const text = caseText(spec, thresholds);
  claimFolder(folder, text, overwrite);

  const writeSummary = (summary: object) =>
    writeFileSync(join(folder, "summary.json"), `${JSON.stringify(summary, null, 2)}\n`);
  writeSummary({ seiche: version, title: spec.title, status: "unfinished" });
  writeFileSync(join(folder, "case.yaml"), text);
  const columns = prepared.gauges.flatMap(({ name }) => gaugeQuantities.map((quantity) => `${name}.${quantity}`));
  writeFileSync(join(folder, "gauges.csv"), `${["time", ...columns].join(",")}\n`);
  const frames = createUgridWriter(join(folder, "fields.nc"), prepared.problem.mesh, { title: spec.title });

  return {
    appendFrame: (time, fields) => frames.appendFrame(time, fields),
    appendGauges({ times, values }) {
      const row = (k: number) => [times[k], ...values.subarray(k * columns.length, (k + 1) * columns.length)];
      const rows = Array.from(times, (_, k) => `${row(k).map(cell).join(",")}\n`);
      appendFileSync(join(folder, "gauges.csv"), rows.join(""));
    },
    finish(result) {
      frames.writeMaxima(result.maxima);
      if (spec.output.csv) writeFinal(join(folder, "final.csv"), result);
      writeSummary(result.summary);
    },
    close: () => frames.close(),
  };
}
