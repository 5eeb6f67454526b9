// Serves the page and the runs to this machine alone. No path that is asked for is ever taken as the name of a file.
import { once } from "node:events";
import { createServer, type IncomingMessage, type ServerResponse } from "node:http";
import type { AddressInfo } from "node:net";
import { InputError } from "../errors.ts";
import { createCatalogue } from "./catalogue.ts";
import { readModules } from "./modules.ts";
import { type LoadedOverlay, type OverlayFile, readOverlay } from "./overlays.ts";
import { CONTENT_POLICY, PAGE } from "./page.ts";
import { NotYet } from "./progress.ts";
import { NOT_YET } from "./protocol.ts";
import { answer, openRuns } from "./questions.ts";
import { bytes, json, type Reply, refusal, text } from "./replies.ts";

export interface Viewer {
  url: string;
  close(): Promise<void>;
}

export interface ViewerOptions {
  /** With none, any that is free. */
  port?: number;
  overlays?: OverlayFile[];
  onNote?(note: string): void;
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

let modules: ReturnType<typeof readModules> | undefined;

export async function serveRuns(folders: string[], options: ViewerOptions = {}): Promise<Viewer> {
  const { port = 0, overlays: files = [] } = options;
  const noted = new Set<string>();
  function onNote(note: string): void {
    if (!noted.has(note)) options.onNote?.(note);
    noted.add(note);
  }
  const catalogue = createCatalogue(folders, onNote);
  let overlays: Promise<LoadedOverlay[]> | undefined;
  /** They are placed by the first run, and so must wait until that is set up. */
  async function readOverlays(): Promise<LoadedOverlay[]> {
    if (overlays) return overlays;
    const [{ run }] = await openRuns(catalogue);
    overlays = Promise.all(files.map((file) => readOverlay(run, file, onNote)));
    return overlays;
  }
  try {
    catalogue.entries();
    await readOverlays();
  } catch (error) {
    if (!(error instanceof NotYet)) throw error;
    onNote(error.message);
  }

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
    if (path === "/overlays") return json((await readOverlays()).map(({ pixels: _, ...overlay }) => overlay));
    const [, index] = /^\/overlays\/(\d+)$/.exec(path) ?? [];
    const pixels = index === undefined ? undefined : (await readOverlays())[Number(index)]?.pixels;
    if (pixels) return bytes(pixels);
    return (
      (await answer(catalogue, path, new URLSearchParams(search), signal)) ?? refusal(404, "There is no such page.")
    );
  }

  async function respond(request: IncomingMessage, response: ServerResponse): Promise<void> {
    const left = new AbortController();
    response.on("close", () => left.abort());
    const reply = await replyTo(request, left.signal).catch((error: Error) =>
      refusal(error instanceof NotYet ? NOT_YET : error instanceof InputError ? 400 : 500, error.message),
    );
    const length = reply.body.reduce((sum, part) => sum + Buffer.byteLength(part), 0);
    response.writeHead(reply.status ?? 200, { ...HEADERS, ...reply.headers, "Content-Length": length });
    for (const part of reply.body) response.write(part);
    response.end();
  }

  const server = createServer(respond).listen(port, ADDRESS);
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
