import { defineConfig } from "vitest/config";

const slow = "tests/**/*.slow.test.ts";
/** These watch or replace the loading of modules, and so need a process of their own. */
const isolated = "tests/**/*.isolated.test.ts";

export default defineConfig({
  test: {
    projects: [
      { extends: true, test: { name: "quick", include: ["tests/**/*.test.ts"], exclude: [slow, isolated] } },
      { extends: true, test: { name: "isolated", include: [isolated], isolate: true } },
      { extends: true, test: { name: "slow", include: [slow], testTimeout: 300_000 } },
    ],
    env: { SEICHE_SETUP_CACHE_GB: "0" },
    testTimeout: 120_000,
    hookTimeout: 120_000,
    pool: "forks",
    maxWorkers: "100%",
    // A worker loads the modules and finds the backends once for all its files, so no test may leave a stub behind.
    isolate: false,
    restoreMocks: true,
    unstubEnvs: true,
    unstubGlobals: true,
    expect: { requireAssertions: true },
  },
});
