import type { Device } from "./program.ts";
import { type Precision, pack, type Storage, storageType, unpack } from "./storage.ts";
import type { Table } from "./table.ts";

export interface HostMemory extends Omit<Device, "run" | "written"> {
  storageOf(table: Table): Storage;
}

/** Tables in this process's memory, for the backends that run in it. `place` gives each its bytes. */
export function createHostMemory(
  tables: Table[],
  precision: Precision,
  place = (bytes: number): { buffer: ArrayBuffer; offset: number } => ({ buffer: new ArrayBuffer(bytes), offset: 0 }),
): HostMemory {
  const arrays = new Map<Table, Storage>();
  for (const table of tables) {
    const Type = storageType(table, precision);
    const { buffer, offset } = place(table.length * Type.BYTES_PER_ELEMENT);
    const storage = new Type(buffer, offset, table.length);
    pack(table, table.takeInitial(), storage);
    arrays.set(table, storage);
  }
  const storageOf = (table: Table): Storage => {
    const storage = arrays.get(table);
    if (!storage) throw new Error(`No loaded kernel uses the table ${table.name}`);
    return storage;
  };
  return {
    storageOf,
    bytes: [...arrays.values()].reduce((sum, storage) => sum + storage.byteLength, 0),
    read: async (table, rows = table.rows) => unpack(table, storageOf(table), rows),
    write: (table, data) => pack(table, data, storageOf(table)),
    close: () => arrays.clear(),
  };
}
