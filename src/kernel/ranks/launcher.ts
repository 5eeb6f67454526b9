// What the program that started this process says about it.
import { fstatSync, writeSync } from "node:fs";
import { InputError } from "../../errors.ts";
import { usableCores } from "../cores.ts";

export interface Launcher {
  rank: number;
  /** The number of ranks, where the launcher tells it. */
  size?: number;
  /** The MPI libraries that may belong to it, the likeliest first. */
  libraries: string[];
}

const OPEN_MPI = ["libmpi.so.40", "libmpi.40.dylib"];
/** Intel MPI, MVAPICH and Cray's MPI share MPICH's binary interface, and the second name. */
const MPICH = ["libmpich.so.12", "libmpi.so.12", "libmpi.12.dylib"];

/** Nothing if no MPI launcher started this process, or if SEICHE_MPI is "off". */
export function findLauncher(env = process.env): Launcher | undefined {
  if (env.SEICHE_MPI === "off") return undefined;
  const found = [
    { rank: env.OMPI_COMM_WORLD_RANK, size: env.OMPI_COMM_WORLD_SIZE, libraries: OPEN_MPI },
    { rank: env.PMI_RANK ?? env.PMI_ID, size: env.PMI_SIZE, libraries: MPICH },
    { rank: env.PMIX_RANK, size: env.SLURM_STEP_NUM_TASKS, libraries: [...OPEN_MPI, ...MPICH] },
  ].find(({ rank }) => rank !== undefined);
  return (
    found && {
      rank: Number(found.rank),
      size: found.size === undefined ? undefined : Number(found.size),
      libraries: env.SEICHE_MPI ? [env.SEICHE_MPI] : found.libraries,
    }
  );
}

/** A rank of MPI takes one thread, unless it is a task to which `srun -c` has given more. */
export function usualThreads(env = process.env, cores = usableCores(env)): number {
  const launcher = findLauncher(env);
  const isTask = env.SLURM_CPUS_PER_TASK && Number(env.SLURM_STEP_NUM_TASKS) === launcher?.size;
  return !launcher || isTask ? cores : 1;
}

/**
 * Without an MPI plugin, each task of an `srun` would run the whole case. A batch script is one process, though it has
 * SLURM_NTASKS, and so is the shell of `srun --pty`.
 */
export function refuseLoneTasks(env = process.env): void {
  if (env.SEICHE_MPI === "off" || findLauncher(env)) return;
  const [task, tasks] = [Number(env.SLURM_PROCID ?? 0), Number(env.SLURM_STEP_NUM_TASKS ?? 1)];
  if (!(task > 0 || (tasks > 1 && env.SLURM_PTY_PORT === undefined))) return;
  throw new InputError(
    `Slurm started ${tasks > 1 ? tasks : "several"} tasks without MPI, and each would run the whole case. ` +
      "Add --mpi=pmix or --mpi=pmi2 to srun, or take --ntasks=1. If each task has its own --out, set SEICHE_MPI=off.",
  );
}

/** MPICH's launcher hands each rank an open socket. */
function findSocket(): number | undefined {
  try {
    return fstatSync(Number(process.env.PMI_FD)).isSocket() ? Number(process.env.PMI_FD) : undefined;
  } catch {
    return undefined;
  }
}

/** MPICH's launcher would let the other ranks wait for ever for one that has ended before it joined them. */
export function tellLauncherToAbort(code: number): void {
  const socket = findSocket();
  if (socket !== undefined) writeSync(socket, `cmd=abort exitcode=${code}\n`);
}

/** A Node program between the launcher and this one does not pass that socket on. */
export function checkConnection(): void {
  if (process.env.PMI_FD === undefined || findSocket() !== undefined) return;
  throw new InputError(
    "The connection to MPI's launcher was lost on the way, as happens through npx, npm and tsx. " +
      "Let the launcher start seiche itself, or add -pmi-port to mpirun.",
  );
}
