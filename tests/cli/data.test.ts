import { createHash } from "node:crypto";
import { once } from "node:events";
import { readdirSync, readFileSync } from "node:fs";
import { createServer } from "node:http";
import { connect } from "node:net";
import { join } from "node:path";
import { writeArrayBuffer } from "geotiff";
import { afterEach, beforeEach, expect, onTestFinished, test, vi } from "vitest";
import { parse } from "yaml";
import { bundledCases } from "../../src/case/package.ts";
import { dataCommand } from "../../src/cli/data.ts";
import { download, stateOf } from "../../src/data/download.ts";
import { dataFolder, dataPathsIn, publicFiles } from "../../src/data/folder.ts";
import { joinOkushiriSurveys } from "../../src/data/okushiri-survey.ts";
import { sectionFromAxis } from "../../src/data/vincent-briggs.ts";
import { existingFile, isAbsentData } from "../../src/setup/inputs/files.ts";
import { scratch } from "../helpers/cases.ts";
import { dataFile } from "../helpers/data.ts";

beforeEach(() => {
  for (const name of Object.keys(process.env)) if (/_proxy$/i.test(name)) vi.stubEnv(name, undefined);
});

afterEach(() => {
  vi.restoreAllMocks();
  vi.unstubAllEnvs();
});

const TEXT = "time,level\r\n0,1\r\n1,2\r\n";
const entry = [TEXT.length, createHash("sha256").update(TEXT).digest("hex")];

