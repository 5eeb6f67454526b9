import { expect, test } from "vitest";
import { js, onEveryBackend } from "../helpers/backends.ts";
import { channel, overflow } from "./weirs.ts";

async function check(spec, backend) {
  for (const tail of backend.name === "js" ? [-1.5, 0.3, 1] : [0.3]) {
    const { ratio, volumeError } = await overflow(spec, tail, backend, backend.name === "gpu" ? 60 : 200);
    expect(Math.abs(ratio - 1), `tailwater at ${tail}`).toBeLessThan(0.05);
    expect(volumeError).toBeLessThan(backend.precision === "f64" ? 1e-12 : 1e-4);
  }
}

for (const scheme of ["fv", "rd"]) {
  onEveryBackend(test, `a weir keeps to its law under ${scheme}`, (backend) => check({ scheme }, backend));
}

test.each([
  { scheme: { type: "fv", integrator: "rk2" } },
  { scheme: { type: "fv", integrator: "ab3" } },
  { model: "green-naghdi" },
  { adapt: "ale" },
  { mesh: { ...channel.mesh, size: 1.2 } },
])("a weir keeps to its law with %j", (spec) => check(spec, js));
