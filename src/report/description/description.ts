// "What was run": the case in words, for a reader who did not make the run.
import type { CaseSpec } from "../../case/schema.ts";
import { type Content, type Markup, markup } from "../../plot/markup.ts";
import { section } from "../page.ts";
import { inputFiles, measurements } from "./data.ts";
import * as domain from "./domain.ts";
import * as forcing from "./forcing.ts";
import * as method from "./method.ts";
import * as water from "./water.ts";
import { code, lines, listed, type Subject } from "./words.ts";

type Key = Exclude<keyof CaseSpec, "title" | "description" | "scenarios" | "compare">;
type Topic = [heading: string, words: (subject: Subject) => Content];

/** Every key that can act on the water, in the order of the page. The compiler asks for each new one. */
const topics: Record<Key, Topic> = {
  model: ["Equations", method.equations],
  breaking: ["Equations", method.breaking],
  scheme: ["Scheme", method.scheme],
  parts: ["Scheme", method.ownParts],
  time: ["Time", method.time],
  focus: ["Time", method.focus],
  coordinates: ["Coordinates", domain.coordinates],
  gravity: ["Coordinates", domain.gravity],
  mesh: ["Mesh", domain.mesh],
  adapt: ["Mesh", method.meshMotion],
  bed: ["Bathymetry", domain.bed],
  seaLevel: ["Bathymetry", domain.seaLevel],
  friction: ["Bed friction", domain.friction],
  boundaries: ["Boundary conditions", water.boundaryConditions],
  sponge: ["Boundary conditions", water.sponges],
  initial: ["Initial condition", water.initialCondition],
  earthquake: ["Wave source", forcing.earthquake],
  landslide: ["Wave source", forcing.landslide],
  bedMotion: ["Wave source", forcing.bedMotion],
  wavemaker: ["Wave source", forcing.wavemakers],
  wind: ["Forcing", forcing.wind],
  airPressure: ["Forcing", forcing.term("airPressure", "The air pressure", "Pa")],
  rain: ["Forcing", forcing.term("rain", "Rain", "m/s")],
  viscosity: ["Forcing", forcing.term("viscosity", "The eddy viscosity", "m²/s")],
  coriolis: ["Forcing", forcing.term("coriolis", "The Coriolis parameter", "1/s")],
  source: ["Forcing", forcing.sourceTerms],
  walls: ["Structures", domain.thinWalls],
  buildings: ["Structures", domain.buildings],
  porous: ["Structures", domain.porous],
  bodies: ["Structures", domain.bodies],
  exact: ["Exact solution", method.exactSolution],
  constants: ["Constants", method.constants],
  output: ["Measurements", measurements],
};

/** Where a reader would ask whether a row was forgotten. */
const IF_EMPTY: Record<string, string> = {
  Forcing: "No wind, air pressure, rain or other source terms",
  Structures: "None",
  Measurements: "None",
  "Input files": "None besides the case file",
};

/** `varied` are the keys to which the scenarios of a study give other values. */
export function descriptionSection(subject: Subject, varied: string[] = []): Markup {
  const entries = Object.entries(topics);
  function row(heading: string, content: Content): Content {
    const changed = entries.filter(([key, [own]]) => own === heading && varied.includes(key)).map(([key]) => code(key));
    const said = String(markup`${content}`) ? content : changed.length === 0 && lines(IF_EMPTY[heading]);
    const remark =
      changed.length > 0 && markup`<p><b>The scenarios change ${listed(changed)}: see their table.</b></p>`;
    return String(markup`${said}${remark}`) && markup`<div><dt>${heading}</dt><dd>${said}${remark}</dd></div>\n`;
  }
  const rows = [...new Set(entries.map(([, [heading]]) => heading))].map((heading) =>
    row(
      heading,
      entries.map(([, [own, words]]) => own === heading && words(subject)),
    ),
  );
  return section("What was run", markup`<dl class="case">${rows}${row("Input files", inputFiles(subject))}</dl>\n`);
}
