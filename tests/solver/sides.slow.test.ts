import { describe } from "vitest";
import { sideRuns } from "./side-runs.ts";

describe("under rd", () => sideRuns("rd"));
describe("under rk2", () => sideRuns({ type: "fv", integrator: "rk2" }));
