// A random sea as a sum of waves, each with its own frequency and its own direction.

export const spectrumNames = ["jonswap", "pierson-moskowitz", "tma"] as const;

export interface Sea {
  spectrum: (typeof spectrumNames)[number];
  /** The peak period [s]. */
  period: number;
  /** JONSWAP's peak enhancement. */
  gamma: number;
  /** The mean direction, and the standard deviation about it [rad]. */
  angle: number;
  spread: number;
  seed: number;
}

/** Enough for Gaussian statistics. The count is fixed, so that a longer run continues the same sea. */
const COMPONENTS = 400;
/** A line of sources cannot send waves along itself. */
export const WIDEST_ANGLE = (80 * Math.PI) / 180;
const GOLDEN = (Math.sqrt(5) - 1) / 2;

/** The density of variance at a frequency [Hz], up to a factor. Formulas as in Mihami (2023), appendix. */
export function spectralShape({ spectrum, period, gamma }: Sea, frequency: number, depthOverGravity: number): number {
  const ratio = frequency * period;
  const developed = ratio ** -5 * Math.exp(-1.25 * ratio ** -4);
  if (spectrum === "pierson-moskowitz") return developed;
  const peaked = developed * gamma ** Math.exp(-0.5 * ((ratio - 1) / (ratio <= 1 ? 0.07 : 0.09)) ** 2);
  if (spectrum === "jonswap") return peaked;
  const scaled = 2 * Math.PI * frequency * Math.sqrt(depthOverGravity);
  return peaked * (scaled <= 1 ? 0.5 * scaled ** 2 : 1 - 0.5 * Math.max(0, 2 - scaled) ** 2);
}

/** Repeatable numbers in [0, 1): a Weyl sequence through MurmurHash3's finaliser. */
export function seededRandom(seed: number): () => number {
  let state = Math.imul(seed, 0x2545f491);
  return () => {
    state = (state + 0x9e3779b9) | 0;
    let bits = Math.imul(state ^ (state >>> 16), 0x85ebca6b);
    bits = Math.imul(bits ^ (bits >>> 13), 0xc2b2ae35);
    return ((bits ^ (bits >>> 16)) >>> 0) / 2 ** 32;
  };
}

/** The angle below which a given share of a normal spread lies, with the spread cut off at the widest angle. */
function angleQuantiles({ angle, spread }: Sea): (share: number) => number {
  if (spread === 0) return () => angle;
  const [low, high] = [Math.max(-WIDEST_ANGLE, angle - 4 * spread), Math.min(WIDEST_ANGLE, angle + 4 * spread)];
  const angles = Array.from({ length: 1001 }, (_, k) => low + ((high - low) * k) / 1000);
  let total = 0;
  const below = angles.map((each) => (total += Math.exp(-0.5 * ((each - angle) / spread) ** 2)));
  return (share) => angles[below.findIndex((sum) => sum >= share * total)];
}

type Band = [low: number, high: number];

/**
 * One wave from each strip of a band, at uneven frequencies that keep the sea from repeating. `waveAt` gives its variance,
 * and the angle below which a share of the directional spread lies.
 */
export function drawWaves(
  seed: number,
  [low, high]: Readonly<Band>,
  waveAt: (frequency: number, share: number, strip: Band) => Record<"variance" | "angle", number>,
) {
  const random = seededRandom(seed);
  const start = random();
  const frequencyAt = (place: number): number => low + ((high - low) * place) / COMPONENTS;
  return Array.from({ length: COMPONENTS }, (_, m) => {
    const frequency = frequencyAt(m + random());
    // Steps of the golden ratio cover the spread evenly within every narrow band of frequencies.
    const wave = waveAt(frequency, (start + m * GOLDEN) % 1, [frequencyAt(m), frequencyAt(m + 1)]);
    return { frequency, phase: random(), ...wave };
  });
}

/** Waves between two frequencies, with variances up to a factor. */
export function drawSea(sea: Sea, band: Readonly<Band>, depthOverGravity: number) {
  const angleAt = angleQuantiles(sea);
  return drawWaves(sea.seed, band, (frequency, share) => ({
    variance: spectralShape(sea, frequency, depthOverGravity),
    angle: angleAt(share),
  }));
}
