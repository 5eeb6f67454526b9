// node local-steps-job.js THREADS, alone or under mpirun: the first 40 minutes of the bays, as wall seconds and a digest.
import { createHash } from "node:crypto";
import { acrossRanks } from "../dist/kernel/ranks/job.js";

await acrossRanks(async () => {
  const { problemOf, timeRun } = await import("./measure.js");
  const { bays120 } = await import("./tohoku-cases.js");
  const { seconds, fields } = await timeRun(await problemOf(bays120), 2400, { threads: Number(process.argv[2]) });
  console.log(JSON.stringify({ seconds, digest: createHash("sha256").update(fields.eta).digest("hex") }));
});
