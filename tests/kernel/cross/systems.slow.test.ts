import { spawnSync } from "node:child_process";
import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { js } from "../../helpers/backends.ts";
import { scratchFolder } from "../../helpers/scratch.ts";
import { bowl } from "../../helpers/set-ups.ts";
import { largest, problemOf, simulate } from "../../helpers/simulate.ts";
import { crossBackend } from "./backend.ts";

const WINE = "/usr/lib/wine/wine";

const systems = {
  arm64: {
    cc: "aarch64-linux-gnu-gcc",
    emulator: ["qemu-aarch64", "-L", "/usr/aarch64-linux-gnu"],
    packages: "gcc-aarch64-linux-gnu, libc6-dev-arm64-cross and qemu-user",
  },
  Windows: { cc: "x86_64-w64-mingw32-gcc", emulator: [`${WINE}64`], packages: "gcc-mingw-w64-x86-64-win32 and wine64" },
};

for (const [name, system] of Object.entries(systems)) {
  const isHere = [system.cc, system.emulator[0]].every((program) => spawnSync(program, ["--version"]).status === 0);
  if (!isHere) {
    const reason = `The C for ${name} needs Debian's ${system.packages}.`;
    if (process.env.CI) throw new Error(reason);
    console.warn(`Skipping a test. ${reason}`);
  }

  test.skipIf(!isHere)(`the C builds for ${name}, and on two threads gives the water of js`, async () => {
    const folder = scratchFolder();
    // Wine then asks for neither .NET nor a browser.
    const env = { WINEPREFIX: join(folder, "wine"), WINEDEBUG: "-all", WINEDLLOVERRIDES: "mscoree,mshtml=" };
    if (name === "Windows") onTestFinished(() => spawnSync(`${WINE}server64`, ["-k"], { env }));
    const run = (backend) => simulate(problemOf(bowl.mesh(0.09), bowl.solution, { manning: 0.02 }), backend, 0.1);
    const expected = await run(js);
    expect(expected.eta.length).toBeGreaterThan(2000);
    for (const [precision, tolerance] of Object.entries({ f64: 1e-10, f32: 1e-5 })) {
      const { eta, steps } = await run(await crossBackend({ ...system, env }, folder, precision, 2));
      expect(steps).toBe(expected.steps);
      expect(largest(eta.map((level, i) => level - expected.eta[i]))).toBeLessThan(tolerance);
    }
  });
}
