import { readdirSync } from "node:fs";
import { InputError } from "../errors.ts";
import { findAdapter, listAdapters, numbered } from "./gpu/adapter.ts";
import { gpuBackend } from "./gpu/backend.ts";
import { jsBackend } from "./js.ts";
import { nativeBackend } from "./native/backend.ts";
import type { Unavailable } from "./native/compiler.ts";
import { MOST_THREADS } from "./native/runtime.ts";
import { type Backend, backendNames } from "./program.ts";
import { ledWorld } from "./ranks/job.ts";
import { usualThreads } from "./ranks/launcher.ts";
import type { Precision } from "./storage.ts";
import { wasmBackend } from "./wasm/backend.ts";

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
  if (!["auto", ...backendNames].includes(backend) || ![undefined, "f64", "f32"].includes(precision)) {
    throw new InputError("The backend must be auto, native, wasm, gpu or js, and the precision f64 or f32.");
  }
  if (threads !== undefined && !(Number.isInteger(threads) && threads >= 1 && threads <= MOST_THREADS)) {
    throw new InputError(`--threads must be a whole number from 1 to ${MOST_THREADS}, not ${threads}.`);
  }
  if (adapter !== undefined && backend !== "gpu") throw new InputError("--adapter chooses a GPU. Add --backend gpu.");
  const onProcessor = [precision ?? "f64", threads ?? Math.min(usualThreads(), MOST_THREADS)] as const;
  const world = ledWorld();
  if (world && (backend === "auto" || backend === "native")) {
    return (await import("./ranks/backend.ts")).ranksBackend(world, ...onProcessor);
  }
  if (world) {
    throw new InputError(`The ${backend} backend does not run across MPI ranks. Use --backend native, or no mpirun.`);
  }
  if (backend === "native") return nativeBackend(...onProcessor);
  if (backend === "wasm") return wasmBackend(...onProcessor);
  if (backend === "auto") {
    const canUseJs = precision !== "f32" && (threads ?? 1) === 1;
    const chosen = await nativeBackend(...onProcessor).catch(({ reason }: Unavailable) =>
      wasmBackend(...onProcessor).then(
        (wasm) => ({ ...wasm, notes: [`Taking the wasm backend. The native one is faster, but ${reason}`] }),
        (error: Error) => {
          if (!canUseJs) throw error;
          return {
            ...jsBackend(),
            notes: [`Taking the js backend, which is much slower. ${error.message} As for native, ${reason}`],
          };
        },
      ),
    );
    const found = mayHaveGraphicsCard() ? await findAdapter().catch(() => undefined) : undefined;
    if (found && !found.software)
      chosen.notes.push(`This machine has a GPU (${found.description}): try --backend gpu.`);
    return chosen;
  }
  if ((threads ?? 1) > 1) {
    throw new InputError(
      `The ${backend} backend does not use threads. Leave out --threads, or use --backend native or wasm.`,
    );
  }
  const only = backend === "gpu" ? "f32" : "f64";
  if (precision && precision !== only) {
    throw new InputError(
      `The ${backend} backend computes in ${only} only. For ${precision}, use --backend native or wasm.`,
    );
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
      "wasm",
      wasmBackend("f64", 1).then(() => "128-bit vectors, and at most 4 GiB"),
    ),
    await describe(
      "gpu",
      gpuBackend().then(async ({ notes }) => `${notes.join(" ")} For --adapter, ${numbered(await listAdapters())}`),
    ),
    await describe("js", Promise.resolve(`Node ${process.versions.node}`)),
  ];
}
