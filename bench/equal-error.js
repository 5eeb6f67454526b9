// Error against time on three flows of known depth, and the time that seiche takes to match each of ANUGA's errors.
import { anugaAdvice, anugaModes, hasAnuga, runAnuga } from "./anuga.js";
import { inTurns, median, timeAt, timeRun, withRange } from "./measure.js";
import { discretise, errorOf, problems, schemes } from "./problems.js";

const COARSEST = 1250;
const FINEST = 1_000_000;

/** Runs once, for the error. `again(threads)` repeats the run. */
async function enter(name, flow, triangles, runOn, scheme) {
  const problem = await discretise(flow, triangles, scheme);
  const again = (threads) => runOn(problem, threads);
  return { name, triangles, error: errorOf(flow, (await again(1)).fields), again };
}

async function contest(title, flow, rounds) {
  const peers = [];
  for (const triangles of flow.triangles) {
    for (const algorithm of anugaModes) {
      const runOn = ({ mesh }, threads) => runAnuga(mesh, flow.solution, flow.end, { algorithm, threads });
      peers.push(await enter(`ANUGA ${algorithm}`, flow, triangles, runOn));
    }
  }
  const finest = flow.triangles.at(-1);
  const least = Math.min(...peers.map(({ error }) => error));
  const ladders = {};
  for (const [name, scheme] of Object.entries(schemes)) {
    const runs = [];
    const isEnough = (triangles) => (hasAnuga ? runs.at(-1)?.error <= least || triangles > FINEST : triangles > finest);
    for (let triangles = COARSEST; !isEnough(triangles); triangles *= 2) {
      runs.push(
        await enter(name, flow, triangles, (problem, threads) => timeRun(problem, flow.end, { threads }), scheme),
      );
    }
    ladders[name] = runs;
  }

  const entries = [...peers, ...Object.values(ladders).flat()];
  const paired = entries.filter((entry) => !peers.includes(entry) || entry.triangles === finest);
  const times = await inTurns(rounds, [
    ...entries.map((entry) => async () => (await entry.again(1)).cpu),
    ...paired.map((entry) => async () => (await entry.again(2)).seconds),
  ]);
  const onOne = (entry) => times[entries.indexOf(entry)];
  const onTwo = (entry) => times[entries.length + paired.indexOf(entry)];

  console.log(
    `${title}: mean error of depth [m]; CPU seconds on one thread, wall seconds on two; median and range of ${rounds}`,
  );
  for (const entry of entries) {
    const what = `${entry.name.padEnd(15)}${String(entry.triangles).padStart(8)}  ${entry.error.toExponential(2)}`;
    console.log(
      `  ${what}  ${withRange(onOne(entry)).padEnd(34)}${paired.includes(entry) ? withRange(onTwo(entry)) : ""}`,
    );
  }
  if (!hasAnuga) return;
  console.log("  Times less than ANUGA's best mode, at that mode's own error:");
  const races = [
    ...flow.triangles.map((triangles) => [triangles, "one thread", onOne]),
    [finest, "two threads", onTwo],
  ];
  for (const [triangles, threads, timesOf] of races) {
    const timeOf = (entry) => median(timesOf(entry));
    const leads = Object.entries(ladders).map(([name, runs]) => {
      const [closest] = peers
        .filter((peer) => peer.triangles === triangles)
        .map((peer) => ({ peer, lead: timeOf(peer) / timeAt(peer.error, runs, timeOf) }))
        .sort((a, b) => a.lead - b.lead);
      return `${name} ${closest.lead.toFixed(1)} (${closest.peer.name.slice(6)})`;
    });
    console.log(`    ANUGA on ${triangles} triangles, ${threads}: ${leads.join("; ")}`);
  }
}

export async function benchEqualError({ rounds }) {
  for (const [title, flow] of Object.entries(problems)) await contest(title, flow, rounds);
  if (!hasAnuga) console.log(anugaAdvice);
}
