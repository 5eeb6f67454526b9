// The settings of a study's runs, in the words of a legend.
import { parse as parsePath } from "node:path";
import { readDocument } from "../case/document.ts";
import { isMapping } from "../case/schema/values.ts";

/** A key path, and its value as it follows `--vary key=`. */
export type Setting = [key: string, value: string];

/** Values that speak for themselves, by their key. */
const phrases: Record<string, Record<string, string>> = {
  scheme: { fv: "finite volumes", rd: "residual distribution", "consistent-rd": "consistent-mass RD" },
  adapt: {
    none: "fixed mesh",
    ale: "ALE mesh",
    rezone: "rezoned mesh",
    "rezone-full": "fully rezoned mesh",
    prescribed: "prescribed mesh motion",
  },
  "time.local": { true: "local steps", false: "one global step" },
  parts: { null: "built-in parts" },
};

const CAPITALS = /^(hll|mc|n|lda|psi|supg|rk2|ssp-rk3|ab3|muscl)$/;
const PEOPLE = /\b(roe|rusanov|fromm|albada|hancock|galerkin|green|naghdi|nwogu|madsen|wei|kirby|peregrine|manning)\b/g;
const names: Record<string, string> = {
  lxf: "Lax–Friedrichs",
  llxf: "limited Lax–Friedrichs",
  "van-albada": "van Albada",
  "madsen-sorensen": "Madsen–Sørensen",
  none: "no",
  null: "no",
};

function nameOf(value: string): string {
  if (Object.hasOwn(names, value)) return names[value];
  return CAPITALS.test(value)
    ? value.toUpperCase()
    : value.replace(PEOPLE, (name) => name[0].toUpperCase() + name.slice(1));
}

const spaced = (key: string): string => key.replace(/\B[A-Z]/g, (letter) => ` ${letter.toLowerCase()}`);

function phrasesOf(path: string[], value: unknown): string[] {
  if (isMapping(value)) return Object.entries(value).flatMap(([key, inner]) => phrasesOf([...path, key], inner));
  const keys = path.at(-1) === "type" ? path.slice(0, -1) : path;
  const [key, text] = [keys.join("."), Array.isArray(value) ? JSON.stringify(value) : String(value)];
  if (Object.hasOwn(phrases[key] ?? {}, text)) return [phrases[key][text]];
  if (key === "mesh.size" && Number.isFinite(Number(text))) return [`edges of ${text} m`];
  if (key === "parts" || keys.at(-1) === "file") return [parsePath(text).name];
  if (key === "scheme.cfl") return [`Courant number ${text}`];
  if (keys[0] === "constants") return [`${keys[1]} = ${text}`];
  const isMethod = keys.length > 1 && ["scheme", "parts", "adapt"].includes(keys[0]);
  const noun = (isMethod ? keys.slice(1) : keys).map(spaced).join(" ");
  const isChoice = /^[a-z][a-z\d]*(-[a-z\d]+)*$/i.test(text) && !/^(true|false|x|y|t)$/.test(text);
  return [isChoice ? `${nameOf(text)} ${noun}` : `${noun} = ${text}`];
}

/** As in "finite volumes, HLL flux, edges of 0.1 m". */
export function inWords(settings: Setting[]): string {
  const read = (text: string): unknown => (/^[{"']/.test(text) ? readDocument(text, "--vary").content : text);
  return settings.flatMap(([key, text]) => phrasesOf(key.split("."), read(text))).join(", ");
}
