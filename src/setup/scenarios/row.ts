import type { Change } from "../../case/case.ts";

/** A scenario as a list or a table gives it. */
export interface Row {
  name?: string;
  /** Events a year. */
  rate?: number;
  /** Where it was written, to begin a message with. */
  place: string;
  changes: Change[];
}

export interface Scenario extends Row {
  name: string;
}
