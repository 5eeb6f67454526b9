// The view as the part of the page's address after "#", so that it outlasts a reload and can be handed on.
import type { Interval } from "../../io/grid.ts";
import { LAYER_NAMES } from "../layers.ts";
import { COLOUR_MAPS, SPACINGS } from "../palette.ts";
import { zoomed } from "./camera.ts";
import { DEFAULTS, type Look, MOST_PROBES, numbersIn, SETTING_NAMES, type Settings } from "./look.ts";

const CHOICES: Partial<Record<keyof Settings, readonly string[]>> = {
  compare: ["alone", "beside", "minus"],
  layer: LAYER_NAMES,
  colours: COLOUR_MAPS,
  spacing: SPACINGS,
  contours: ["none", "layer", "bed"],
};

const listed = (numbers: readonly number[]) => numbers.map((each) => Number(each.toPrecision(13))).join(",");

function entriesOf(look: Look): string[][] {
  const { time, camera, probes, line, history, profile } = look;
  return [
    ...SETTING_NAMES.map((name) => [name, `${look[name]}`]),
    ["time", `${time}`],
    ["view", listed([...camera.centre, ...[camera.zoom, camera.turn, camera.tilt].map((n) => +n.toPrecision(5))])],
    ...probes.map(({ at, gauge }) => ["place", gauge === undefined ? at.join() : `${at.join()},${gauge}`]),
    ["section", listed(line?.flat() ?? [])],
    ["history", listed(history)],
    ["profile", listed(profile)],
  ];
}

/** Only what differs from the look with which the page opens. */
export function addressOf(look: Look, first: Look): string {
  const usual = new Set(entriesOf(first).map(String));
  const query = new URLSearchParams(entriesOf(look).filter((entry) => !usual.has(String(entry))));
  return `${query}`.replace(/%2C|%2F|%3A/g, decodeURIComponent);
}

function exactly(count: number, text: string): number[] | undefined {
  const numbers = numbersIn(text);
  return numbers.length === count && numbers.every(Number.isFinite) ? numbers : undefined;
}

/** Undefined if the entry makes no sense. */
function readEntry(name: string, text: string, probes: Look["probes"]): Partial<Look> | undefined {
  if (Object.hasOwn(DEFAULTS, name)) {
    const key = name as keyof Settings;
    if (typeof DEFAULTS[key] === "boolean") return /^(true|false)$/.test(text) ? { [key]: text === "true" } : undefined;
    return CHOICES[key]?.includes(text) === false ? undefined : { [key]: text };
  }
  if (name === "place") {
    const [x, y, ...gauge] = text.split(",");
    const at = probes.length < MOST_PROBES ? exactly(2, `${x},${y}`) : undefined;
    return at && { probes: [...probes, { at: [at[0], at[1]], ...(gauge.length > 0 && { gauge: gauge.join() }) }] };
  }
  if (name === "section" && text === "") return { line: undefined };
  const count = new Map(Object.entries({ time: 1, view: 5, section: 4, history: 2, profile: 2 })).get(name);
  const [a, b, c, d, e] = (count && exactly(count, text)) || [];
  if (a === undefined) return undefined;
  if (name === "time") return { time: a };
  if (name === "view") return { camera: zoomed({ centre: [a, b], zoom: c, turn: d, tilt: e }, 1) };
  if (name !== "section") return a >= 0 && a < b && b <= 1 ? { [name]: [a, b] as Interval } : undefined;
  return a === c && b === d
    ? undefined
    : {
        line: [
          [a, b],
          [c, d],
        ],
      };
}

/** `unread` are the entries that were passed over. */
export function readAddress(hash: string): { chosen: Partial<Look>; unread: string[] } {
  const [chosen, unread]: [Partial<Look>, string[]] = [{}, []];
  for (const [name, text] of new URLSearchParams(hash.replace(/^#/, ""))) {
    const found = readEntry(name, text, chosen.probes ?? []);
    if (found) Object.assign(chosen, found);
    else unread.push(`${name}=${text}`);
  }
  return { chosen, unread };
}
