// A line of mass sources inside the domain, after Wei, Kirby and Sinha (1999) as given by Kazolea et al. (2014).
import { kernel } from "../kernel/program.ts";
import { parameters, Table } from "../kernel/table.ts";
import type { Sphere } from "../mesh/metric.ts";
import { spanInMetres } from "../operators/cells.ts";
import { dot, scale, type Vector } from "../operators/vector.ts";
import { depthOf, velocityOf } from "../physics/water.ts";
import type { Flow } from "../step/flow.ts";
import type { Geometry } from "../step/geometry.ts";
import { nodesWhere, type Term } from "../step/term.ts";
import { distanceFrom, overhang, placeOn, type WaveLine } from "./wave-line.ts";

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

/** Waves leave its line on both sides. */
export interface Wavemaker extends WaveLine {
  /** The standard deviation [m] of the source across the line, and beyond its ends. */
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

/** The share of its full strength that a wavemaker has at a time. */
export function grownAt(time: number, ramp: number): number {
  const share = Math.min(1, time / ramp);
  return share * share * (3 - 2 * share);
}

/** `index` is its place among the wavemakers. */
export function wavemakerTerm(
  flow: Flow,
  geometry: Geometry,
  wavemaker: Wavemaker,
  index: number,
  sphere?: Sphere,
): Term {
  const { normal, segment, breadth, ramp, components } = wavemaker;
  const { metric, moves } = geometry;
  const { x, y } = geometry.origins;
  const [across, along] = (["across", "along"] as const).map((key) =>
    x.map((_, i) => placeOn(wavemaker, [x[i], y[i]], sphere)[key]),
  );
  const [start, end] = segment ? [-EXTENT * breadth, segment.length + EXTENT * breadth] : [-Infinity, Infinity];
  const first = Math.max(
    start,
    along.reduce((least, s) => Math.min(least, s)),
  );
  const span =
    Math.min(
      end,
      along.reduce((most, s) => Math.max(most, s)),
    ) - first;
  const named = (state: string): string => (index === 0 ? state : `${state}${index + 1}`);

  const turnsAMetre = components.map(({ wavenumber, angle }) => (wavenumber * Math.sin(angle)) / (2 * Math.PI));
  const shortest = turnsAMetre.reduce((most, turns) => Math.max(most, Math.abs(turns)), 0);
  const gaps = Math.max(1, Math.ceil(STATIONS_A_WAVE * shortest * span));
  const spacing = span / gaps;
  const fraction = (turns: number): number => turns - Math.floor(turns);

  const waves = new Table(named("waves"), components.length, ["strength", "frequency", "turnsAStation", "phase"], {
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
  const shares = new Table(named("sourceShares"), x.length, ["weight", "station"], { state: moves });
  const line = parameters("line", { ...normal, breadth, spacing, ramp, first, length: segment?.length ?? 0 });
  const counts = parameters("waveCounts", { waves: components.length, gaps }, { integers: true });

  const locate = kernel("locateSource", x.length, (i) => {
    const { x, y, breadth, spacing, first, length } = line[0];
    const shift = spanInMetres(geometry.shiftOf(i, 0.5), metric.east(geometry.placeOf(i, 0).y), metric.north);
    const away = (places[i].across + x * shift.x + y * shift.y) / breadth;
    const along = places[i].along + x * shift.y - y * shift.x;
    const beyond = segment ? overhang(along + first, length) / breadth : 0;
    const square = away * away + beyond * beyond;
    shares[i] = { weight: square < EXTENT * EXTENT ? Math.exp(-0.5 * square) : 0, station: along / spacing };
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
      stations[station].strength = grownAt(time + delay * dt, line[0].ramp) * sum;
    });

  function strengthAt(i: number): number {
    const { weight, station } = shares[i];
    const k = Math.max(0, Math.min(counts[0].gaps - 1, station | 0));
    return weight * (stations[k].strength + (station - k) * (stations[k + 1].strength - stations[k].strength));
  }

  return {
    name: "wavemaker",
    support: nodesWhere(
      x.map((_, i) => distanceFrom(wavemaker, [x[i], y[i]], sphere)),
      (away) => away <= EXTENT * breadth,
    ),
    begin: [locate],
    beforeStep: moves ? [locate] : [],
    afterStep: [turnPhases],
    at({ delay, waterAt }) {
      const supply = (i: number): number => (depthOf(waterAt(i)) > flow.scales[0].dryDepth ? strengthAt(i) : 0);
      // The water comes with the velocity that the flow has along the line. Oblique waves carry that momentum away,
      // and without it their recoil would drive a jet along the line.
      function force(i: number): Vector {
        const tangent = { x: -line[0].y, y: line[0].x };
        return scale(supply(i) * dot(velocityOf(waterAt(i)), tangent), tangent);
      }
      return { prepare: [sumWaves(delay)], supply, force };
    },
  };
}
