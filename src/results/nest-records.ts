// The files of `output.nests`, which grow as a run goes.
import { statSync } from "node:fs";
import { join } from "node:path";
import { flushFile } from "../io/atomic.ts";
import { createNestFile, type NestWater, nestFile } from "../io/nest-file.ts";
import { type Nest, sampledPoints } from "../setup/nests.ts";
import type { PreparedCase } from "../setup/prepare.ts";
import { columnsOf, type GaugeSamples } from "../solver/gauges.ts";
import type { Folder } from "./folder.ts";
import { gaugeQuantities } from "./result.ts";
import { createResampler } from "./timing.ts";

/** How far a file had come at a checkpoint, with the sample of the last step. JSON has null for NaN. */
export interface NestProgress {
  file: string;
  bytes: number;
  count: number;
  last: { time: number; row: (number | null)[] };
}

const WIDTH = gaugeQuantities.length;

function recordNest(folder: Folder, nest: Nest, end: number, from?: NestProgress) {
  const name = nestFile(nest.name);
  const open = (at: string) => createNestFile(join(at, name), nest.points, from?.count);
  const file = from ? open(folder.path) : folder.publish(open);
  const sampled = sampledPoints(nest);
  const width = WIDTH * sampled.length;
  let count = from?.count ?? 0;
  let last = from && { time: from.last.time, row: Float64Array.from(from.last.row, (value) => value ?? Number.NaN) };
  const resample = createResampler(nest.every, end, width, last);
  const columns = gaugeQuantities.map((quantity) => [quantity, nest.points.x.map(() => Number.NaN)]);
  const water: NestWater = Object.fromEntries(columns);
  return {
    points: sampled.length,
    async append(steps: GaugeSamples): Promise<void> {
      const { times, values } = resample(steps);
      for (const [row, time] of times.entries()) {
        gaugeQuantities.forEach((quantity, j) => {
          for (let k = 0; k < sampled.length; k++) water[quantity][sampled[k]] = values[row * width + WIDTH * k + j];
        });
        await file.append(time, water);
        count++;
      }
      if (steps.times.length > 0) last = { time: steps.times[steps.times.length - 1], row: steps.values.slice(-width) };
    },
    flush(): NestProgress {
      const path = join(folder.path, name);
      flushFile(path);
      return {
        file: name,
        bytes: statSync(path).size,
        count,
        last: { time: last?.time ?? 0, row: [...(last?.row ?? [])] },
      };
    },
    close: file.close,
  };
}

export type NestRecorder = ReturnType<typeof recordNests>;

export function recordNests(folder: Folder, { nests, case: { spec } }: PreparedCase, from: NestProgress[] = []) {
  const earlier = ({ name }: Nest) => from.find(({ file }) => file === nestFile(name));
  const records = nests.map((nest) => recordNest(folder, nest, spec.time.end, earlier(nest)));
  return {
    /** Takes the samples of the problem's probes. */
    async append(probes: GaugeSamples): Promise<void> {
      let first = 0;
      for (const { points, append } of records) {
        await append(columnsOf(probes, first, first + points));
        first += points;
      }
    },
    /** Puts the files on the disk, for a checkpoint. */
    flush: (): NestProgress[] | undefined => (records.length > 0 ? records.map(({ flush }) => flush()) : undefined),
    close(): void {
      for (const { close } of records) close();
    },
  };
}
