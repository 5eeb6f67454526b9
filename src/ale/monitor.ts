// The monitor ω, which says where the mesh should be dense. It has no units, so a flume and an ocean share its weights.
import { kernel, type Step } from "../kernel/program.ts";
import { parameters, Reduction, Table } from "../kernel/table.ts";
import { type Cells, forEachLink } from "../operators/cells.ts";
import { accumulate, add, dot, length, scale } from "../operators/vector.ts";
import { differenceTo, shoreScale } from "../physics/shoreline.ts";
import type { Moment } from "../physics/signal.ts";
import { depthOf } from "../physics/water.ts";
import type { Flow } from "../step/flow.ts";
import { type Frame, shiftAt } from "./frame.ts";
import { type Monitor, meanOmega, type Omega, thesisOmega } from "./options.ts";

/** A surface that varies by less than this share of the dry depth from node to node is flat, and its rounding is not chased. */
const FLAT = 0.01;
/** Water shallower than this many dry depths is a film, whose surface shows the ground and not a wave. */
const FILM = 100;

/** In a kernel: how much a wave at a node bears on the places that matter, from 0 to 1. */
export type Bearing = (node: number) => number;

/** What a monitor knows besides the water. */
export interface Outlook {
  /** The cells' first areas. */
  area: Float64Array;
  seaLevel?: number;
  bearingAt?: Bearing;
  /** In a kernel: how far an earthquake has still to raise a node. The nodes must be in place before that wave is made. */
  riseToCome?(node: number): number;
}

/** Kernels that read the surface, and functions that then give ω at a node and how smooth the waves are, from 0 to 1. */
export function createMonitor(
  { monitor, omega: own }: { monitor: Monitor; omega?: Omega },
  frame: Frame,
  cells: Cells,
  flow: Flow,
  { area, seaLevel = 0, bearingAt, riseToCome }: Outlook,
): { read: Step[]; omegaAt(i: number): number; smoothness(): number } {
  const momentAt = (i: number): Moment => ({ ...add(frame.origins[i], shiftAt(frame, i, 1)), t: flow.clock[0].time });
  if (monitor.type === "assigned") {
    return { read: [], omegaAt: (i) => Math.max(1, monitor.omega(momentAt(i))), smoothness: () => 0 };
  }

  const { nodes } = cells;
  const { water, scales } = flow;
  const gradients = new Table("gradients", nodes, ["x", "y", "wet", "inland"], { gathered: true });
  const signs = new Table("signs", nodes, ["slope", "curvature", "shore"]);
  const spacings = new Table("spacings", nodes, ["first"], { initial: { first: area.map(Math.sqrt) } });
  const counts = parameters("counts", { perNode: 1 / nodes });
  const [slopes, curvatures] = [0, 1].map(() => new Reduction("scale", monitor.type === "thesis" ? "max" : "sum"));
  const wetness = (node: number): number => (depthOf(water[node]) > FILM * scales[0].dryDepth ? 1 : 0);

  const toCome = monitor.type === "thesis" ? undefined : riseToCome;
  const rises = new Table("risesToCome", nodes, ["value"]);
  const foresee = toCome
    ? [
        kernel("riseToCome", nodes, (i) => {
          rises[i].value = toCome(i);
        }),
      ]
    : [];

  const first = kernel("surfaceSlope", nodes, (i) => {
    const shore = shoreScale(water[i], scales[0].dryDepth);
    const sum = { x: 0, y: 0 };
    let inland = wetness(i);
    forEachLink(cells, i, ({ node, weight }) => {
      const rise = toCome ? rises[node].value - rises[i].value : 0;
      accumulate(sum, differenceTo(water[node], water[i], shore).eta + rise, weight);
      inland = Math.min(inland, wetness(node));
    });
    gradients[i] = { ...scale(cells.sizes[i].perArea, sum), wet: wetness(i), inland };
  });

  const second = kernel("surfaceCurvature", nodes, (i) => {
    const own = gradients[i];
    const [ofX, ofY] = [0, 1].map(() => ({ x: 0, y: 0 }));
    let shore = 0;
    forEachLink(cells, i, ({ node, weight }) => {
      const other = gradients[node];
      accumulate(ofX, other.x - own.x, weight);
      accumulate(ofY, other.y - own.y, weight);
      shore = Math.max(shore, Math.abs(other.wet - own.wet));
    });
    // As changes of level over the cell's first size, so that a graded mesh keeps its grading.
    const spacing = spacings[i].first;
    const weight = own.inland * (bearingAt?.(i) ?? 1);
    const slope = weight * spacing * length(own);
    const curvature = weight * spacing * spacing * cells.sizes[i].perArea * Math.sqrt(dot(ofX, ofX) + dot(ofY, ofY));
    signs[i] = { slope, curvature, shore };
    slopes.include(slope);
    curvatures.include(curvature);
  });

  // Curvature over slope is the wavenumber times the spacing: under 0.7 the waves are resolved, and over 1.3 they are bores.
  const smoothness = (): number =>
    monitor.type !== "thesis"
      ? Math.max(0, Math.min(1, (1.3 - curvatures.value / (slopes.value + FLAT * scales[0].dryDepth)) / 0.6))
      : 0;

  const omega = own ?? (monitor.type === "thesis" ? thesisOmega(monitor) : meanOmega(monitor));
  const shares = (): number[] =>
    monitor.type === "thesis" ? [monitor.beta, monitor.gamma] : [counts[0].perNode, counts[0].perNode];
  function omegaAt(i: number): number {
    const [{ slope, curvature, shore }, here, [ofSlopes, ofCurvatures]] = [signs[i], water[i], shares()];
    const against = (value: number, usual: number): number => value / Math.max(usual, FLAT * scales[0].dryDepth);
    const value = omega({
      ...{ ...here, ...momentAt(i), h: depthOf(here), eta: here.eta + seaLevel, bed: here.bed + seaLevel },
      slope: against(slope, ofSlopes * slopes.value),
      curvature: against(curvature, ofCurvatures * curvatures.value),
      shore,
      smoothness: smoothness(),
    });
    flow.watch?.monitor?.(i, [slope, curvature, here.u, here.v], [value]);
    // The first mesh is adapted before the run can be stopped, and must stay a mesh.
    return own ? (Number.isFinite(value) ? Math.max(1, value) : 1) : value;
  }
  return { read: [...foresee, first, second], omegaAt, smoothness };
}
