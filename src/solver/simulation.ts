import { InputError, RunError } from "../errors.ts";
import type { Backend, Device } from "../kernel/program.ts";
import type { SolverCounts } from "../operators/solver-counts.ts";
import type { LineTotals } from "../step/meter.ts";
import { type Assembly, assemble } from "./assemble.ts";
import { type Batch, createBatches, type Span } from "./batches.ts";
import { endOfSpan, LONGEST_BATCH, TICKS } from "./clock.ts";
import { mostCourant } from "./fixed-step.ts";
import type { WorkForecast } from "./forecast.ts";
import { fromFormat1 } from "./format-1.ts";
import { columnsOf, type GaugeSamples, gaugeValues, joinRows, type Rows, sliceRows } from "./gauges.ts";
import { bookLines, lineQuantities, noFlowYet } from "./lines.ts";
import type { Maxima } from "./maxima.ts";
import type { Problem } from "./problem.ts";
import { type Fields, Readings } from "./readings.ts";
import { type Values, writeWater } from "./set-water.ts";
import { readState, type SavedState, stateTables, writeState } from "./state.ts";
import type { Stepping } from "./stepping.ts";
import { sweepUp } from "./sweep.ts";

export type { Fields, GaugeSamples, Maxima };

const show = (value: number): number => Number(value.toPrecision(7));

/** Only a simulation that `isSettable` builds the kernel that `set` needs. */
export async function createSimulation(problem: Problem, backend: Backend, isSettable = false): Promise<Simulation> {
  await sweepUp(problem.mesh.x.length);
  const parts = assemble(problem, backend.precision, backend.name === "gpu");
  await sweepUp(parts.nodes);
  const { program, begin, checks, clock, step } = parts;
  const others = [...program.others, ...(isSettable ? [program.lookAtSetWater] : [])];
  const steps = [...others, ...begin, ...checks, { flag: clock.ticks, most: 1, steps: step }];
  const device = await (parts.alarm?.watching(backend) ?? backend).load(steps, parts.nodes, parts.expectedSteps);
  parts.shedFaces();
  for (const often of [[{ flag: clock.ticks, most: LONGEST_BATCH, steps: step }], checks, [parts.gauges.sample]]) {
    await device.prepare?.(often);
  }
  await sweepUp(parts.nodes);
  await program.begin(device);
  await device.run(begin);
  const simulation = new Simulation(problem, parts, device);
  if (problem.step) await simulation.refuseUnstableStep();
  return simulation;
}

export class Simulation extends Readings {
  /** Those of the clock. With local steps, each ends the step of some of the nodes. */
  steps = 0;
  /** How many times a node has been updated. */
  nodeSteps = 0;
  /** The least depth of any node after any step. */
  minDepth: number;
  /** The volume [m³] that has come in, through the boundaries, from sources and by `set`. */
  inflow = 0;
  /** The part of that from sources; the volume made by lifting levels to the bed; how often a node's speed was capped. */
  tally: SavedState["counters"]["tally"] = { sources: 0, clipped: 0, speedCaps: 0 };
  /** What has passed each of the problem's lines. */
  lines: LineTotals[];
  /** Why no further step can be taken. */
  failure: RunError | undefined;
  readonly nodes: number;
  readonly nodesPerRank: number[] | undefined;
  readonly bytes: number;
  readonly stepping: Stepping;
  readonly thresholds: { floodDepth: number; arrival: number };
  private span = { start: 0, end: 0, done: TICKS };
  private readonly runBatches: (span: Span) => Promise<Batch[]>;
  /** No step may pass over these: the ground changes its speed at each frame of an earthquake, and a force may jump. */
  private readonly stops: number[];
  /** The gauges' log after the last step. */
  private lastRows: Rows | undefined;
  private readonly solved = { solves: 0, iterations: 0, largest: 0 };

