import { once } from "node:events";
import { parseArgs } from "node:util";
import { InputError } from "../errors.ts";
import type { OverlayFile } from "../viewer/overlays.ts";
import { serveRuns } from "../viewer/server.ts";
import { expectArguments, parseFlags } from "./flags.ts";
import { createInterrupt } from "./interrupt.ts";

const HIGHEST_PORT = 65_535;

const options = {
  port: { type: "string" },
  overlay: { type: "string", multiple: true },
  crs: { type: "string", multiple: true },
  layer: { type: "string", multiple: true },
} as const;

/** --crs and --layer describe the --overlay before them. */
function overlaysIn(args: string[]): OverlayFile[] {
  const overlays: OverlayFile[] = [];
  for (const token of parseArgs({ args, options, allowPositionals: true, tokens: true }).tokens) {
    if (token.kind !== "option" || token.name === "port") continue;
    if (token.name === "overlay") overlays.push({ file: token.value });
    else if (overlays.length > 0) overlays[overlays.length - 1][token.name] = token.value;
    else throw new InputError(`${token.rawName} describes an overlay. Write it after --overlay FILE.`);
  }
  return overlays;
}

export async function viewCommand(args: string[]): Promise<number> {
  const { values, positionals } = parseFlags(args, options);
  const folders = expectArguments(positionals, Math.max(1, positionals.length), "view DIR [DIR …]");
  const { port = "0" } = values;
  if (!/^\d+$/.test(port) || Number(port) > HIGHEST_PORT) {
    throw new InputError(`--port cannot be "${port}". Give a whole number up to ${HIGHEST_PORT}.`);
  }
  const viewer = await serveRuns(folders, { port: Number(port), overlays: overlaysIn(args), onNote: console.error });
  const interrupt = createInterrupt();
  interrupt.listen();
  console.log(viewer.url);
  console.error("Open that address in a browser on this machine. Ctrl-C stops the viewer.");
  await once(interrupt.signal, "abort");
  interrupt.release();
  await viewer.close();
  return 0;
}