/** A server on loopback, whose folders each behave in one way. Every download in these tests goes to it. */
async function serve() {
  const requests = [];
  const server = createServer((request, response) => {
    requests.push(request.url);
    const begin = (then) => response.writeHead(200, { "content-length": TEXT.length }).write(TEXT.slice(0, 5), then);
    const behaviours = {
      good: () => response.end(TEXT),
      unix: () => response.end(TEXT.replaceAll("\r", "")),
      moved: () => response.writeHead(302, { location: "/good/a.csv" }).end(),
      changed: () => response.end(TEXT.replace("2", "3")),
      long: () => response.end(TEXT.repeat(100)),
      cut: () => begin(() => response.destroy()),
      stalled: () => begin(),
      raster: () => response.end(Buffer.from(writeArrayBuffer([1, 2, 3, 4], { width: 2, height: 2 }))),
      // Busy, then cut, then whole.
      flaky: () =>
        [behaviours.busy, behaviours.cut, behaviours.good][requests.filter((url) => url === request.url).length - 1](),
      busy: () => response.writeHead(503, { "retry-after": "0.05" }).end(),
      gone: () => response.writeHead(404).end(),
    };
    behaviours[request.url.split("/")[1]]();
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  onTestFinished(() => server.close().closeAllConnections());
  const group = (name, ...folders) => ({
    into: "records",
    from: folders.map((folder) => `http://127.0.0.1:${server.address().port}/${folder}`),
    files: { [name]: entry },
  });
  const file = (...folders) => publicFiles({ bay: { credit: "", groups: [group("a.csv", ...folders)] } })[0];
  return { requests, group, file };
}

async function command(sets, ...args) {
  let text = "";
  for (const stream of ["log", "error"]) vi.spyOn(console, stream).mockImplementation((line) => (text += `${line}\n`));
  const status = await dataCommand(args, sets);
  return { status, text };
}

test.each([[["good"]], [["moved"]], [["unix"]], [["gone", "changed", "good"]]])(
  "downloads from %j",
  async (folders) => {
    const folder = scratch();
    await download((await serve()).file(...folders), folder);
    expect(readFileSync(join(folder, "bay/records/a.csv"), "utf8")).toBe(TEXT);
    expect(readdirSync(join(folder, "bay/records"))).toEqual(["a.csv"]);
  },
);

test.each([
  ["changed", /changed\/a.csv: its SHA-256 is \w{64}, not \w{64}/],
  ["long", /longer than the 22 bytes/],
  ["cut", /cut\/a.csv: terminated/],
  ["stalled", /no answer for 1 s/],
  ["gone", /answered 404.*\nTry again, or save a copy as .*a.csv/],
])("a transfer that is %s is reported, and leaves nothing", async (behaviour, message) => {
  const folder = scratch();
  const patience = behaviour === "stalled" ? 1 : undefined;
  await expect(download((await serve()).file(behaviour), folder, { patience, pauses: [] })).rejects.toThrow(message);
  expect(readdirSync(folder)).toEqual([]);
});

test("a failure that may pass is tried again, and a missing or wrong file is not", async () => {
  const { file, requests } = await serve();
  const [folder, notes] = [scratch(), []];
  await download(file("gone", "changed", "flaky"), folder, { pauses: [0, 0, 0], onRetry: (note) => notes.push(note) });
  expect(readFileSync(join(folder, "bay/records/a.csv"), "utf8")).toBe(TEXT);
  expect(requests.splice(0).map((url) => url.split("/")[1])).toEqual(["gone", "changed", "flaky", "flaky", "flaky"]);
  expect(notes).toEqual([expect.stringMatching(/503.* again in 0.05 s/), expect.stringMatching(/terminated.* in 0 s/)]);
  await expect(download(file("busy"), scratch(), { pauses: [0, 0] })).rejects.toThrow(/answered 503/);
  expect(requests).toHaveLength(3);
});

/** A proxy on loopback that wants a password, and leads only to the test's own server. */
async function serveProxy(address) {
  const [tunnels, sockets] = [[], []];
  const proxy = createServer().on("connect", (request, socket) => {
    tunnels.push(request.url);
    sockets.push(socket.on("error", () => {}));
    const isKnown = request.headers["proxy-authorization"] === `Basic ${btoa("me:p@ss")}`;
    if (!isKnown) return socket.end("HTTP/1.1 407 Proxy Authentication Required\r\n\r\n");
    const onward = connect(Number(new URL(address).port), "127.0.0.1").on("error", () => {});
    sockets.push(onward);
    socket.write("HTTP/1.1 200 OK\r\n\r\n");
    socket.pipe(onward).pipe(socket);
  });
  await once(proxy.listen(0, "127.0.0.1"), "listening");
  onTestFinished(() => {
    for (const socket of sockets) socket.destroy();
    proxy.close();
  });
  return { tunnels, host: `127.0.0.1:${proxy.address().port}` };
}

test.for(["http_proxy", "HTTP_PROXY", "ALL_PROXY"])("%s leads through a proxy, unless no_proxy says", async (name) => {
  const file = (await serve()).file("good");
  const { tunnels, host } = await serveProxy(file.addresses[0]);
  vi.stubEnv(name, `${name === "http_proxy" ? "" : "http://"}me:p%40ss@${host}`);
  await download(file, scratch(), { pauses: [] });
  expect(tunnels).toEqual([new URL(file.addresses[0]).host]);
  vi.stubEnv("no_proxy", "127.0.0.1");
  await download(file, scratch(), { pauses: [] });
  expect(tunnels).toHaveLength(1);
});

test("HTTPS_PROXY takes secure addresses, and its faults are told without its password", async () => {
  const plain = (await serve()).file("good");
  const file = { ...plain, addresses: [plain.addresses[0].replace("http", "https")] };
  const { tunnels, host } = await serveProxy(file.addresses[0]);
  const failure = () => download(file, scratch(), { pauses: [] }).catch(({ message }) => message);
  vi.stubEnv("HTTPS_PROXY", `http://me:secret@${host}`);
  expect(await failure()).toMatch(/^(?!.*secret).*Proxy response \(407\)/s);
  expect(tunnels).toHaveLength(1);
  vi.stubEnv("HTTPS_PROXY", `socks4://me:secret@${host}`);
  expect(await failure()).toMatch(/^HTTPS_PROXY is not the address of an HTTP proxy(?!.*secret)/);
});

test("every address names a commit", () => {
  const isPinned = (address) => /^https:\/\/raw.githubusercontent.com\/[^/]+\/[^/]+\/[\da-f]{7,40}\//.test(address);
  expect(publicFiles().filter(({ addresses }) => addresses.length === 0 || !addresses.every(isPinned))).toEqual([]);
});

test("a file that is made from others, or was written anew, is checked as well", async () => {
  const { file, requests } = await serve();
  const folder = scratch();
  const made = (make) => ({ ...file("changed"), conversion: { sources: ["b.csv", "c.csv"], make } });
  await expect(
    download(
      made(async ([b]) => b),
      folder,
    ),
  ).rejects.toThrow(/SHA-256 is.*made from b.csv, c.csv/s);
  expect(requests.sort()).toEqual(["/changed/b.csv", "/changed/c.csv"]);
  await download(
    made(async ([, c]) => Buffer.from(`${c}`.replace("3", "2"))),
    folder,
  );
  expect(readFileSync(join(folder, "bay/records/a.csv"), "utf8")).toBe(TEXT);

  const raster = (from, ...values) => {
    const valuesSha256 = createHash("sha256").update(Float32Array.from(values)).digest("hex");
    return { ...file(from), bytes: 500, conversion: { valuesSha256 } };
  };
  await expect(download(raster("raster", 1, 2, 3, 5), folder)).rejects.toThrow(/SHA-256 is/);
  await expect(download(raster("changed", 1, 2, 3, 4), folder)).rejects.toThrow(/SHA-256 is/);
  await download(raster("raster", 1, 2, 3, 4), folder);
  expect(await stateOf(raster("raster", 1, 2, 3, 4), folder)).toBe("present");
  expect(await stateOf(raster("raster", 1, 2, 3, 5), folder)).toBe("differs");
});

test("Vincent and Briggs' section gets a header, and its places count from the shoal's axis", async () => {
  const source = Buffer.from(" 1.00000000000000e+001    7.50000000000000e-001\r\n 1.35e+001    1.25e+000");
  expect(`${await sectionFromAxis([source])}`).toBe("y,H_over_H0\n-2.500,0.7500\n1.000,1.2500\n");
});

test("the three surveys of Okushiri become one table, in degrees and metres, without the rows that lack a value", async () => {
  const tables = [
    "header\r\n1,99999,0,500,42,6,0,139,30,0\r\n1,490,0,512.4,42,6,36,139,30,0\r\n",
    '"two\nlines"\n1a,,,,,,,1,2\n1b,,,42,6,139,30,n/a,n/a\n1c,,,42,6,139,30,10,3.05\n',
    'header\n"Bay, north",,9.5-4,42,6,0,139,30,0\nCape,,3,,,,,,\n',
  ];
  expect(`${await joinOkushiriSurveys(tables.map((text) => Buffer.from(text)))}`.split("\n").slice(1)).toEqual([
    "tohoku2,139.50182,42.09876,5.12,139.50000,42.11000",
    "ujnr1c,139.50022,42.08850,3.05,139.50000,42.10000",
    "tsuji1,139.50515,42.08682,9.50,139.50000,42.10000",
    "",
  ]);
});

test("the command lists, gets what a case uses just once, and goes on past a failure", async () => {
  const { group, requests } = await serve();
  const sets = {
    bay: { credit: "A survey.", groups: [group("a.csv", "good")] },
    reef: { credit: "A flume.", groups: [group("b.csv", "gone"), group("c.csv", "good")] },
  };
  const folder = scratch({ "mine.yaml": "bed: [{file: 'data:bay/records/a.csv'}, {file: 'data:own/b.asc'}]" });
  const seiche = (...args) => command(sets, ...args, "--data", join(folder, "data"));
  expect((await seiche()).text).toMatch(/A survey.\n.*a.csv +1 kB +missing.*seiche data get bay reef/s);
  expect(requests).toEqual([]);

  const got = await seiche("get", join(folder, "mine.yaml"));
  expect(got).toEqual({ status: 0, text: expect.stringMatching(/from elsewhere: own\/b.asc.*1 of 1 files/s) });
  expect(await seiche("get")).toEqual({ status: 1, text: expect.stringMatching(/404.*2 of 3 files/s) });
  expect(requests).toEqual(["/good/a.csv", "/gone/b.csv", "/good/c.csv"]);
  expect((await seiche("bay")).text).toMatch(/a.csv +1 kB +present\n$/);
  await expect(seiche("get", "reaf")).rejects.toThrow(/Did you mean "reef"/);
});

test("a file that was changed is replaced only on request, and only by a sound one", async () => {
  const { group } = await serve();
  const folder = scratch({ "bay/records/a.csv": "my own" });
  const get = (from, ...flags) =>
    command({ bay: { credit: "", groups: [group("a.csv", from)] } }, "get", "--data", folder, ...flags);
  const content = () => readFileSync(join(folder, "bay/records/a.csv"), "utf8");
  expect(await get("good")).toEqual({ status: 1, text: expect.stringContaining("--overwrite") });
  expect((await get("changed", "--overwrite")).status).toBe(1);
  expect(content()).toBe("my own");
  expect((await get("good", "--overwrite")).status).toBe(0);
  expect(content()).toBe(TEXT);
});

test("the folder is --data, or SEICHE_DATA, or else in the cache", () => {
  vi.stubEnv("SEICHE_CACHE", "cache");
  vi.stubEnv("SEICHE_DATA", "shared");
  expect([dataFolder("mine"), dataFolder()]).toEqual(["mine", "shared"]);
  vi.stubEnv("SEICHE_DATA", "");
  expect(dataFolder()).toBe(join("cache", "data"));
});

test("a missing file names the command that gets it, if one does", () => {
  const inSet = join(scratch(), "monai-valley/Benchmark_2_input.txt");
  expect(isAbsentData(inSet)).toBe(true);
  for (const path of [inSet, "data:monai-valley/Benchmark_2_input.txt"]) {
    expect(() => existingFile(path)).toThrow('"seiche data get monai-valley"');
  }
  expect(() => existingFile("data:own/b.asc")).toThrow(/not found. Name the folder/);
});

test("every data: path of a bundled case can be downloaded", () => {
  const used = [...bundledCases().values()].flatMap((file) => dataPathsIn(parse(readFileSync(file, "utf8"))));
  const known = publicFiles().map(({ path }) => path);
  expect(used.length).toBeGreaterThan(0);
  expect(used.filter((path) => !known.includes(path))).toEqual([]);
});

test.for(publicFiles())("the catalogue has the size and hash of $path", async (file, context) => {
  const { length } = readFileSync(dataFile(context, file.path));
  // A raster that is known by its values must be found by them, whatever its bytes.
  const byValues = file.conversion?.valuesSha256 !== undefined;
  if (!byValues) expect(length).toBe(file.bytes);
  expect(await stateOf(byValues ? { ...file, sha256: "" } : file, process.env.SEICHE_DATA)).toBe("present");
});
