// Two MPI ranks beside one process, and what passes between ranks. Everything stays on this machine.
import { spawnSync } from "node:child_process";
import { fileURLToPath } from "node:url";

const JOB = fileURLToPath(new URL("./ranks-job.js", import.meta.url));
const OPEN_MPI =
  "--allow-run-as-root --oversubscribe --bind-to core:overload-allowed,if-supported --mca pml ob1 --mca oob_tcp_if_include lo";
const MPICH = "-bind-to core -launcher fork -hosts 127.0.0.1 -iface lo";
const launchers = [
  {
    name: "Open MPI",
    programs: ["mpirun.openmpi", "mpirun"],
    signature: /Open MPI|OpenRTE/,
    memory: `${OPEN_MPI} --mca btl self,vader`,
    tcp: `${OPEN_MPI} --mca btl self,tcp --mca btl_tcp_if_include lo`,
  },
  {
    name: "MPICH",
    programs: ["mpirun.mpich", "mpirun"],
    signature: /HYDRA/,
    memory: `${MPICH} -genv UCX_TLS self,sm`,
    tcp: `${MPICH} -genv UCX_TLS self,tcp -genv UCX_NET_DEVICES lo -genv MPIR_CVAR_NOLOCAL 1`,
  },
];

/** The arguments of a launcher's `program` that start Node on some ranks. */
export const launching = (launcher, transport, ranks) => [
  ...launcher[transport].split(" "),
  ...["-n", String(ranks), process.execPath],
];

function launch(launcher, transport, ranks, task) {
  const args = [...launching(launcher, transport, ranks), JOB, task];
  const { status } = spawnSync(launcher.program, args, { stdio: ["ignore", "inherit", "inherit"] });
  if (status !== 0) throw new Error(`${launcher.program} ${args.join(" ")} failed.`);
}

export const findLaunchers = () =>
  launchers.flatMap((launcher) => {
    const isIt = (program) => launcher.signature.test(spawnSync(program, ["--version"]).stdout ?? "");
    const program = launcher.programs.find(isIt);
    return program ? [{ ...launcher, program }] : [];
  });

export function benchRanks() {
  const found = findLaunchers();
  if (found.length === 0) {
    console.log("Ranks: skipped, since there is no mpirun. Install Open MPI or MPICH.");
    return;
  }
  for (const launcher of found) {
    console.log(`Two ranks of ${launcher.name}, in shared memory`);
    for (const task of [launcher === found[0] ? "speeds" : "speed", "latency"]) launch(launcher, "memory", 2, task);
    console.log(`Two ranks of ${launcher.name}, over loopback TCP`);
    for (const task of ["speed", "latency"]) launch(launcher, "tcp", 2, task);
  }
  console.log("What a rank holds, and sends in a step");
  for (const ranks of [2, 8]) launch(found[0], "memory", ranks, "halos");
}
