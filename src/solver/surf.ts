// The layers of the surf zone: wavemaker, sponges, breaking, and the averages of the waves.
import { eddyViscosityLayer } from "../breaking/eddy-viscosity.ts";
import { hybridLayer } from "../breaking/hybrid.ts";
import type { Breaking } from "../breaking/options.ts";
import { thresholdLayer } from "../breaking/threshold.ts";
import { turbulentEnergyLayer } from "../breaking/turbulent-energy.ts";
import type { Mask } from "../dispersion/mask.ts";
import { spongeLayer } from "../forcing/sponge.ts";
import { type Wavemaker, wavemakerLayer } from "../forcing/wavemaker.ts";
import type { Device } from "../kernel/program.ts";
import { Table } from "../kernel/table.ts";
import type { Cells } from "../operators/cells.ts";
import type { Flow } from "../physics/flow.ts";
import type { Layer } from "../physics/layer.ts";
import type { Basin } from "./basin.ts";
import type { Placement } from "./placement.ts";
import { createWaveStatistics, type WaveMaps, type WaveWindow } from "./wave-statistics.ts";

export interface Surf {
  breaking?: Breaking;
  wavemaker?: Wavemaker;
  /** By vertex: the share of a wave's amplitude that the sponges take in a metre. */
  sponge?: Float64Array;
  waves?: WaveWindow;
}

/** By vertex. */
export interface SurfOutputs {
  /** From 0 to 1: where the closure acts now. */
  breaking?: Float64Array;
  /** Once their window has begun. */
  waves?: WaveMaps;
}

/** The switches write the mask that turns dispersion off. The viscous closures leave it on, and only show where they act. */
function closureOf(
  cells: Cells,
  flow: Flow,
  mask: Table<"value">,
  breaking: Breaking,
): { layer: Layer; shown: Table<"value"> } {
  if (breaking.type === "hybrid") return { layer: hybridLayer(cells, flow, mask, breaking), shown: mask };
  if (breaking.type === "threshold") return { layer: thresholdLayer(cells, flow, mask, breaking), shown: mask };
  const shown = new Table("breaking", cells.nodes, ["value"]);
  if (breaking.type === "eddy-viscosity") return { layer: eddyViscosityLayer(cells, flow, shown, breaking), shown };
  return { layer: turbulentEnergyLayer(cells, flow, shown, breaking), shown };
}

export function surfLayers({ problem, dual, flow }: Basin, { cells, shiftOf }: Placement, mask: Mask) {
  const { breaking, wavemaker, sponge, waves } = problem.surf ?? {};
  const { vertexOfNode, nodeOfVertex } = dual;
  const pick = (values: Float64Array, indices: Int32Array): Float64Array =>
    Float64Array.from(indices, (k) => values[k]);
  const atNodes = (values: Float64Array): Float64Array => pick(values, vertexOfNode);
  const atVertices = (values: Float64Array): Float64Array => pick(values, nodeOfVertex);
  const places = () => ({ x: atNodes(problem.mesh.x), y: atNodes(problem.mesh.y), shiftOf: problem.adapt && shiftOf });

  // Adams-Bashforth bears far less decay in a step than the other integrators.
  const isMultistep = problem.scheme.type === "fv" && problem.scheme.integrator === "ab3";
  const closure = breaking && closureOf(cells, flow, mask.breaking, breaking);
  const statistics = waves && createWaveStatistics(flow, dual.nodes, waves);
  const layers = [
    closure?.layer,
    wavemaker && wavemakerLayer(flow, places(), wavemaker),
    sponge && spongeLayer(flow, atNodes(sponge), isMultistep ? 0.1 : 0.5),
    statistics?.layer,
  ].filter((layer) => layer !== undefined);

  async function read(device: Device): Promise<SurfOutputs> {
    const maps = await statistics?.read(device);
    const spread = maps && Object.fromEntries(Object.entries(maps).map(([name, map]) => [name, atVertices(map)]));
    return {
      breaking: closure && atVertices((await device.read(closure.shown)).value),
      waves: maps && { ...maps, ...spread },
    };
  }
  return { layers, outputs: { read } };
}
