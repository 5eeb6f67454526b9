import { existsSync, mkdirSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { resolutionOf } from "../analysis/resolution.ts";
import { asWarning, rounded } from "../case/case.ts";
import { loadCase } from "../case/load.ts";
import { InputError } from "../errors.ts";
import { formatPlace } from "../mesh/geometry.ts";
import { checkPage } from "../report/check.ts";
import { inputLines } from "../report/inputs.ts";
import { checkCase, type Forecast } from "../run/check.ts";
import type { Cost } from "../run/cost.ts";
import { sizeText } from "../run/limits.ts";
import { integratorOf } from "../setup/integrator.ts";
import { backendFlags, backendRequest, caseFlags, expectArguments, outputFlags, parseFlags } from "./flags.ts";
import { duration } from "./progress.ts";

const millions = (count: number) => (count < 1e6 ? rounded(count, 2) : `${rounded(count / 1e6, 2)} million`);

function factsOfCost({ levels, globalReason, nodeSteps, globalNodeSteps, seconds, triangles }: Cost): string[][] {
  const shares = levels.map(({ step, work }) => `${rounded(step, 2)} s: ${Math.round(100 * work)}%`).join(", ");
  const ofTriangles = triangles.map(
    ({ index, at, shortestEdge, depth, step }, k) =>
      `${k + 1}. triangle ${index} at ${formatPlace(...at, 7)}: edge ${rounded(shortestEdge, 3)} m, ` +
      `depth ${rounded(depth, 3)} m, step ${rounded(step, 2)} s`,
  );
  const saved = globalReason ? "" : `, where one global step would take ${millions(globalNodeSteps)}`;
  return [
    [
      "Levels",
      globalReason ? `one global step, since ${globalReason}` : `local steps, with their share of the work: ${shares}`,
    ],
    ["Node-steps", `about ${millions(nodeSteps)}${saved}; fewer if nodes stay dry or still`],
    ...(seconds === undefined
      ? []
      : [["Time", `about ${duration(Number(seconds.toPrecision(2)))} for those, on this machine`]]),
    ...ofTriangles.map((text, k) => [k === 0 ? "Costliest" : "", text]),
  ];
}

function factsOf({ prepared, backend, step, limit, steps, cost, disk, bytes }: Forecast): string[][] {
  const { mesh, boundaries, adapt } = prepared.problem;
  const kindOf = (side: string) =>
    mesh.periodic?.sides.includes(side) ? "periodic" : Object.hasOwn(boundaries, side) ? boundaries[side].type : "wall";
  const cell = limit && `${rounded(limit.width, 3)} m wide and ${rounded(limit.depth, 3)} m deep`;
  return [
    ["Mesh", `${mesh.x.length} nodes, ${mesh.triangles.length / 3} triangles`],
    ["Sides", mesh.boundary.names.map((side) => `${side}: ${kindOf(side)}`).join(", ")],
    ["Gauges", String(prepared.gauges.length)],
    ["Integrator", integratorOf(prepared.problem)],
    ["First step", `${rounded(step, 3)} s`],
    ["Limited by", limit ? `the cell at ${formatPlace(...limit.at)}, ${cell}` : "no cell yet"],
    ["Steps", `about ${rounded(steps, 2)}, and more if the water speeds up${adapt ? " or the cells shrink" : ""}`],
    ["Memory", `${sizeText(bytes)} for the solver's arrays (${backend.name}, ${backend.precision})`],
    ["Disk", `${sizeText(disk.total)} for ${disk.frames} frames`],
    ...factsOfCost(cost),
  ];
}

export async function checkCommand(args: string[]): Promise<number> {
  const { values, positionals } = parseFlags(args, { ...outputFlags, ...backendFlags, ...caseFlags });
  const [source] = expectArguments(positionals, 1, "check CASE");
  if (values.out !== undefined && !/\.html$/i.test(values.out)) {
    throw new InputError(`--out ${values.out}: The picture is a web page. End the name with .html.`);
  }
  if (values.out !== undefined && existsSync(values.out) && !values.overwrite) {
    throw new InputError(`${values.out} exists already. Name another --out, or add --overwrite.`);
  }
  const request = backendRequest(values);
  const loaded = await loadCase(source, values);
  const out = values.out ?? join("results", `${loaded.name}-check.html`);
  const study = loaded.spec.scenarios && (await (await import("../run/scenarios/check.ts")).checkStudy(loaded));
  const forecast = await checkCase(study?.first ?? loaded, request, dirname(out));
  const facts = [
    ...(study ? [["Scenarios", `${study.count}. These figures are for the first, "${study.first.name}"`]] : []),
    ...factsOf(forecast),
  ];
  forecast.prepared.warnings.push(...(study?.warnings ?? []));
  const resolution = await resolutionOf(forecast);
  if (resolution) facts.push(...resolution.facts);
  if (resolution?.warning) forecast.notes.push(resolution.warning);
  const { warnings } = forecast.prepared;
  for (const note of [...forecast.notes, ...warnings.map(asWarning)]) console.error(note);
  for (const [label, text] of facts) console.log(`${label.padEnd(11)} ${text}`);
  for (const [k, line] of inputLines(forecast.prepared.inputs).entries())
    console.log(`${(k === 0 ? "Read" : "").padEnd(11)} ${line}`);

  const html = checkPage(forecast, facts);
  try {
    mkdirSync(dirname(out), { recursive: true });
    writeFileSync(out, html);
  } catch (error) {
    throw new InputError(`${out} cannot be written (${(error as NodeJS.ErrnoException).code}). Name another --out.`);
  }
  console.log(
    `No faults found${resolution?.warning || warnings.length > 0 ? ", but see the warning" : ""}. Picture: ${out}`,
  );
  return 0;
}