  constructor(problem: Problem, parts: Assembly, device: Device) {
    super(problem, parts, device);
    this.runBatches = createBatches(problem, parts, device);
    this.lines = problem.lines?.map(noFlowYet) ?? [];
    const jumps = problem.forces?.flatMap(({ stops = [] }) => stops) ?? [];
    this.stops = [...(problem.uplift?.times ?? []), ...jumps].sort((a, b) => a - b);
    this.stepping = parts.stepping;
    this.nodes = parts.nodes;
    this.nodesPerRank = device.nodesPerRank;
    this.bytes = device.bytes;
    this.minDepth = parts.minDepth;
    this.thresholds = { floodDepth: parts.thresholds.floodDepth, arrival: parts.thresholds.arrival };
  }

  /**
   * Takes one batch of steps towards `until`, and lands on it exactly; call again while `time` is short of it.
   * Gives the gauges after each step, and the first time at the start too. After a RunError the fields can still be read.
   */
  async advance(
    until: number,
  ): Promise<GaugeSamples & { probes: GaugeSamples; bodies?: GaugeSamples; lines?: GaugeSamples }> {
    if (this.failure) throw this.failure;
    if (!(until > this.time)) throw new RangeError(`Cannot advance from t = ${this.time} s to t = ${until} s`);
    const { device } = this;
    const { clock, gauges } = this.parts;
    const end = endOfSpan(this.time, until, this.stops);
    if (end !== this.span.end) {
      this.span = { start: this.time, end, done: 0 };
      this.startSpan(this.time, end);
    }
    if (!this.lastRows) {
      clock.startBatch(device, this.span.done);
      await device.run([gauges.sample]);
      this.lastRows = await gauges.read(device, 1);
    }
    // The first call gives the start too.
    const skipped = this.steps === 0 ? 0 : 1;
    const times = [this.time];
    const batches = await this.runBatches(this.span);
    for (const batch of batches) times.push(...this.book(batch));
    const rows = joinRows([this.lastRows, ...batches.map((batch) => batch.rows)]);
    this.lastRows = sliceRows(rows, rows.eta.length - gauges.sample.count);
    const all = gaugeValues(gauges.waterOf(rows, times), this.problem.seaLevel, this.thresholds.floodDepth);
    const values = all.subarray((skipped * all.length) / times.length);

    const { culprit, counts } = batches[batches.length - 1];
    const taken = times.length - 1;
    const bodies = this.parts.bodies && {
      times: Float64Array.from(times.slice(1)),
      values: await this.parts.bodies.samples(device, taken),
    };
    const lines = this.parts.lineLog && {
      times: Float64Array.from(times.slice(skipped)),
      values: bookLines(this.lines, batches, times).subarray(skipped * this.lines.length * lineQuantities.length),
    };
    const unsolved =
      (counts && this.countSolves(counts)) ?? (await this.parts.bodies?.failure(device, show(this.time)));
    if (culprit >= 0) this.failure = await this.describeFailure(culprit);
    else if (unsolved) this.failure = unsolved;
    else if (this.time === until) await this.checkLastStep();
    // The samples before a failure are handed over first, unless no further call would come.
    if (this.failure && (taken === 0 || this.time === until)) throw this.failure;
    const samples = { times: Float64Array.from(times.slice(skipped)), values };
    const { length } = this.problem.gauges;
    return { ...columnsOf(samples, 0, length), probes: columnsOf(samples, length), bodies, lines };
  }

  private startSpan(start: number, end: number): void {
    this.parts.clock.startSpan(this.device, start, end, this.problem.scheme.cfl);
    this.parts.fixedClock?.startSpan(this.device, start, end);
  }

  /** Adds up what a batch has logged, and gives the time after each of its steps. */
  private book({ taken, ticks, budget }: Batch): number[] {
    const { span } = this;
    this.steps += taken;
    return Array.from({ length: taken }, (_, k) => {
      span.done += ticks.step[k];
      this.time = span.done === TICKS ? span.end : span.start + (span.done / TICKS) * (span.end - span.start);
      this.nodeSteps += ticks.updated[k];
      this.inflow += budget.inflow[k];
      for (const name of ["sources", "clipped", "speedCaps"] as const) this.tally[name] += budget[name][k];
      this.minDepth = Math.min(this.minDepth, budget.minDepth[k]);
      return this.time;
    });
  }

