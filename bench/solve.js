// A process that only steps a stored problem, for start.js to weigh.
import { readFileSync } from "node:fs";
import { deserialize } from "node:v8";
import { chooseBackend } from "../dist/kernel/choose.js";
import { createSimulation } from "../dist/solver/simulation.js";

const backend = await chooseBackend({ backend: "native", threads: 1 });
const simulation = await createSimulation(deserialize(readFileSync(process.argv[2])), backend);
while (simulation.time < 0.2) await simulation.advance(0.2);
