import { version } from "../case/package.ts";
import { dataFolder } from "../data/folder.ts";
import { gmshVersion } from "../io/gmsh-program.ts";
import { describeBackends } from "../kernel/choose.ts";
import { usableCores } from "../kernel/cores.ts";
import { expectArguments, parseFlags } from "./flags.ts";

export async function infoCommand(args: string[]): Promise<number> {
  expectArguments(parseFlags(args, {}).positionals, 0, "info");
  const print = (label: string, text: string) => console.log(`${label.padEnd(8)} ${text}`);
  print("seiche", version);
  print("Node", `${process.versions.node} on ${process.platform} ${process.arch}, ${usableCores()} cores to use`);
  for (const { name, available, detail } of await describeBackends()) {
    print(name, `${available ? "available" : "not available"}: ${detail}`);
  }
  print("Gmsh", gmshVersion() ?? "not installed; only .geo files need it");
  print("Data", dataFolder());
  return 0;
}
