// The meshes and solutions on which every scheme is measured.
import { damBreak, thackerRadial, travellingVortex } from "../../src/physics/exact/index.ts";
import { irregularRectangle } from "./meshes.ts";
import { g } from "./simulate.ts";

export const square = (side, size, options = {}) =>
  irregularRectangle({ x: [0, side], y: [0, side], size, ...options });

export const vortex = {
  mesh: (cells) => square(1, 1 / cells, { periodic: { x: true, y: true } }),
  solution: travellingVortex(
    { depth: 1, radius: 0.1, swirl: 0.8, centre: [0.5, 0.5], velocity: [1, 0], repeat: [1, 1] },
    g,
  ),
  end: 0.25,
};

/** Three periods. A size of 0.043 gives 20 000 triangles. */
export const bowl = {
  mesh: (size) => square(4, size),
  solution: thackerRadial({ radius: 1, depth: 0.1, centre: [2, 2], r0: 0.8 }, g),
  end: (6 * Math.PI) / Math.sqrt(0.8 * g),
};

export const dam = {
  mesh: () => irregularRectangle({ x: [0, 100], y: [0, 2.6], size: 0.5 }),
  solution: (downstream) => ({ ...damBreak({ position: 50, upstream: 2, downstream }, g), hasDam: true }),
};

/** Still water, 0.3 m above the datum, round a hill that stands out of it. */
export const island = {
  bed: (x, y) => 0.6 * Math.exp(-30 * ((x - 0.5) ** 2 + (y - 0.5) ** 2)) + 0.02 * Math.sin(20 * x) * Math.cos(17 * y),
  at: () => ({ eta: 0.3 }),
};

/** 1 cm on 4000 m, at 20 nodes a wavelength. */
const wavelength = 1e5;
const celerity = Math.sqrt(g * 4000);
const phase = (x) => (2 * Math.PI * x) / wavelength;
export const longWave = {
  mesh: () =>
    irregularRectangle({
      x: [0, wavelength],
      y: [0, 0.26 * wavelength],
      size: wavelength / 20,
      periodic: { x: true, y: true },
    }),
  solution: {
    bed: () => -4000,
    at: (x) => ({ eta: 0.01 * Math.cos(phase(x)), u: (0.01 * Math.cos(phase(x)) * celerity) / 4000 }),
  },
  period: wavelength / celerity,
  /** The first Fourier mode, as a share of its first size. */
  amplitudeKept({ x, area, eta }) {
    const mean = (value) => area.reduce((sum, size, i) => sum + size * value(i), 0) / area.reduce((a, b) => a + b);
    return (
      200 *
      Math.hypot(
        mean((i) => eta[i] * Math.cos(phase(x[i]))),
        mean((i) => eta[i] * Math.sin(phase(x[i]))),
      )
    );
  },
};

const k = 3 * Math.PI;
const frequency = Math.SQRT2 * k * Math.sqrt(g);
/** In a unit square. It ends at a zero of the wave, where all of its error of phase shows. */
export const standingWave = {
  solution: {
    bed: () => -1,
    at: (x, y, t) => ({ eta: 1e-6 * Math.cos(k * x) * Math.cos(k * y) * Math.cos(frequency * t) }),
  },
  end: (2.25 * 2 * Math.PI) / frequency,
};
