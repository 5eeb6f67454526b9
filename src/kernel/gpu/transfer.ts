// Moves tables between the host and the arenas.
import { pack, storageType, unpack } from "../storage.ts";
import { BLOCK, type Columns, type Table } from "../table.ts";
import { type Arenas, WORD } from "./arenas.ts";

// Bits of GPUBufferUsage and GPUMapMode, which Node does not define as globals.
export const [MAP_READ, COPY_SOURCE, COPY_DESTINATION, STORAGE] = [1, 4, 8, 128];
/** The most words that reads share a staging buffer for. */
const SHARED_WORDS = 2 ** 22;

/** What a backend has sent and fetched so far. */
export interface Traffic {
  dispatches: number;
  /** How often the host has waited for the device. */
  readBacks: number;
  /** Between the host and the device, either way. */
  bytes: number;
}

export function createTransfer(device: GPUDevice, buffers: GPUBuffer[], arenas: Arenas, traffic: Traffic) {
  function write(table: Table, data: Partial<Columns>): void {
    const storage = new (storageType(table, "f32"))(table.length);
    pack(table, data, storage);
    for (const { start, words, arena, offset } of arenas.piecesOf(table)) {
      device.queue.writeBuffer(buffers[arena], offset * WORD, storage.buffer, start * WORD, words * WORD);
    }
    traffic.bytes += storage.byteLength;
  }

  type Copy = { arena: number; offset: number; words: number; to: number };
  async function fetch(copies: Copy[], words: number): Promise<ArrayBuffer> {
    const staging = device.createBuffer({ size: words * WORD, usage: MAP_READ | COPY_DESTINATION });
    const encoder = device.createCommandEncoder();
    for (const copy of copies) {
      encoder.copyBufferToBuffer(buffers[copy.arena], copy.offset * WORD, staging, copy.to * WORD, copy.words * WORD);
    }
    device.queue.submit([encoder.finish()]);
    await staging.mapAsync(MAP_READ);
    const bytes = staging.getMappedRange().slice(0);
    staging.destroy();
    traffic.readBacks++;
    traffic.bytes += bytes.byteLength;
    return bytes;
  }

  // Reads that are asked for together, before any is awaited, come back in one trip.
  let trip: { copies: Copy[]; words: number; fetched: Promise<ArrayBuffer> } | undefined;
  async function fetchSoon(copy: Omit<Copy, "to">): Promise<Uint8Array> {
    if (!trip || trip.words + copy.words > SHARED_WORDS) {
      const fetched = Promise.resolve().then(() => {
        if (trip === next) trip = undefined;
        return fetch(next.copies, next.words);
      });
      const next: NonNullable<typeof trip> = { copies: [], words: 0, fetched };
      trip = next;
    }
    const to = trip.words;
    trip.copies.push({ ...copy, to });
    trip.words += copy.words;
    return new Uint8Array(await trip.fetched, to * WORD, copy.words * WORD);
  }

  async function read<C extends string>(table: Table<C>, rows = table.rows): Promise<Record<C, Float64Array>> {
    const storage = new (storageType(table, "f32"))(
      Math.max(1, Math.ceil(rows / BLOCK)) * BLOCK * table.columns.length,
    );
    const wanted = arenas.piecesOf(table).filter(({ start }) => start < storage.length);
    const fill = wanted.map(async ({ start, words, arena, offset }) => {
      const bytes = await fetchSoon({ arena, offset, words: Math.min(words, storage.length - start) });
      new Uint8Array(storage.buffer).set(bytes, start * WORD);
    });
    await Promise.all(fill);
    return unpack(table, storage, rows);
  }
  return { write, read };
}
