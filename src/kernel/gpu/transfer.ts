// Moves tables between the host and the device's buffers.
import { pack, storageType, unpack } from "../storage.ts";
import { BLOCK, type Columns, type Table } from "../table.ts";
import { type Arenas, WORD } from "./arenas.ts";
import type { Connection } from "./connection.ts";

// Bits of GPUBufferUsage and GPUMapMode, which Node does not define as globals.
export const [MAP_READ, COPY_SOURCE, COPY_DESTINATION, UNIFORM, STORAGE] = [1, 4, 8, 64, 128];
/** The most words that reads share a staging buffer for. */
const SHARED_WORDS = 2 ** 22;

/** What a backend has sent and fetched so far. */
export interface Traffic {
  dispatches: number;
  /** Those in which some kernel had work to do, as the device has counted them up to the last read-back. */
  useful: number;
  /** How often the host has asked the device for an answer. */
  readBacks: number;
  /** Between the host and the device, either way. */
  bytes: number;
  /** The shaders that have been built. */
  pipelines: number;
}

export interface Buffers {
  arenas: GPUBuffer[];
  /** The bank that holds the registers after the dispatches so far. */
  bank(): GPUBuffer;
}

type Copy = { buffer: GPUBuffer; offset: number; words: number; to: number };

export function createTransfer({ device, explain }: Connection, buffers: Buffers, arenas: Arenas, traffic: Traffic) {
  let useful = 0;

  /** The copies are followed by the bank of registers. */
  async function fetch(copies: Copy[], words: number): Promise<ArrayBuffer> {
    const staging = device.createBuffer({
      size: (words + arenas.bankWords) * WORD,
      usage: MAP_READ | COPY_DESTINATION,
    });
    const encoder = device.createCommandEncoder();
    for (const copy of [...copies, { buffer: buffers.bank(), offset: 0, words: arenas.bankWords, to: words }]) {
      encoder.copyBufferToBuffer(copy.buffer, copy.offset * WORD, staging, copy.to * WORD, copy.words * WORD);
    }
    device.queue.submit([encoder.finish()]);
    await staging.mapAsync(MAP_READ).catch(explain);
    const bytes = staging.getMappedRange().slice(0);
    staging.destroy();
    const [counted] = new Int32Array(bytes, words * WORD);
    traffic.useful += (counted - useful) | 0;
    useful = counted;
    traffic.readBacks++;
    traffic.bytes += bytes.byteLength;
    return bytes;
  }

  // Reads that are asked for together, before any is awaited, come back in one trip.
  let trip: { copies: Copy[]; words: number; fetched: Promise<ArrayBuffer>; leave(): void } | undefined;

  /** Sends the reads so far, so that they see nothing of what follows. */
  function flush(): void {
    trip?.leave();
    trip = undefined;
  }

  function tripWithRoom(words: number): NonNullable<typeof trip> {
    if (trip && trip.words + words <= SHARED_WORDS) return trip;
    flush();
    queueMicrotask(flush);
    let leave = (): void => {};
    const fetched = new Promise<ArrayBuffer>((resolve) => {
      leave = () => resolve(fetch(next.copies, next.words));
    });
    const next = { copies: [], words: 0, fetched, leave };
    trip = next;
    return next;
  }

  async function fetchSoon(copy: Omit<Copy, "to">): Promise<Uint8Array> {
    const taken = tripWithRoom(copy.words);
    const to = taken.words;
    taken.copies.push({ ...copy, to });
    taken.words += copy.words;
    return new Uint8Array(await taken.fetched, to * WORD, copy.words * WORD);
  }

  async function read<C extends string>(table: Table<C>, rows = table.rows): Promise<Record<C, Float64Array>> {
    const { columns, block } = table;
    const Storage = storageType(table, "f32");
    const storage = new Storage(Math.max(1, Math.ceil(rows / BLOCK)) * BLOCK * columns.length);
    const at = arenas.registerAt.get(table);
    if (at !== undefined) {
      const bytes = await tripWithRoom(0).fetched;
      const bank = new Storage(bytes.slice(-arenas.bankWords * WORD));
      for (const k of columns.keys()) storage[k * block] = bank[at + k];
      return unpack(table, storage, rows);
    }
    const wanted = arenas.piecesOf(table).filter(({ start }) => start < storage.length);
    const fill = wanted.map(async ({ start, words, arena, offset }) => {
      const copy = { buffer: buffers.arenas[arena], offset, words: Math.min(words, storage.length - start) };
      new Uint8Array(storage.buffer).set(await fetchSoon(copy), start * WORD);
    });
    await Promise.all(fill);
    return unpack(table, storage, rows);
  }

  function write(table: Table, data: Partial<Columns>): void {
    flush();
    const Storage = storageType(table, "f32");
    const storage = new Storage(table.length);
    pack(table, data, storage);
    const put = (buffer: GPUBuffer, offset: number, from: ArrayBufferLike, start: number, words: number): void => {
      device.queue.writeBuffer(buffer, offset * WORD, from, start * WORD, words * WORD);
      traffic.bytes += words * WORD;
    };
    const at = arenas.registerAt.get(table);
    if (at === undefined) {
      for (const { start, words, arena, offset } of arenas.piecesOf(table)) {
        put(buffers.arenas[arena], offset, storage.buffer, start, words);
      }
    } else {
      const row = new Storage(table.columns.length).map((_, k) => storage[k * table.block]);
      put(buffers.bank(), at, row.buffer, 0, row.length);
    }
  }

  return { write, read, flush };
}
