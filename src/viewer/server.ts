// Serves the page and the runs to this machine alone. No path that is asked for is ever taken as the name of a file.
import { once } from "node:events";
import { createServer, type IncomingMessage, type ServerResponse } from "node:http";
import type { AddressInfo } from "node:net";
import { InputError } from "../errors.ts";
import { fitColours } from "./fit.ts";
import { followFolder, type Run } from "./folder.ts";
import { historyAt, historyOfGauge } from "./history.ts";
import { LAYERS, type Layer, type LayerName } from "./layers.ts";
import { readModules } from "./modules.ts";
import { CONTENT_POLICY, PAGE } from "./page.ts";
import { ARRAYS_HEADER } from "./protocol.ts";
import { positionsOf, sheetOf } from "./sheets.ts";

export interface Viewer {
  url: string;
  close(): Promise<void>;
}

interface Reply {
  status?: number;
  headers: Record<string, string>;
  body: (string | Uint8Array)[];
}

const ADDRESS = "127.0.0.1";
/** Any other name is a site that has pointed itself at this machine. The port may be that of a tunnel. */
const OWN_HOST = /^(127\.0\.0\.1|localhost|\[::1\])(:\d+)?$/i;

const HEADERS = {
  "Cache-Control": "no-store",
  "Content-Security-Policy": CONTENT_POLICY,
  "Cross-Origin-Resource-Policy": "same-origin",
  "X-Content-Type-Options": "nosniff",
};

const text = (type: string, body: string): Reply => ({
  headers: { "Content-Type": `${type}; charset=utf-8` },
  body: [body],
});
const refusal = (status: number, reason: string): Reply => ({ ...text("text/plain", reason), status });
const json = (value: unknown): Reply => text("application/json", JSON.stringify(value));

function arrays(named: object): Reply {
  const entries = Object.entries<Float32Array | Int32Array>({ ...named });
  const lengths = JSON.stringify(entries.map(([name, { length }]) => [name, length]));
  return {
    headers: { "Content-Type": "application/octet-stream", [ARRAYS_HEADER]: lengths },
    body: entries.map(([, { buffer, byteOffset, byteLength }]) => new Uint8Array(buffer, byteOffset, byteLength)),
  };
}

function numberIn(query: URLSearchParams, key: string): number {
  const value = Number(query.get(key) || Number.NaN);
  if (!Number.isFinite(value)) throw new InputError(`"${key}" must be a number.`);
  return value;
}

function layerIn(query: URLSearchParams, runs: Run[]): Layer {
  const name = query.get("layer") as LayerName;
  const without = runs.find(({ info }) => !info.layers.includes(name));
  if (without) throw new InputError(`${without.info.folder} has no layer "${name}".`);
  return LAYERS[name];
}

async function aboutRun(run: Run, what: string, query: URLSearchParams, signal: AbortSignal): Promise<Reply> {
  if (what === "mesh") return arrays({ ...positionsOf(run, run.mesh), triangles: run.mesh.triangles });
  const layer = layerIn(query, [run]);
  if (what === "sheet") {
    const frame = numberIn(query, "frame");
    if (!(frame in run.info.times)) throw new InputError(`${run.info.folder} has no frame ${frame}.`);
    return arrays(sheetOf(run, layer, frame));
  }
  if (layer.isMap) throw new InputError("A map has no history.");
  const gauge = query.get("gauge");
  if (gauge !== null) return json(await historyOfGauge(run, layer, gauge));
  return json(await historyAt(run, layer, [numberIn(query, "x"), numberIn(query, "y")], signal));
}

/** Two runs share one camera, so they must be of one place. */
function checkPair([first, second]: Run[]): void {
  if (!second) return;
  const [a, b] = [first.info.domain, second.info.domain];
  const overlap = (axis: "x" | "y") => a.extent[axis][0] < b.extent[axis][1] && b.extent[axis][0] < a.extent[axis][1];
  if (!a.sphere === !b.sphere && overlap("x") && overlap("y")) return;
  throw new InputError(`${first.info.folder} and ${second.info.folder} cover different places. View one at a time.`);
}

let modules: ReturnType<typeof readModules> | undefined;

/** With no port, takes any that is free. */
export async function serveRuns(
  folders: string[],
  { port = 0, onNote = () => {} }: { port?: number; onNote?(note: string): void } = {},
): Promise<Viewer> {
  const followed = folders.map((folder) => followFolder(folder, onNote));
  const allRuns = () => Promise.all(followed.map((current) => current()));
  checkPair(await allRuns());

  async function replyTo({ method, headers, url = "" }: IncomingMessage, signal: AbortSignal): Promise<Reply> {
    if (!OWN_HOST.test(headers.host ?? "")) return refusal(403, `The viewer answers only to ${ADDRESS} and localhost.`);
    if (method !== "GET") return refusal(405, "The viewer only gives pages and data.");
    const [path, search] = url.split("?");
    if (path === "/") return text("text/html", PAGE);
    if (/-site$/.test(String(headers["sec-fetch-site"])))
      return refusal(403, "The data are only for the viewer's page.");
    if (path.startsWith("/modules/")) modules ??= readModules();
    const script = (await modules)?.get(path);
    if (script !== undefined) return text("text/javascript", script);
    if (path === "/runs") return json((await allRuns()).map(({ info }) => info));
    const query = new URLSearchParams(search);
    if (path === "/fit") {
      const runs = await allRuns();
      return json(fitColours(runs, layerIn(query, runs)));
    }
    const [, index, what] = /^\/runs\/(\d)\/(mesh|sheet|history)$/.exec(path) ?? [];
    const current = followed[Number(index)];
    return current ? aboutRun(await current(), what, query, signal) : refusal(404, "There is no such page.");
  }

  async function answer(request: IncomingMessage, response: ServerResponse): Promise<void> {
    const left = new AbortController();
    response.on("close", () => left.abort());
    const reply = await replyTo(request, left.signal).catch((error: Error) =>
      refusal(error instanceof InputError ? 400 : 500, error.message),
    );
    const length = reply.body.reduce((sum, part) => sum + Buffer.byteLength(part), 0);
    response.writeHead(reply.status ?? 200, { ...HEADERS, ...reply.headers, "Content-Length": length });
    for (const part of reply.body) response.write(part);
    response.end();
  }

  const server = createServer(answer).listen(port, ADDRESS);
  await once(server, "listening").catch(({ code }: NodeJS.ErrnoException) => {
    throw new InputError(`Port ${port} cannot be used (${code}). Name another with --port, or leave that out.`);
  });
  const bound = server.address() as AddressInfo;
  return {
    url: `http://${bound.address}:${bound.port}/`,
    async close() {
      server.close().closeAllConnections();
      await once(server, "close");
    },
  };
}
