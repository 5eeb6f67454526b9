// What can be read from a simulation between two steps.
import type { BreakingRecord } from "../breaking/record.ts";
import type { Device } from "../kernel/program.ts";
import { patchOf } from "../step/patches.ts";
import type { Assembly } from "./assemble.ts";
import type { Background } from "./background.ts";
import type { Maxima } from "./maxima.ts";
import type { MeshReport } from "./placement.ts";
import type { Problem } from "./problem.ts";
import type { WaveMaps } from "./wave-statistics.ts";

/** By vertex of the mesh, with levels on the bed's datum. A dry vertex has eta = bed and no velocity. */
export interface Fields {
  x: Float64Array;
  y: Float64Array;
  /** Of the dual cell [m²]. Of the vertices that periodic sides join, the first has the whole cell. */
  area: Float64Array;
  bed: Float64Array;
  eta: Float64Array;
  depth: Float64Array;
  u: Float64Array;
  v: Float64Array;
}

export class Readings {
  time = 0;
  protected readonly problem: Problem;
  protected readonly parts: Assembly;
  protected readonly device: Device;

  constructor(problem: Problem, parts: Assembly, device: Device) {
    this.problem = problem;
    this.parts = parts;
    this.device = device;
  }

  private atVertices(values: Float64Array): Float64Array {
    const { nodeOfVertex } = this.parts;
    return values.length === nodeOfVertex.length ? values : Float64Array.from(nodeOfVertex, (node) => values[node]);
  }

  /** With a focus, the water is NaN wherever it can no longer reach that. */
  async fields(): Promise<Fields> {
    const fields = await this.wholeFields();
    const deadlines = this.parts.windows && this.atVertices(this.parts.windows.deadlines);
    deadlines?.forEach((deadline, vertex) => {
      if (this.time > Math.max(0, deadline))
        for (const name of ["eta", "depth", "u", "v"] as const) fields[name][vertex] = Number.NaN;
    });
    return fields;
  }

  protected async wholeFields(): Promise<Fields> {
    const { mesh, seaLevel } = this.problem;
    const { flow, program, nodeOfVertex, vertexOfNode } = this.parts;
    const { shift, area } = await program.geometry(this.device);
    const moved = (first: Float64Array, by?: Float64Array) =>
      by ? first.map((each, k) => each + by[nodeOfVertex[k]]) : first;
    const water = await this.device.read(flow.water);
    const [eta, bed, u, v] = [water.eta, water.bed, water.u, water.v].map((values) => this.atVertices(values));
    const depth = eta.map((level, vertex) => level - bed[vertex]);
    // In place, since copies would add to the peak of a large run's memory.
    for (const levels of [eta, bed]) for (let vertex = 0; vertex < levels.length; vertex++) levels[vertex] += seaLevel;
    return {
      x: moved(mesh.x, shift?.x),
      y: moved(mesh.y, shift?.y),
      area: this.atVertices(area).map((size, vertex) => (vertexOfNode[nodeOfVertex[vertex]] === vertex ? size : 0)),
      bed,
      eta,
      depth,
      u,
      v,
    };
  }

  /** By vertex, at the mesh's first positions. With a focus they are NaN outside it. */
  async maxima(): Promise<Maxima> {
    const { bed, ...highest } = await this.wholeMaxima();
    return { ...this.inFocus(highest), bed };
  }

  private inFocus<Maps extends Partial<Record<string, Float64Array>>>(maps: Maps): Maps {
    this.problem.focus?.forEach((matters, vertex) => {
      if (!matters) for (const values of Object.values(maps)) values?.fill(Number.NaN, vertex, vertex + 1);
    });
    return maps;
  }

  /** With a focus: a vertex that was retired too early for the speeds that the run has met, if there is one. */
  async retiredEarly(): Promise<number | undefined> {
    const { windows, vertexOfNode } = this.parts;
    if (!windows) return undefined;
    const { speed, depth } = await this.wholeMaxima();
    return vertexOfNode[windows.findEarly(speed, depth)];
  }

  /** On a moving mesh: the maxima on its fixed background. */
  async background(): Promise<Background | undefined> {
    if (!this.parts.program.background) return undefined;
    const { mesh, placeOfVertex, firstWater } = this.parts.program.background;
    const spread = (values: Float64Array): Float64Array => Float64Array.from(placeOfVertex, (place) => values[place]);
    const onDatum = (levels: Float64Array): Float64Array =>
      spread(levels).map((level) => level + this.problem.seaLevel);
    const { eta, u, v, bed } = await this.device.read(firstWater);
    const initial = { eta: onDatum(eta), u: spread(u), v: spread(v) };
    return { mesh, bed: onDatum(bed), initial, maxima: await this.wholeMaxima(spread) };
  }

  private async wholeMaxima(spread = (values: Float64Array) => this.atVertices(values)): Promise<Maxima> {
    const bed = (await this.parts.program.lookAround(this.device)).map((level) => level + this.problem.seaLevel);
    const maps: Maxima = { ...(await this.parts.maxima.read(this.device, this.problem.seaLevel)), bed };
    for (const key of Object.keys(maps) as (keyof Maxima)[]) maps[key] = spread(maps[key]);
    return maps;
  }

  /** With a closure: by vertex, from 0 to 1, where it acts now. */
  async breaking(): Promise<Float64Array | undefined> {
    const { breaking } = this.parts;
    return breaking && this.atVertices((await this.device.read(breaking.shown)).value);
  }

  /** With a closure: by vertex, what it has done so far. A run that 0.1.0 began has no such record. */
  async breakingRecord(): Promise<BreakingRecord | undefined> {
    const record = await this.parts.breaking?.readRecord(this.device);
    const spread = Object.entries(record ?? {}).map(([name, map]) => [name, this.atVertices(map)]);
    return record && this.inFocus(Object.fromEntries(spread));
  }

  /** By vertex, once their window has begun. */
  async waves(): Promise<WaveMaps | undefined> {
    const maps = await this.parts.statistics?.read(this.device);
    const spread = Object.entries(maps ?? {}).map(([name, map]) => [name, this.atVertices(map)]);
    return maps && this.inFocus(Object.fromEntries(spread));
  }

  /** With bodies: their quantities now, one body after another. */
  async bodies(): Promise<Float64Array | undefined> {
    return this.parts.bodies?.now(this.device);
  }

  /** On a moving mesh. */
  async meshReport(): Promise<MeshReport | undefined> {
    return this.parts.program.report?.(this.device);
  }

  /** In m³, summed with Kahan's compensation so that the budget shows the scheme's rounding and not the sum's. */
  async volume(): Promise<number> {
    return (await this.volumeWhere(() => true)) - ((await this.parts.bodies?.displaced(this.device)) ?? 0);
  }

  /** With a focus: the part of that which has been retired, and stands as it stood then. */
  async retiredVolume(): Promise<number | undefined> {
    const { windows } = this.parts;
    return windows && this.volumeWhere((node) => this.time > windows.retirement[patchOf(node)]);
  }

  private async volumeWhere(counts: (node: number) => boolean): Promise<number> {
    const { flow, program, vertexOfNode } = this.parts;
    const [{ area }, { eta, bed }] = [await program.geometry(this.device), await this.device.read(flow.water)];
    let [sum, lost] = [0, 0];
    for (let i = 0; i < area.length; i++) {
      if (!counts(i)) continue;
      const term = area[i] * (eta[i] - bed[i]) * (this.problem.porous?.porosity[vertexOfNode[i]] ?? 1) - lost;
      const next = sum + term;
      lost = next - sum - term;
      sum = next;
    }
    return sum;
  }
}
