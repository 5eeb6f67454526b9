// The averages of `output.waves`: heights, set-up and currents, and the spectra at the gauges.
import { LINE_COLOURS } from "../../plot/colours.ts";
import { linePlot, type Series } from "../../plot/line-plot.ts";
import type { Content, Markup } from "../../plot/markup.ts";
import { formatDuration, formatNumber, rangeOf } from "../../plot/numbers.ts";
import { sampleRaster } from "../../plot/raster.ts";
import { positionAxis } from "../../plot/region.ts";
import { scaleAboutZero, scaleOfMaxima } from "../../plot/scales.ts";
import type { Spectra } from "../../results/result.ts";
import { sampleProfile, type WaveProfile } from "../../results/wave-profiles.ts";
import { waveWindowOf } from "../../setup/water/wave-window.ts";
import type { WaveMaps } from "../../solver/wave-statistics.ts";
import { FIGURE_WIDTH, figures, paragraph, section, table } from "../page.ts";
import { centreLine } from "./profiles.ts";
import { type Scene, waterMap } from "./scene.ts";

const MOST_SPECTRA = 12;
const PROFILE_POINTS = 400;

export function waveSection(scene: Scene): Content {
  const { waves, spectra, profiles = [], summary, prepared } = scene.result;
  const window = waveWindowOf(prepared.case.spec);
  if (!window || !(waves || spectra)) return undefined;
  const rows = Object.entries(summary.waves ?? {}).map(([name, { height, significantHeight, setup, skewness }]) => [
    name,
    ...[height ?? significantHeight, setup, skewness].map((value) => formatNumber(value)),
  ]);
  const heightName = window.period ? "Wave height" : "Significant wave height";
  return section(
    "Waves",
    paragraph(`Averages from ${formatDuration(window.from, 4)} to the end of the run.`),
    waves && figures(scene.isFlume ? [] : waveMaps(scene, waves, heightName), waveProfiles(scene, waves, heightName)),
    waves && figures(profiles.map((profile) => measuredProfile(scene, waves, profile))),
    rows.length > 0 && table(["Gauge", `${heightName} (m)`, "Set-up (m)", "Skewness"], rows),
    spectra && figures(spectrumPlots(scene.result.gauges.names, spectra)),
  );
}

/** On the beach the mean level is mostly that of the bare ground. */
const setupAtSea = ({ isLand }: Scene, { setup }: WaveMaps): Float64Array =>
  setup.map((level, vertex) => (isLand[vertex] ? Number.NaN : level));

function waveMaps(scene: Scene, waves: WaveMaps, heightName: string): Markup[] {
  const { ground, coast, result } = scene;
  function map(title: string, label: string, atVertices: Float64Array, scaleOf = scaleOfMaxima): Markup {
    const values = sampleRaster(ground.view.raster, atVertices);
    return waterMap(ground, title, values, scaleOf(label, values), { coast, places: result.prepared.gauges });
  }
  const speed = waves.currentU.map((u, vertex) => Math.hypot(u, waves.currentV[vertex]));
  return [
    map(heightName, "height (m)", waves.height ?? waves.significantHeight),
    map("Set-up", "above sea level (m)", setupAtSea(scene, waves), (label, values) => scaleAboutZero(label, [values])),
    map("Mean current", "speed (m/s)", speed),
  ];
}

function waveProfiles(scene: Scene, waves: WaveMaps, heightName: string): Content {
  const { axis, name, positions, along } = centreLine(scene);
  const plot = (title: string, label: string, maps: Float64Array[]): Markup =>
    linePlot({
      title: `${title} along ${name}`,
      width: FIGURE_WIDTH[2],
      height: 220,
      x: positionAxis(scene.domain, axis),
      y: { label },
      series: maps.map((map, k): Series => {
        const legend = maps.length > 1 ? ["first", "second", "third"][k] : undefined;
        return { label: legend, x: positions, y: along(map), colour: LINE_COLOURS[k] };
      }),
    });
  const harmonics = [waves.harmonic1, waves.harmonic2, waves.harmonic3].filter((map) => map !== undefined);
  return [
    plot(heightName, "height (m)", [waves.height ?? waves.significantHeight]),
    plot("Set-up", "above sea level (m)", [setupAtSea(scene, waves)]),
    harmonics.length > 0 && plot("Harmonics", "amplitude (m)", harmonics),
  ];
}

function measuredProfile({ result, domain }: Scene, waves: WaveMaps, profile: WaveProfile): Markup {
  const { name, quantity, along, positions, measured } = profile;
  const [from, to] = rangeOf(positions);
  const x = new Float64Array(PROFILE_POINTS + 1).map((_, k) => from + ((to - from) * k) / PROFILE_POINTS);
  return linePlot({
    title: `${name}, against its measurements`,
    width: FIGURE_WIDTH[2],
    height: 220,
    x: { ...positionAxis(domain, along), range: undefined },
    y: { label: `${quantity} (m)` },
    series: [
      { label: "measured", x: positions, y: measured, style: "markers", colour: LINE_COLOURS[1] },
      { label: "computed", x, y: sampleProfile(result.prepared, waves, profile, x), colour: LINE_COLOURS[0] },
    ],
  });
}

function spectrumPlots(names: string[], { frequencies, densities }: Spectra): Markup[] {
  return names.slice(0, MOST_SPECTRA).map((name, k) =>
    linePlot({
      title: `Spectrum at ${name}`,
      width: FIGURE_WIDTH[3],
      height: 200,
      x: { label: "frequency (Hz)" },
      y: { label: "density (m²/Hz)" },
      series: [{ x: frequencies, y: densities[k], colour: LINE_COLOURS[0] }],
    }),
  );
}
