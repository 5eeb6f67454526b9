// Frames that are large enough to be written by another thread, on a disk that is slow or full.
import { join } from "node:path";
import { expect, onTestFinished, test, vi } from "vitest";
import { readCheckpointFile } from "../../src/io/checkpoint-file.ts";
import { openResults } from "../../src/io/ugrid-reader.ts";
import { scratch } from "../helpers/cases.ts";
import { beach, copyAsKilled, expectSameFiles, run } from "../helpers/resuming.ts";

/** `before` is called ahead of each write in the background, which takes half of a record or what is left of it. */
const disk = vi.hoisted(() => ({ before: undefined }));
vi.mock("node:fs", async (original) => {
  const fs = await original();
  const write = (file, bytes, offset, length, position, done) =>
    Promise.resolve()
      .then(() => disk.before?.())
      .then(() => fs.writeSync(file, bytes, offset, Math.min(length, Math.ceil(bytes.length / 2)), position))
      .then((bytesWritten) => done(null, { bytesWritten }), done);
  return { ...fs, write };
});
function onDisk(before) {
  disk.before = before;
  onTestFinished(() => {
    disk.before = undefined;
  });
}

const source = {
  ...beach,
  mesh: { ...beach.mesh, size: 0.07 },
  time: { end: 0.03 },
  output: { ...beach.output, every: 0.01, checkpoint: 0.02 },
};
const framesIn = (folder) => openResults(join(folder, "fields.nc")).times.length;

test("steps go on while a frame is written, and it counts only once it is whole", async () => {
  const out = scratch();
  let release = () => {};
  const released = new Promise((resolve) => {
    release = resolve;
  });
  let writes = 0;
  onDisk(() => ++writes === 4 && released);
  const counts = [];
  function onProgress({ time }) {
    if (time < 0.01 || counts.length > 0) return;
    counts.push(framesIn(out));
    release();
  }
  await run(source, { out, onProgress });
  expect([...counts, framesIn(out)]).toEqual([1, 4]);
});

test("a full disk stops the run with its message, and no checkpoint counts on the frame that was lost", async () => {
  const [whole, out, killed] = [scratch(), scratch(), scratch()];
  await run(source, { out: whole });
  let writes = 0;
  onDisk(() => {
    if (++writes < 8) return new Promise((resolve) => setTimeout(resolve, 5));
    copyAsKilled(out, killed);
    throw Object.assign(new Error("full"), { code: "ENOSPC" });
  });
  await expect(run(source, { out })).rejects.toThrow(/no room for the results .*ENOSPC/);
  disk.before = undefined;
  for (const folder of [out, killed]) {
    expect([framesIn(folder), readCheckpointFile(join(folder, "checkpoint.bin")).header.frames]).toEqual([3, 3]);
    await run(source, { out: folder, resume: true });
    expectSameFiles(folder, whole);
  }
});
