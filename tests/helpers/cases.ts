import { mkdirSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { expect } from "vitest";
import { InputError } from "../../src/errors.ts";
import { scratchFolder } from "./scratch.ts";

/** A folder that holds the given files, and goes when the test ends. */
export function scratch(files = {}) {
  const folder = scratchFolder();
  for (const [name, text] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), text);
  }
  return folder;
}

export const basin = { mesh: { rectangle: { x: [0, 10], y: [0, 4] }, size: 0.5 }, bed: -1, time: { end: 1 } };

/** The message with which a promise is refused as bad input. */
export async function refusal(promise) {
  const error = await promise.then(
    () => "accepted",
    (reason) => reason,
  );
  expect(error).toBeInstanceOf(InputError);
  return error.message;
}
