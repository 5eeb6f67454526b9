// What makes waves, and the forces on the water.
import type { FaultingSpec } from "../../case/schema/earthquake.ts";
import { type WavemakerSpec, wavemakersOf } from "../../case/schema/waves.ts";
import type { Content } from "../../plot/markup.ts";
import { amount, byType, counted, joined, lines, plain, type Subject, told } from "./words.ts";

/** More are only counted. */
const MOST_SUBFAULTS = 4;

function faulting({ subfaults, reference, horizontal, rigidity, random }: FaultingSpec, { summary }: Subject): Content {
  const magnitude = summary?.earthquake?.magnitude;
  return [
    `An earthquake${magnitude === undefined ? "" : ` of moment magnitude ${magnitude.toFixed(2)}`} displaces the bed and the water on it, by Okada's solution for `,
    Array.isArray(subfaults)
      ? [
          counted(subfaults.length, "subfault"),
          subfaults.length <= MOST_SUBFAULTS && [" ", joined(subfaults.map(plain))],
        ]
      : ["the subfaults of ", plain(subfaults)],
    reference && `, placed by the ${reference}`,
    random && [". The slip is random: ", plain(random)],
    [". The default rigidity is ", amount(rigidity, "Pa")],
    `. The horizontal displacement of slopes is ${horizontal ? "included" : "left out"}`,
  ];
}

export function earthquake(subject: Subject): Content {
  const { earthquake } = subject.spec;
  return lines(
    earthquake &&
      told(earthquake, (source) => [
        "deformation" in source
          ? ["An earthquake displaces the bed and the water on it, by the uplift in ", plain(source.deformation)]
          : faulting(source, subject),
        source.filter === "kajiura" ? ". Kajiura's filter smooths the uplift" : ". The uplift is not filtered",
      ]),
  );
}

export const bedMotion = ({ spec }: Subject): Content =>
  lines(spec.bedMotion !== undefined && ["The bed moves: it is raised by ", amount(spec.bedMotion, "m")]);

export function landslide({ spec }: Subject): Content {
  return lines(
    spec.landslide &&
      told(spec.landslide, ({ thickness, friction, relativeDensity }) => [
        [
          "A landslide that keeps its shape slides down the bed under its own weight. Its thickness is ",
          amount(thickness, "m"),
        ],
        [", its Coulomb friction coefficient ", plain(friction), ", and its relative density ", plain(relativeDensity)],
      ]),
  );
}

const SPECTRA = { jonswap: "JONSWAP", tma: "TMA", "pierson-moskowitz": "Pierson-Moskowitz" };

function wavemaker(maker: WavemakerSpec): Content {
  const place = ({ x, y, from, to }: WavemakerSpec): Content =>
    from
      ? ["from ", plain(from), " to ", plain(to)]
      : ["along ", x === undefined ? ["y = ", plain(y)] : ["x = ", plain(x)]];
  const line = (waves: WavemakerSpec): Content => [
    ["An internal wavemaker ", place(waves), " sends to both sides"],
    "angle" in waves && waves.angle !== 0 && [", at ", plain(waves.angle), "° to its normal,"],
  ];
  return byType(maker, {
    regular: (waves) => [
      [line(waves), ` regular ${waves.shape} waves of amplitude `, amount(waves.amplitude, "m")],
      [" and period ", amount(waves.period, "s")],
    ],
    irregular: (waves) => [
      [line(waves), ` irregular waves with a ${SPECTRA[waves.spectrum]} spectrum`],
      [", a significant height of ", amount(waves.height, "m"), " and a peak period of ", amount(waves.period, "s")],
    ],
    record: (waves) => [line(waves), " the waves of a time series, ", amount(waves.eta ?? waves.levels, "m")],
    measured: (waves) => [line(waves), " irregular waves with the directional spectrum ", plain(waves.spectrum)],
  });
}

export const wavemakers = ({ spec }: Subject): Content => lines(...wavemakersOf(spec).map(wavemaker));

const DRAG_LAWS = { garratt: "Garratt's drag law", wu: "Wu's drag law", "large-pond": "Large and Pond's drag law" };

export function wind({ spec }: Subject): Content {
  if (!spec.wind) return undefined;
  const { drag, ...velocity } = spec.wind;
  return lines([
    ["Wind stress, with ", typeof drag === "number" ? ["a drag coefficient of ", plain(drag)] : DRAG_LAWS[drag], ". "],
    "file" in velocity
      ? ["The wind at 10 m is ", amount(velocity)]
      : told(velocity, ({ u, v }) => ["Of the wind at 10 m, u is ", amount(u, "m/s"), ", and v is ", amount(v, "m/s")]),
  ]);
}

/** A term that one value gives. */
export const term =
  (key: "airPressure" | "rain" | "viscosity" | "coriolis", name: string, unit: string) =>
  ({ spec }: Subject): Content =>
    lines(spec[key] !== undefined && [name, " is ", amount(spec[key], unit)]);

export function sourceTerms({ spec, prepared, summary }: Subject): Content {
  return lines(
    spec.source &&
      told(spec.source, ({ mass, x, y }) => [
        ["Source terms are added: ", amount(mass, "m/s"), " to ∂η/∂t, "],
        [amount(x, "m²/s²"), " to ∂(hu)/∂t, and ", amount(y, "m²/s²"), " to ∂(hv)/∂t"],
      ]),
    prepared.problem.ownParts?.source && "The user's own source term is added",
    summary?.volume.added !== undefined && "A program changed the water or the bed during the run",
  );
}