  /** With a dispersive model: how many iterations its solves have taken. */
  get iterations(): { mean: number; largest: number } | undefined {
    const { solves, iterations, largest } = this.solved;
    return this.parts.solver && { mean: iterations / Math.max(1, solves), largest };
  }

  /** Adds up the solves of the last batch, and gives the error if one failed. */
  private countSolves({ solves, iterations, largest, failures }: SolverCounts): RunError | undefined {
    this.solved.solves += solves;
    this.solved.iterations += iterations;
    this.solved.largest = Math.max(this.solved.largest, largest);
    if (failures === 0) return undefined;
    return new RunError(
      `The solve for dispersion did not converge in ${largest} iterations, in the step to t = ${show(this.time)} s. ` +
        "Raise model.maxIterations or model.tolerance, or use longer edges where the water is deep.",
    );
  }

  /** A fault is found at the start of the next step, and the last step has none. */
  private async checkLastStep(): Promise<void> {
    // On a GPU each step has seen that its water is finite. Water that is only too fast can wait for the step that follows.
    if (this.parts.onGpu && this.time < (this.problem.end ?? 0)) return;
    await this.device.run(this.parts.checks);
    const { culprit } = await this.parts.clock.progress(this.device);
    if (culprit >= 0) this.failure = await this.describeFailure(culprit);
  }

  /** What to tell the user if the fixed step is unstable for the water at which `checks` have last looked. */
  private async describeUnstableStep(): Promise<string | undefined> {
    const { step = 0 } = this.problem;
    const [rate] = (await this.device.read(this.parts.clock.fastest)).rate;
    const longest = mostCourant(this.problem) / rate;
    if (!(longest < step * (1 + 1e-6) && rate < this.parts.thresholds.fastestRate)) return undefined;
    const vertex = (await this.vertexThatAsks(rate)) ?? 0;
    const { x, y } = await this.wholeFields();
    return (
      `time.step is ${show(step)} s, but at t = ${show(this.time)} s the water at (${show(x[vertex])}, ${show(y[vertex])}) ` +
      `is stable only up to ${Number(longest.toPrecision(4))} s. Lower time.step, or remove it.`
    );
  }

  /** Before a run. It closes the simulation that it refuses. */
  async refuseUnstableStep(): Promise<void> {
    await this.firstStep();
    const fault = await this.describeUnstableStep();
    if (!fault) return;
    this.close();
    throw new InputError(fault);
  }

  /** What to tell the user if a part of their own has stopped the run. */
  private async describeFaultOfPart(): Promise<string | undefined> {
    const fault = await this.parts.alarm?.read(this.device);
    if (!fault) return undefined;
    const { x, y, depth } = await this.wholeFields();
    const [vertex, { name } = { name: fault.kind }] = [
      this.parts.vertexOfNode[fault.node],
      this.problem.ownParts?.[fault.kind],
    ];
    return (
      `The ${fault.kind}${name === fault.kind ? "" : ` ${name}`} returned NaN or an infinity at (${show(x[vertex])}, ${show(y[vertex])}), ` +
      `in the step from t = ${show(this.time)} s, where the depth is ${show(depth[vertex])} m. ` +
      "Look in it for 0 / 0 and for the root of a negative number: depths and differences may be zero."
    );
  }

  private async describeFailure(node: number): Promise<RunError> {
    const ofPart = await this.describeFaultOfPart();
    if (ofPart) return new RunError(ofPart);
    const unstable = this.problem.step && (await this.describeUnstableStep());
    if (unstable) return new RunError(unstable);
    const { x, y, depth, u, v } = await this.wholeFields();
    const vertex = this.parts.vertexOfNode[node];
    return new RunError(
      `The run blew up at t = ${show(this.time)} s, after ${this.steps} steps, at (${show(x[vertex])}, ${show(y[vertex])}), ` +
        `where the depth is ${show(depth[vertex])} m and the speed ${show(Math.hypot(u[vertex], v[vertex]))} m/s. ` +
        "Check the boundary's values and the bed near that place, or lower scheme.cfl.",
    );
  }

