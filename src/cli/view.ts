import { once } from "node:events";
import { InputError } from "../errors.ts";
import { serveRuns } from "../viewer/server.ts";
import { expectArguments, parseFlags } from "./flags.ts";
import { createInterrupt } from "./interrupt.ts";

const HIGHEST_PORT = 65_535;

export async function viewCommand(args: string[]): Promise<number> {
  const { values, positionals } = parseFlags(args, { port: { type: "string" } });
  const folders = expectArguments(positionals, positionals.length > 1 ? 2 : 1, "view DIR [DIR]");
  const { port = "0" } = values;
  if (!/^\d+$/.test(port) || Number(port) > HIGHEST_PORT) {
    throw new InputError(`--port cannot be "${port}". Give a whole number up to ${HIGHEST_PORT}.`);
  }
  const viewer = await serveRuns(folders, { port: Number(port), onNote: console.error });
  const interrupt = createInterrupt();
  interrupt.listen();
  console.log(viewer.url);
  console.error("Open that address in a browser on this machine. Ctrl-C stops the viewer.");
  await once(interrupt.signal, "abort");
  interrupt.release();
  await viewer.close();
  return 0;
}
