import { createRequire } from "node:module";
import { fileURLToPath, pathToFileURL } from "node:url";

const inCheckout = (path) => fileURLToPath(new URL(`../../${path}`, import.meta.url));
const tsx = pathToFileURL(createRequire(import.meta.url).resolve("tsx")).href;

/** The words that start a script of the checkout, from any folder. */
export const fromSource = (script) => [process.execPath, "--import", tsx, inCheckout(script)];

// npm has just built the command for either tier, and the build starts sooner than its source.
const isBuilt = ["test", "test:slow"].includes(process.env.npm_lifecycle_event);
export const seiche = isBuilt ? [process.execPath, inCheckout("dist/cli/main.js")] : fromSource("src/cli/main.ts");
