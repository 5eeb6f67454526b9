export type { RunResult, Summary } from "./result.ts";
