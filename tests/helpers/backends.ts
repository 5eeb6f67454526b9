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

const backends = [
  ["native f64", native],
  ["native f32", await chooseBackend({ backend: "native", precision: "f32", threads: 1 })],
  ["js", js],
  ["gpu", gpu],
];

const onEach = (some) => (test, title, body) => {
  for (const [name, backend] of some) test.skipIf(!backend)(`${title} (${name})`, () => body(backend));
};

/** These declare one test for each backend, and for each precision of `native`. */
export const onEveryBackend = onEach(backends);
export const onNative = onEach(backends.slice(0, 2));
