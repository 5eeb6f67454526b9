import type { CaseSpec } from "./schema.ts";

/** The way to a value in a case, such as ["boundaries", "west", "eta"]. */
export type KeyPath = readonly PropertyKey[];

/** A case that has been read and checked, but whose mesh and files have not been opened. */
export interface Case {
  /** The name of its file, without the extension. */
  name: string;
  spec: CaseSpec & { title: string };
  /** Where a value was written, to begin a message with: "bay.yaml:12:5: mesh.size". */
  place(path: KeyPath): string;
}
