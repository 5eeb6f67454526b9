// PROJ's C interface (proj.org/development/reference), in WebAssembly, with its database of systems and datum shifts.
// The package's own wrapper is asynchronous and may fetch grids, so its compiled module is called directly.
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { pathToFileURL } from "node:url";
import type { Point } from "../mesh/mesh.ts";

/** A pointer to one of PROJ's objects. 0 is none. */
export type Handle = number;
/** A list of texts is passed as PROJ's options are, with a null at its end. */
type Argument = number | string | string[];

export interface Proj {
  /** Calls `proj_NAME`, with the context before these arguments. Gives 0 if it fails. */
  call(name: string, ...rest: Argument[]): Handle;
  /** The same for a function that gives text. Empty if it fails. */
  text(name: string, ...rest: Argument[]): string;
  /** A point that has no image gives infinity or NaN. */
  applied(operation: Handle, direction: 1 | -1): (x: number, y: number) => Point;
}

type Compiled = Record<`_${string}`, (...words: number[]) => number> & {
  FS: { writeFile(path: string, bytes: Uint8Array, options: object): void };
  HEAPF64: Float64Array;
  UTF8ToString(pointer: number): string;
  stringToNewUTF8(text: string): number;
  setValue(pointer: number, value: number, type: "*"): void;
  stackSave(): number;
  stackRestore(pointer: number): void;
};

async function start(): Promise<Proj> {
  const entry = pathToFileURL(createRequire(import.meta.url).resolve("proj-wasm"));
  const { default: instantiate } = await import(new URL("proj-emscripten.js", entry).href);
  const wasm: Compiled = await instantiate({ printErr: () => undefined });
  wasm.FS.writeFile("/proj.db", readFileSync(new URL("proj.db", entry)), { canOwn: true });
  const [stack, coordinate] = [wasm.stackSave(), wasm._malloc(32)];
  let context = 0;
  function renewContext(): void {
    wasm.stackRestore(stack);
    context = wasm._proj_context_create();
    call("context_set_database_path", "/proj.db", 0, 0);
  }

  function call(name: string, ...rest: Argument[]): Handle {
    const held: number[] = [];
    function wordOf(argument: Argument): number {
      if (typeof argument === "number") return argument;
      const pointer = Array.isArray(argument) ? wasm._malloc(4 * argument.length + 4) : wasm.stringToNewUTF8(argument);
      held.push(pointer);
      if (Array.isArray(argument)) {
        for (const [k, word] of [...argument.map(wordOf), 0].entries()) wasm.setValue(pointer + 4 * k, word, "*");
      }
      return pointer;
    }
    try {
      return wasm[`_proj_${name}`](context, ...rest.map(wordOf));
    } catch (error) {
      // This build does not catch its own C++ exceptions, so they arrive here with nothing unwound.
      if (!("excPtr" in Object(error))) throw error;
      renewContext();
      return 0;
    } finally {
      for (const pointer of held) wasm._free(pointer);
    }
  }

  const applied: Proj["applied"] = (operation, direction) => (x, y) => {
    const at = coordinate / 8;
    wasm.HEAPF64.set([x, y, 0, Infinity], at); // no height, and no epoch
    wasm._proj_trans_array(operation, direction, 1, coordinate);
    return [wasm.HEAPF64[at], wasm.HEAPF64[at + 1]];
  };

  renewContext();
  return { call, text: (name, ...rest) => wasm.UTF8ToString(call(name, ...rest)), applied };
}

let started: Promise<Proj> | undefined;

export function loadProj(): Promise<Proj> {
  started ??= start();
  return started;
}
