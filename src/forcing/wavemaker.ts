// A line of mass sources inside the domain, after Wei, Kirby and Sinha (1999) as given by Kazolea et al. (2014).
import { kernel } from "../kernel/program.ts";
import { parameters, Table } from "../kernel/table.ts";
import type { Metric } from "../mesh/metric.ts";
import { spanInMetres } from "../operators/cells.ts";
import type { Vector } from "../operators/vector.ts";
import { depthOf } from "../physics/water.ts";
import type { Flow } from "../step/flow.ts";
import type { Geometry } from "../step/geometry.ts";
import { nodesWhere, type Term } from "../step/term.ts";

/** On the line, at s metres along it, the level is amplitude · cos 2π(frequency t − phase − s wavenumber sin(angle) / 2π). */
export interface WaveComponent {
  amplitude: number;
  /** [Hz] */
  frequency: number;
  /** In turns. */
  phase: number;
  /** From the line's normal, counter-clockwise [rad]. */
  angle: number;
  /** By the model's own dispersion relation, at the depth of the line. */
  wavenumber: number;
  groupSpeed: number;
}

export interface Wavemaker {
  /** The line is where normal · (x, y) = position. Waves leave it on both sides. */
  normal: Vector;
  position: number;
  /** The standard deviation [m] of the source across the line. */
  breadth: number;
  /** Seconds over which the waves grow from nothing. */
  ramp: number;
  components: WaveComponent[];
}

/** The source's strength is summed at this many stations in the shortest wavelength along the line. */
const STATIONS_A_WAVE = 32;
/** The source ends this many standard deviations from the line. */
const EXTENT = 5;

/**
 * The source [m/s] at the line that radiates a component. In any model whose linear waves obey η_tt + ω²(k) η = f_t,
 * a source f radiates the amplitude |f̂(k cos θ)| / (2 c_g cos θ) to each side.
 */
export function sourceStrength({ amplitude, angle, wavenumber, groupSpeed }: WaveComponent, breadth: number): number {
  const across = wavenumber * Math.cos(angle);
  const transform = Math.sqrt(2 * Math.PI) * breadth * Math.exp(-0.5 * (across * breadth) ** 2);
  return (2 * amplitude * groupSpeed * Math.cos(angle)) / transform;
}

/** How far a place is from the line [m]. On a sphere the line is a meridian or a parallel. */
export function distanceAcross({ normal, position }: Wavemaker, { east, north }: Metric, x: number, y: number): number {
  return (normal.x * x + normal.y * y - position) * (normal.x * east(y) + normal.y * north);
}

export function wavemakerTerm(flow: Flow, geometry: Geometry, wavemaker: Wavemaker): Term {
  const { normal, position, breadth, ramp, components } = wavemaker;
  const { metric, moves } = geometry;
  const { x, y } = geometry.origins;
  const across = x.map((_, i) => distanceAcross(wavemaker, metric, x[i], y[i]));
  const along = x.map((_, i) => normal.x * y[i] * metric.north - normal.y * x[i] * metric.east(position));
  const first = along.reduce((least, s) => Math.min(least, s));
  const span = along.reduce((most, s) => Math.max(most, s)) - first;

  const turnsAMetre = components.map(({ wavenumber, angle }) => (wavenumber * Math.sin(angle)) / (2 * Math.PI));
  const shortest = turnsAMetre.reduce((most, turns) => Math.max(most, Math.abs(turns)), 0);
  const gaps = Math.max(1, Math.ceil(STATIONS_A_WAVE * shortest * span));
  const spacing = span / gaps;
  const fraction = (turns: number): number => turns - Math.floor(turns);

  const waves = new Table("waves", components.length, ["strength", "frequency", "turnsAStation", "phase"], {
    initial: {
      strength: components.map((component) => sourceStrength(component, breadth)),
      frequency: components.map(({ frequency }) => frequency),
      turnsAStation: turnsAMetre.map((turns) => turns * spacing),
      phase: components.map(({ phase }, m) => fraction(-phase - turnsAMetre[m] * first)),
    },
    state: true,
  });
  const stations = new Table("stations", gaps + 1, ["strength"]);
  const places = new Table("linePlaces", x.length, ["across", "along"], {
    initial: { across, along: along.map((s) => s - first) },
  });
  const shares = new Table("sourceShares", x.length, ["weight", "station"], { state: moves });
  const line = parameters("line", { ...normal, breadth, spacing, ramp });
  const counts = parameters("waveCounts", { waves: components.length, gaps }, { integers: true });

  const locate = kernel("locateSource", x.length, (i) => {
    const { x, y, breadth, spacing } = line[0];
    const shift = spanInMetres(geometry.shiftOf(i, 0.5), metric.east(geometry.placeOf(i, 0).y), metric.north);
    const away = (places[i].across + x * shift.x + y * shift.y) / breadth;
    shares[i] = {
      weight: Math.abs(away) < EXTENT ? Math.exp(-0.5 * away * away) : 0,
      station: (places[i].along + x * shift.y - y * shift.x) / spacing,
    };
  });

  // Each phase is carried from step to step within one turn, since ωt itself would lose its digits in f32.
  const turnPhases = kernel("turnPhases", components.length, (m) => {
    waves[m].phase = fraction(waves[m].phase + waves[m].frequency * flow.clock[0].dt);
  });

  const sumWaves = (delay: number) =>
    kernel("sumWaves", gaps + 1, (station) => {
      const { time, dt } = flow.clock[0];
      let sum = 0;
      for (let m = 0; m < counts[0].waves; m++) {
        const { strength, frequency, turnsAStation, phase } = waves[m];
        const turns = phase + frequency * delay * dt - turnsAStation * station;
        sum += strength * Math.cos(2 * Math.PI * (fraction(turns + 0.5) - 0.5));
      }
      const grown = Math.min(1, (time + delay * dt) / line[0].ramp);
      stations[station].strength = grown * grown * (3 - 2 * grown) * sum;
    });

  function strengthAt(i: number): number {
    const { weight, station } = shares[i];
    const k = Math.max(0, Math.min(counts[0].gaps - 1, station | 0));
    return weight * (stations[k].strength + (station - k) * (stations[k + 1].strength - stations[k].strength));
  }

  return {
    name: "wavemaker",
    support: nodesWhere(across, (away) => Math.abs(away) <= EXTENT * breadth),
    begin: [locate],
    beforeStep: moves ? [locate] : [],
    afterStep: [turnPhases],
    at: ({ delay, waterAt }) => ({
      prepare: [sumWaves(delay)],
      supply: (i) => (depthOf(waterAt(i)) > flow.scales[0].dryDepth ? strengthAt(i) : 0),
    }),
  };
}
