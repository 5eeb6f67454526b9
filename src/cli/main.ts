#!/usr/bin/env node
import { version } from "../case/package.ts";
import { suggest } from "../case/suggest.ts";
import { InputError, RunError } from "../errors.ts";
import { acrossRanks } from "../kernel/ranks/job.ts";
import { refuseLoneTasks } from "../kernel/ranks/launcher.ts";
import { helpText } from "./help.ts";

/** Takes the arguments after its name, and gives the exit code. */
type Command = (args: string[]) => Promise<number>;

// Each is imported only when it is called, so that none waits for the others' libraries.
const commands: Record<string, () => Promise<Command>> = {
  run: async () => (await import("./run.ts")).runCommand,
  check: async () => (await import("./check.ts")).checkCommand,
  mesh: async () => (await import("./mesh.ts")).meshCommand,
  compare: async () => (await import("./compare.ts")).compareCommand,
  analyse: async () => (await import("./analyse.ts")).analyseCommand,
  validate: async () => (await import("./validate.ts")).validateCommand,
  view: async () => (await import("./view.ts")).viewCommand,
  cases: async () => (await import("./cases.ts")).casesCommand,
  init: async () => (await import("./init.ts")).initCommand,
  data: async () => (await import("./data.ts")).dataCommand,
  bench: async () => (await import("./bench.ts")).benchCommand,
  info: async () => (await import("./info.ts")).infoCommand,
};

/** Those that share their work among the ranks. */
const SHARED = ["run", "compare", "validate"];

async function main(args: string[]): Promise<number> {
  const [name, ...rest] = args;
  if (name === undefined) throw new InputError(`Name a command.\n\n${helpText()}`);
  if (name === "--version") console.log(version);
  else if (name === "help") console.log(helpText(rest[0]));
  else if (args.includes("--help") || args.includes("-h")) console.log(helpText(name));
  else if (Object.hasOwn(commands, name)) {
    if (SHARED.includes(name)) refuseLoneTasks();
    return (await commands[name]())(rest);
  } else throw new InputError(`There is no command "${name}". ${suggest(name, Object.keys(commands))}`);
  return 0;
}

// A reader that has seen enough, as `head` has, is no reason to lose a run.
for (const stream of [process.stdout, process.stderr]) stream.on("error", () => {});

try {
  process.exitCode = await acrossRanks(
    () => main(process.argv.slice(2)),
    async (task) => (await import("./run.ts")).helpWithStudy(process.argv.slice(3), task),
  );
} catch (error) {
  // Only a fault in seiche itself earns a stack trace. A full disk, which has a `syscall`, does not.
  const isForeseen = error instanceof InputError || error instanceof RunError || "syscall" in Object(error);
  console.error(isForeseen ? (error as Error).message : error);
  process.exitCode = error instanceof InputError ? 2 : 1;
}
