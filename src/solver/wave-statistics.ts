// Averages of the waves at every node, from some time to the end of the run.
import { type Device, kernel } from "../kernel/program.ts";
import { parameters, Table } from "../kernel/table.ts";
import { depthOf } from "../physics/water.ts";
import type { Flow } from "../step/flow.ts";

/** With a `period`, the time from `from` to the end of the run is a whole number of periods. */
export interface WaveWindow {
  from: number;
  period?: number;
}

/** NaN where the ground stayed dry. Dry moments count with the level of the bed. */
export interface WaveMaps {
  /** The mean level above sea level. */
  setup: Float64Array;
  /** Four standard deviations of the level. */
  significantHeight: Float64Array;
  /** The mean discharge over the mean depth. */
  currentU: Float64Array;
  currentV: Float64Array;
  /** With a period: the mean of each period's range of levels, and the amplitudes of the first harmonics. */
  height?: Float64Array;
  harmonic1?: Float64Array;
  harmonic2?: Float64Array;
  harmonic3?: Float64Array;
}

const harmonics = [1, 2, 3].map((n) => ({ n, cos: `cos${n}`, sin: `sin${n}` }));

export function createWaveStatistics(flow: Flow, nodes: number, { from, period }: WaveWindow) {
  const window = parameters("waveWindow", { from, frequency: period ? 1 / period : 0 });
  // `weight` is the part of this step that lies in the window. `turn` is the phase at its end, within one period.
  const timer = new Table("waveTimer", 1, ["weight", "total", "turn", "isFirst", "isNewPeriod", "periods"], {
    state: true,
  });
  const waveColumns = harmonics.flatMap(({ cos, sin }) => [cos, sin]);
  const phases = new Table("wavePhases", 1, waveColumns);
  // Levels count from each node's first in the window, so that a raised level does not drown the variance in f32.
  const sums = new Table("waveSums", nodes, ["first", "level", "square", "depth", "qx", "qy"], { state: true });
  const ranges = new Table("waveRanges", nodes, ["crest", "trough", "sum"], { state: true });
  const fourier = new Table("waveFourier", nodes, waveColumns, { state: true });

  const tick = kernel("waveTimer", 1, () => {
    const [{ time, dt }, { from, frequency }, before] = [flow.clock[0], window[0], timer[0]];
    const weight = Math.max(0, Math.min(dt, time + dt - from));
    const turned = before.turn + frequency * weight;
    const isNewPeriod = Math.floor(turned);
    const turn = turned - isNewPeriod;
    const isFirst = before.total > 0 ? 0 : 1;
    timer[0] = {
      weight,
      total: before.total + weight,
      turn,
      isFirst,
      isNewPeriod,
      periods: before.periods + isNewPeriod,
    };
    for (const { n, cos, sin } of harmonics) {
      phases[0][cos] = weight * Math.cos(2 * Math.PI * n * turn);
      phases[0][sin] = weight * Math.sin(2 * Math.PI * n * turn);
    }
  });

  const add = kernel("waveSums", nodes, (i) => {
    const { weight, isFirst, isNewPeriod } = timer[0];
    if (weight === 0) return;
    const [water, before] = [flow.water[i], sums[i]];
    const first = isFirst > 0 ? water.eta : before.first;
    const level = water.eta - first;
    const depth = weight * depthOf(water);
    sums[i] = {
      first,
      level: before.level + weight * level,
      square: before.square + weight * level * level,
      depth: before.depth + depth,
      qx: before.qx + depth * water.u,
      qy: before.qy + depth * water.v,
    };
    if (!period) return;
    const [crest, trough] = [Math.max(ranges[i].crest, level), Math.min(ranges[i].trough, level)];
    const { sum } = ranges[i];
    ranges[i] = isNewPeriod > 0 ? { crest: level, trough: level, sum: sum + crest - trough } : { crest, trough, sum };
    for (const column of waveColumns) fourier[i][column] += level * phases[0][column];
  });

  async function read(device: Device): Promise<WaveMaps | undefined> {
    const { total, turn, periods } = await device.read(timer);
    const [duration] = total;
    if (duration === 0) return undefined;
    const { first, level, square, depth, qx, qy } = await device.read(sums);
    const { dryDepth } = await device.read(flow.scales);
    const map = (value: (i: number) => number): Float64Array =>
      depth.map((sum, i) => (sum > duration * dryDepth[0] ? value(i) : Number.NaN));
    const maps = {
      setup: map((i) => first[i] + level[i] / duration),
      significantHeight: map((i) => 4 * Math.sqrt(Math.max(0, square[i] / duration - (level[i] / duration) ** 2))),
      currentU: map((i) => qx[i] / depth[i]),
      currentV: map((i) => qy[i] / depth[i]),
    };
    if (!period) return maps;
    const [{ crest, trough, sum }, parts] = [await device.read(ranges), await device.read(fourier)];
    // Rounding may leave the last period just short of its end.
    const open = Math.round(turn[0]);
    const [harmonic1, harmonic2, harmonic3] = harmonics.map(({ cos, sin }) =>
      map((i) => (2 * Math.hypot(parts[cos][i], parts[sin][i])) / duration),
    );
    const height = map((i) => (sum[i] + open * (crest[i] - trough[i])) / (periods[0] + open));
    return { ...maps, height, harmonic1, harmonic2, harmonic3 };
  }

  return { steps: [tick, add], read };
}
