// The ranks of a job, and messages between them.
import { writeSync } from "node:fs";
import { deserialize, serialize } from "node:v8";
import { InputError, RunError } from "../../errors.ts";
import type { Unavailable } from "../native/compiler.ts";
import { stopForking } from "../native/execute.ts";
import { nativeTools } from "../native/tools.ts";
import { checkConnection, type Launcher } from "./launcher.ts";
import { librarySource } from "./library.ts";

/** What one rank has done within steps: times that it waited, reductions joined, what it sent, and the time of it all. */
export type Traffic = Record<"waits" | "joins" | "messages" | "bytes" | "seconds", number>;

export type World = Awaited<ReturnType<typeof joinWorld>>;

/** Time for the launcher to pass on a message before it ends every rank. */
const LAST_WORDS_MS = 200;

export async function joinWorld(launcher: Launcher) {
  checkConnection();
  const tools = await nativeTools().catch(({ reason }: Unavailable) => {
    throw new InputError(`Ranks need the native backend on every machine, and here ${reason}`);
  });
  const library = tools.koffi.load(await tools.compiler.build(librarySource));
  stopForking();
  const open = library.func("const char *open_mpi(const char *name)");
  const reasons: string[] = [];
  const name = launcher.libraries.find((each) => reasons[reasons.push(open(each)) - 1] === null);
  if (!name) {
    throw new InputError(
      `The MPI library cannot be loaded (${reasons[0]}). Add its folder to LD_LIBRARY_PATH, or set SEICHE_MPI to its path.`,
    );
  }
  const place = new Int32Array(2);
  library.func("void start_mpi(void *rank_and_size)")(place);
  const [rank, size] = place;
  if (rank !== launcher.rank || size !== (launcher.size ?? size)) {
    throw new InputError(
      `${name} does not belong to this launcher. Set SEICHE_MPI to the path of the library that does.`,
    );
  }

  const pass = library.func("void pass_bytes(int sends, int peer, void *bytes, int64_t length)");
  const [settle, spoil, raiseFlag, reviewProbe] = [0, 1, 2, 3].map((k): number =>
    library.func("int64_t address_of_call(int k)")(k),
  );
  return {
    rank,
    size,
    tools,
    /** The addresses of the functions that a plan may call. */
    calls: { settle, spoil, raiseFlag, reviewProbe },
    setRoutes: library.func("void set_routes(int64_t transfer, int64_t count, int64_t routes)"),
    send(peer: number, message: unknown): void {
      const bytes = serialize(message);
      pass(1, peer, Float64Array.of(bytes.length), 8);
      pass(1, peer, bytes, bytes.length);
    },
    receive<Message>(peer: number): Message {
      const length = new Float64Array(1);
      pass(0, peer, length, 8);
      const bytes = Buffer.allocUnsafeSlow(length[0]);
      pass(0, peer, bytes, bytes.length);
      return deserialize(bytes);
    },
    /** Since the last call. */
    takeTraffic(): Traffic {
      const counts = new Float64Array(5);
      library.func("void take_traffic(void *counts)")(counts);
      const [waits, joins, messages, bytes, seconds] = counts;
      return { waits, joins, messages, bytes, seconds };
    },
    /** Ends the whole job, for a failure that the other ranks cannot know of. */
    abort(error: unknown): never {
      const isForeseen = error instanceof InputError || error instanceof RunError || "syscall" in Object(error);
      const { message, stack } = Object(error) as Error;
      try {
        writeSync(2, `Rank ${rank} failed: ${(isForeseen ? message : stack) ?? error}\n`);
        Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, LAST_WORDS_MS);
      } finally {
        library.func("void abort_mpi(int code)")(1);
      }
      process.exit(1);
    },
    finish: library.func("void finish_mpi()") as () => void,
  };
}
