import { chooseBackend } from "../../src/kernel/choose.ts";

/** Without an adapter the GPU tests are skipped, aloud. In CI that is a failure. */
export const gpu = await chooseBackend({ backend: "gpu" }).catch((error) => {
  if (process.env.CI) throw error;
  console.warn(`Skipping the GPU tests. ${error.message}`);
  return undefined;
});

export const hasGpu = gpu !== undefined;
export const native = await chooseBackend({ backend: "native", threads: 1 });
export const js = await chooseBackend({ backend: "js" });

const backends = {
  "native f64": native,
  "native f32": await chooseBackend({ backend: "native", precision: "f32", threads: 1 }),
  "wasm f64": await chooseBackend({ backend: "wasm", threads: 1 }),
  "wasm f32": await chooseBackend({ backend: "wasm", precision: "f32", threads: 1 }),
  js,
  gpu,
};

/** Gives a function that declares one test for each of these backends. */
export const on =
  (...names) =>
  (test, title, body) => {
    for (const name of names) test.skipIf(!backends[name])(`${title} (${name})`, () => body(backends[name]));
  };

export const onEveryBackend = on(...Object.keys(backends));
export const onNative = on("native f64", "native f32");
/** A run that is long, or has many kernels to build, takes the first in the quick tier and the rest in the slow one. */
export const onFirstBackend = on("native f64");
export const onOtherBackends = on("native f32", "wasm f64", "js", "gpu");
