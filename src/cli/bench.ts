import { cpus } from "node:os";
import { rounded } from "../case/case.ts";
import { version } from "../case/package.ts";
import { InputError } from "../errors.ts";
import { type Backend, type BackendRequest, chooseBackend } from "../kernel/choose.ts";
import { backendNames } from "../kernel/program.ts";
import { type Measured, measureMachine, type Row, SIZES } from "../study/machine/measure.ts";
import { plainTable } from "../study/tables.ts";
import { backendFlags, backendRequest, expectArguments, parseFlags } from "./flags.ts";

/** This leaves a margin below five minutes. */
const USUAL_SECONDS = 240;

const note = (line: string): void => console.error(line);

/** The one that is named, or else all that work here. Each takes those of the other flags that it can. */
async function backendsFor(request: BackendRequest): Promise<Backend[]> {
  if (request.backend) return [await chooseBackend(request)];
  const { precision, threads, adapter } = request;
  const onProcessor = { precision, threads };
  const requests = { native: onProcessor, wasm: onProcessor, gpu: { precision, adapter }, js: { precision } };
  const backends: Backend[] = [];
  for (const backend of backendNames) {
    try {
      backends.push(await chooseBackend({ backend, ...requests[backend] }));
    } catch (error) {
      if (!(error instanceof InputError) || (backend === "gpu" && adapter !== undefined)) throw error;
      note(`Leaving out ${backend}. ${error.message}`);
    }
  }
  if (backends.length === 0) throw new InputError("No backend works with these flags.");
  return backends;
}

const titleOf = ({ name, precision, threads }: Backend): string =>
  `${name}, ${precision}${name === "gpu" ? "" : `, ${threads} thread${threads === 1 ? "" : "s"}`}`;

const limitWords = { filled: "filled", time: "no time", memory: "no room", wrong: "WRONG" };

export function benchTable({ rows, bandwidths }: Measured): string {
  const numbers = ["GB/s", "error", ...SIZES.map(String)].map((heading) => ({ heading, isNumeric: true }));
  function cellsOf({ backend, method, error, rates, limit }: Row, k: number): string[] {
    const [isFirst, bandwidth] = [rows[k - 1]?.backend !== backend, bandwidths.get(backend)];
    const speeds = [...rates.map((rate) => String(rounded(rate / 1e6, 3))), limit ? limitWords[limit] : ""];
    return [
      isFirst ? titleOf(backend) : "",
      method,
      isFirst && bandwidth ? String(rounded(bandwidth / 1e9, 3)) : "",
      error === undefined ? "" : `${(100 * error).toFixed(1)} %`,
      ...SIZES.map((_, size) => speeds[size] ?? ""),
    ];
  }
  return plainTable({ columns: [{ heading: "backend" }, { heading: "method" }, ...numbers], rows: rows.map(cellsOf) });
}

export async function benchCommand(args: string[]): Promise<number> {
  const { values, positionals } = parseFlags(args, { ...backendFlags, seconds: { type: "string" } });
  expectArguments(positionals, 0, "bench");
  const seconds = Number(values.seconds ?? USUAL_SECONDS);
  if (!(seconds > 0)) throw new InputError(`--seconds cannot be "${values.seconds}". Give a number above 0.`);
  const backends = await backendsFor(backendRequest(values));
  // These meshes would push the user's own out of the cache.
  process.env.SEICHE_SETUP_CACHE_GB = "0";

  console.log(`seiche ${version} on Node ${process.versions.node}, ${cpus()[0]?.model.trim() ?? process.arch}`);
  for (const backend of backends) {
    for (const line of [...backend.notes, ...("compiler" in backend ? [`Compiler: ${backend.compiler}.`] : [])]) {
      console.log(line);
    }
  }
  const measured = await measureMachine(backends, { seconds, onNote: note });
  console.log(`\nMillions of triangle-steps a second, by the number of triangles:\n\n${benchTable(measured)}`);
  const { rows } = measured;
  for (const { backend, method, reason } of rows) if (reason) console.log(`${backend.name}, ${method}: ${reason}`);
  if (rows.some(({ limit }) => limit === "time")) console.log("\nA larger --seconds would fill more of the table.");
  return rows.some(({ limit }) => limit === "wrong") ? 1 : 0;
}
