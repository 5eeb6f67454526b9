import { spawn, spawnSync } from "node:child_process";
import { join } from "node:path";
import { test } from "vitest";
import { scratch } from "../../helpers/cases.ts";
import { cases } from "./cases.ts";

/** Everything stays on this machine: in shared memory, or on the loopback interface. */
const launchers = {
  "Open MPI": {
    program: "mpirun.openmpi",
    flags: "--allow-run-as-root --oversubscribe --bind-to none --mca pml ob1 --mca oob_tcp_if_include lo",
    memory: { OMPI_MCA_btl: "self,vader" },
    tcp: { OMPI_MCA_btl: "self,tcp", OMPI_MCA_btl_tcp_if_include: "lo" },
  },
  MPICH: {
    program: "mpirun.mpich",
    flags: "-launcher fork -hosts 127.0.0.1 -iface lo",
    memory: { UCX_TLS: "self,sm" },
    tcp: { UCX_TLS: "self,tcp", UCX_NET_DEVICES: "lo", MPIR_CVAR_NOLOCAL: "1" },
  },
};

const missing = Object.values(launchers).filter(({ program }) => spawnSync(program, ["--version"]).status !== 0);
/** Without both, the tests of MPI are skipped, aloud. In CI that is a failure. */
const hasMpi = missing.length === 0;
if (!hasMpi) {
  const reason = `There is no ${missing.map(({ program }) => program).join(" or ")}.`;
  if (process.env.CI) throw new Error(reason);
  console.warn(`Skipping the tests of MPI. ${reason} Install Debian's openmpi-bin and mpich.`);
}

export const withMpi = test.skipIf(!hasMpi);

const river = { ...cases.river, output: { ...cases.river.output, every: 0.5, csv: true } };
export const riverFile = () => join(scratch({ "river.json": JSON.stringify(river) }), "river.json");

export function mpirun(name, transport, args) {
  const launcher = launchers[name];
  const env = { ...process.env, ...launcher[transport] };
  const child = spawn(launcher.program, [...launcher.flags.split(" "), ...args.map(String)], {
    env,
    stdio: ["ignore", "pipe", "pipe"],
    timeout: 110_000,
  });
  const texts = { stdout: "", stderr: "" };
  for (const stream of ["stdout", "stderr"]) {
    child[stream].on("data", (text) => {
      texts[stream] += text;
    });
  }
  return new Promise((resolve) => child.on("close", (code) => resolve({ code, hung: child.killed, ...texts })));
}