  /** Sets the water or the bed to what `change` makes of the fields, and books the volume [m³] that this adds. */
  async set(change: (shown: Fields) => Partial<Values>): Promise<number> {
    if (this.failure) throw this.failure;
    const { parts, device } = this;
    const [shown, before] = [await this.fields(), await this.volume()];
    if (!(await writeWater(parts, device, this.problem, change(shown), shown))) return 0;
    await device.run([parts.program.lookAtSetWater]);
    this.lastRows = undefined;
    const added = (await this.volume()) - before;
    this.inflow += added;
    this.tally.added = (this.tally.added ?? 0) + added;
    return added;
  }

  /** By node, and not by vertex. */
  forecast(): WorkForecast & { nodeOfVertex: Int32Array } {
    return { ...this.parts.forecast(), nodeOfVertex: this.parts.nodeOfVertex };
  }

  /** Before a run: how long the first step may be, and a vertex that asks for it, if any does. */
  async firstStep(): Promise<{ step: number; vertex?: number }> {
    const { device } = this;
    const { clock, checks, thresholds } = this.parts;
    const { cfl } = this.problem.scheme;
    this.startSpan(0, cfl / thresholds.slowestRate);
    clock.startBatch(device, 0);
    await device.run(checks);
    const rate = Math.max(thresholds.slowestRate, (await device.read(clock.fastest)).rate[0]);
    return { step: this.problem.step ?? cfl / rate, vertex: await this.vertexThatAsks(rate) };
  }

  /** The search for a node that has blown up finds the fastest one, once the bar is put just below its rate. */
  private async vertexThatAsks(rate: number): Promise<number | undefined> {
    const { device } = this;
    const { clock, flow, checks, vertexOfNode } = this.parts;
    const scales = await device.read(flow.scales);
    device.write(flow.scales, { ...scales, fastestRate: [0.999 * rate] });
    await device.run(checks);
    const { culprit } = await clock.progress(device);
    device.write(flow.scales, scales);
    return culprit < 0 ? undefined : vertexOfNode[culprit];
  }

  /** All that the next step depends on, beyond the problem. */
  async save(): Promise<SavedState> {
    const { time, steps, nodeSteps, minDepth, inflow, tally, span, solved } = this;
    const counters = {
      time,
      steps,
      nodeSteps,
      minDepth,
      inflow,
      tally: { ...tally },
      span: { ...span },
      solved: { ...solved },
      ...(this.parts.lineLog && { lines: structuredClone(this.lines) }),
    };
    return { counters, arrays: await readState(this.device) };
  }

  /** Takes up the saved state of the same problem. Gives the names of the arrays that it lacks. */
  async restore(saved: SavedState): Promise<string[]> {
    const { time, steps, minDepth, inflow, tally, span, solved } = saved.counters;
    Object.assign(this, {
      time,
      steps,
      nodeSteps: saved.counters.nodeSteps ?? steps * this.nodes,
      lastRows: undefined,
      minDepth,
      inflow,
      tally: { ...tally },
      span: { ...span },
      solved: { ...solved },
      lines: structuredClone(saved.counters.lines ?? this.lines),
    });
    // A solve for the first water is among the saved counts already.
    if (steps > 0) await this.parts.solver?.takeCounts(this.device);
    this.startSpan(span.start, span.end);
    const hasDrag = !!(this.problem.friction ?? this.problem.porous);
    const arrays = saved.format === 1 ? fromFormat1(saved, stateTables(this.device), hasDrag) : saved.arrays;
    return writeState(this.device, this.parts.maxima.completed(this.parts.breaking?.completed(arrays) ?? arrays));
  }

  close(): void {
    this.device.close();
  }
}
