import { readdirSync } from "node:fs";
import { availableParallelism } from "node:os";
import { InputError } from "../errors.ts";
import { findAdapter, listAdapters, numbered } from "./gpu/adapter.ts";
import { gpuBackend } from "./gpu/backend.ts";
import { jsBackend } from "./js.ts";
import { nativeBackend } from "./native/backend.ts";
import { MOST_THREADS } from "./native/runtime.ts";
import type { Backend } from "./program.ts";
import { ledWorld } from "./ranks/job.ts";
import { findLauncher } from "./ranks/launcher.ts";
import type { Precision } from "./storage.ts";

export type { Backend };

export interface BackendRequest {
  backend?: "auto" | Backend["name"];
  precision?: Precision;
  threads?: number;
  /** Which GPU, as `seiche info` numbers them. */
  adapter?: number;
}

export async function chooseBackend(request: BackendRequest = {}): Promise<Backend> {
  const { backend = "auto", precision, threads, adapter } = request;
  if (!["auto", "native", "gpu", "js"].includes(backend) || ![undefined, "f64", "f32"].includes(precision)) {
    throw new InputError("The backend must be auto, native, gpu or js, and the precision f64 or f32.");
  }
  if (threads !== undefined && !(Number.isInteger(threads) && threads >= 1 && threads <= MOST_THREADS)) {
    throw new InputError(`--threads must be a whole number from 1 to ${MOST_THREADS}, not ${threads}.`);
  }
  if (adapter !== undefined && backend !== "gpu") throw new InputError("--adapter chooses a GPU. Add --backend gpu.");
  // A launcher gives each rank one core, unless it is told otherwise.
  const usualThreads = findLauncher() ? 1 : Math.min(availableParallelism(), MOST_THREADS);
  const world = ledWorld();
  if (world && (backend === "auto" || backend === "native")) {
    return (await import("./ranks/backend.ts")).ranksBackend(world, precision ?? "f64", threads ?? usualThreads);
  }
  if (world) {
    throw new InputError(`The ${backend} backend does not run across MPI ranks. Use --backend native, or no mpirun.`);
  }
  const native = (): Promise<Backend> => nativeBackend(precision ?? "f64", threads ?? usualThreads);
  if (backend === "native") return native();
  if (backend === "auto") {
    const canUseJs = precision !== "f32" && (threads ?? 1) === 1;
    const chosen = await native().catch((error: Error) => {
      if (!canUseJs) throw error;
      return { ...jsBackend(), notes: [`Taking the js backend, which is much slower. ${error.message}`] };
    });
    const found = mayHaveGraphicsCard() ? await findAdapter().catch(() => undefined) : undefined;
    if (found && !found.software)
      chosen.notes.push(`This machine has a GPU (${found.description}): try --backend gpu.`);
    return chosen;
  }
  if ((threads ?? 1) > 1) {
    throw new InputError(`The ${backend} backend does not use threads. Leave out --threads, or use --backend native.`);
  }
  const only = backend === "gpu" ? "f32" : "f64";
  if (precision && precision !== only) {
    throw new InputError(`The ${backend} backend computes in ${only} only. For ${precision}, use --backend native.`);
  }
  return backend === "gpu" ? gpuBackend({ adapter }) : jsBackend();
}

/** Loading WebGPU takes time, which a Linux machine with no graphics device is spared. */
function mayHaveGraphicsCard(): boolean {
  return process.platform !== "linux" || readdirSync("/dev").some((name) => /^(dri|dxg|nvidia0)$/.test(name));
}

export async function describeBackends(): Promise<{ name: string; available: boolean; detail: string }[]> {
  const describe = (name: string, detail: Promise<string>) =>
    detail.then(
      (text) => ({ name, available: true, detail: text }),
      (error: Error) => ({ name, available: false, detail: error.message }),
    );
  return [
    await describe(
      "native",
      nativeBackend("f64", 1).then(({ compiler }) => compiler),
    ),
    await describe(
      "gpu",
      gpuBackend().then(async ({ notes }) => `${notes.join(" ")} For --adapter, ${numbered(await listAdapters())}`),
    ),
    await describe("js", Promise.resolve(`Node ${process.versions.node}`)),
  ];
}
