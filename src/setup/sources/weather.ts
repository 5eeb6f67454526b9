// Wind and rain.
import { faultAt, type Setup, together } from "../../case/case.ts";
import { onBackend, samplerOfChart } from "../../forcing/frames.ts";
import { rainTerm } from "../../forcing/rain.ts";
import { windTerm } from "../../forcing/wind.ts";
import { add, scale, turn, type Vector } from "../../operators/vector.ts";
import type { Moment } from "../../physics/signal.ts";
import { windDragLaws } from "../../physics/wind.ts";
import type { TermMaker } from "../../step/term.ts";
import type { Ground } from "../domain/ground.ts";
import { type Quantity, readWeather, recordOf } from "../inputs/weather.ts";

function component(letter: string, axis: string, compass: string): Quantity["names"] {
  return [
    `${letter}_?10m?|10${letter}|${letter}as|${letter}grd_?10m.*|${axis}_wind_10m`,
    `(grid_)?${compass}ward_wind|${axis}_wind|${letter}(wnd|_?wind)?|wind_?${letter}|${letter}-component_of_wind.*`,
  ].map((names) => new RegExp(`^(${names})$`, "i"));
}

const COMPONENTS = { u: component("u", "x", "east"), v: component("v", "y", "north") };

const RAIN: Quantity = {
  kind: "rain",
  names: [
    /^(tp|pr|prate|precip(itation)?|rain(fall)?|apcp.*|prectot(corr)?|mtpr|avg_tprate|total_precipitation.*)$/i,
    /^(lwe_)?(thickness_of_)?(precipitation|rainfall)_(amount|flux|rate)$/,
  ],
};

export async function readWind(setup: Setup, ground: Ground): Promise<TermMaker | undefined> {
  if (!setup.spec.wind) return undefined;
  const { drag, ...given } = setup.spec.wind;
  const specOf = (key: "u" | "v") => ("file" in given ? { ...given, variable: given[key] } : given[key]);
  function read(key: "u" | "v") {
    const other = COMPONENTS[key === "u" ? "v" : "u"];
    const not = new RegExp(`${other.map(({ source }) => source).join("|")}|^wind_(speed|\\w+_direction)$`, "i");
    const path = "file" in given ? ["wind"] : ["wind", key];
    return readWeather(setup, path, specOf(key), { kind: "wind", names: COMPONENTS[key], not }, ground);
  }
  const [u, v] = await together([() => read("u"), () => read("v")]);
  if (u.source !== undefined && u.source === v.source) {
    throw faultAt(setup, ["wind"], `Both u and v are read from ${u.source}. Name the variable or column of each.`);
  }

  // Each component lies along the axis of its own file.
  const [uNorth, vNorth] = [u, v].map(({ north }) =>
    north ? samplerOfChart(north, onBackend) : () => ({ x: 0, y: 1 }),
  );
  const [uAt, vAt] = [u.at, v.at];
  const windAt = (at: Moment): Vector => add(scale(-uAt(at), turn(uNorth(at))), scale(vAt(at), vNorth(at)));
  const term = windTerm(windAt, typeof drag === "number" ? () => drag : windDragLaws[drag]);
  return Object.assign(term, {
    whyUnfocused: "the height of a surge is not known beforehand",
    record: { name: "the wind", upTo: recordOf(u, v) },
  });
}

export async function readRain(setup: Setup, ground: Ground): Promise<TermMaker | undefined> {
  if (setup.spec.rain === undefined) return undefined;
  const rain = await readWeather(setup, ["rain"], setup.spec.rain, RAIN, ground);
  const { times = [], isStepwise, after } = rain.frames ?? {};
  const stops = isStepwise ? [...times] : after === "zero" ? [...times].slice(-1) : [];
  return Object.assign(rainTerm(rain.at, isStepwise), {
    stops,
    whyUnfocused: "rain runs off land that starts dry",
    record: { name: "the rain", upTo: recordOf(rain) },
  });
}
