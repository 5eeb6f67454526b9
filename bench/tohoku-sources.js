// Three sources of the Tohoku tsunami on the mesh of `tohoku`, with and without dispersion: the tables of docs/validation/tohoku.md.
import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { parse } from "yaml";
import { dataFolder } from "../dist/data/folder.js";
import { bundledCases, run } from "../dist/index.js";
import { buoyCrest, buoys, dartCrest, darts } from "../dist/validation/checks/tohoku.js";
import { cpuSeconds } from "./measure.js";

const SOURCES = { UCSB: "tohoku", Satake: "tohoku-satake", Yamazaki: "tohoku-coast" };

const caseOf = (name) => parse(readFileSync(bundledCases().get(name), "utf8"));
const signed = (value) => `${value < 0 ? "−" : "+"}${Math.abs(value).toFixed(0)}`;
const rowOf = (...cells) => `| ${cells.join(" | ")} |`;

function dartCells(result) {
  return Object.entries(darts).map(([id, [height, time]]) => {
    const crest = dartCrest(result, id);
    return `${signed(100 * (crest.height / height - 1))} %, ${signed(crest.time - time)} s`;
  });
}

export async function benchTohokuSources() {
  const data = dataFolder();
  if (!existsSync(join(data, "tohoku-2011", "survey")))
    return console.log("Skipped tohoku-sources. It needs: seiche data get tohoku-2011");
  const details = [];
  console.log(rowOf("Source", "Model", ...Object.keys(darts), "K", "κ"));
  for (const [label, name] of Object.entries(SOURCES)) {
    for (const model of ["shallow-water", "green-naghdi"]) {
      const start = cpuSeconds();
      const output = { ...caseOf("tohoku").output, survey: caseOf("tohoku-coast").output.survey };
      const spec = {
        ...caseOf("tohoku"),
        earthquake: caseOf(name).earthquake,
        model,
        output,
        time: { end: 7200, local: false },
      };
      const result = await run(spec, { precision: "f32", threads: 1 });
      const { K, kappa, marks } = result.summary.survey;
      console.log(rowOf(label, model, ...dartCells(result), K.toFixed(2), kappa.toFixed(2)));
      const crests = Object.keys(buoys).map((id) => `${id} ${buoyCrest(result, id).height.toFixed(2)} m`);
      details.push(
        `${label}, ${model}: ${(cpuSeconds() - start).toFixed(0)} CPU seconds, ${marks} marks. GPS buoys: ${crests.join(", ")}`,
        ...result.summary.warnings.map((warning) => `  Warning: ${warning}`),
      );
    }
  }
  console.log(`\n${details.join("\n")}`);
}
