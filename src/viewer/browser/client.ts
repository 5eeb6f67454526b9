// Asks the server for what is to be shown, and keeps only the last few answers, however many frames there are.
import { ARRAYS_HEADER, NOT_YET, type ShownRun } from "../protocol.ts";

type Query = Record<string, string | number | string[] | undefined>;

/** Enough for two meshes, their frames on the page, and the frames before and after those. */
const MOST_KEPT = 8;

export class NotYet extends Error {}

export async function ask(path: string, query: Query = {}, signal?: AbortSignal): Promise<Response> {
  const entries = Object.entries(query).flatMap(([key, value = []]) => [value].flat().map((each) => [key, `${each}`]));
  const response = await fetch(`${path}?${new URLSearchParams(entries)}`, { signal }).catch((error) => {
    const remedy = `Start seiche view again with --port ${location.port}.`;
    throw signal?.aborted ? error : new Error(`The viewer's server does not answer. ${remedy}`);
  });
  if (!response.ok) throw new (response.status === NOT_YET ? NotYet : Error)(await response.text());
  return response;
}

export const askFor = async <T>(...question: Parameters<typeof ask>): Promise<T> => (await ask(...question)).json();

export const pathOf = ({ id }: ShownRun, what: string): string => `/runs/${encodeURIComponent(id)}/${what}`;

const kept = new Map<string, Promise<unknown>>();

async function readArrays(response: Response): Promise<Record<string, Float32Array | Int32Array>> {
  const buffer = await response.arrayBuffer();
  const lengths: [string, number][] = JSON.parse(response.headers.get(ARRAYS_HEADER) ?? "[]");
  let end = 0;
  return Object.fromEntries(
    lengths.map(([name, length]) => {
      end += length;
      return [name, new (name === "triangles" ? Int32Array : Float32Array)(buffer, 4 * (end - length), length)];
    }),
  );
}

/** What was loaded holds for as long as `version` stays. */
export function askForArrays<T>(version: string, path: string, query?: Query): Promise<T> {
  const key = JSON.stringify([version, path, query]);
  const arrays = kept.get(key) ?? ask(path, query).then(readArrays);
  arrays.catch(() => kept.delete(key));
  // A map keeps the order of insertion, so the one used last goes to the end.
  kept.delete(key);
  kept.set(key, arrays);
  for (const old of [...kept.keys()].slice(0, -MOST_KEPT)) kept.delete(old);
  return arrays as Promise<T>;
}
