// Prints the figures of docs/how-to/harbours.md and wavemakers.md: npx tsx tests/solver/reflection-table.ts
import { flume, incidentAndReflected, run } from "../forcing/flume.ts";
import { flumeWith, obliqueReflection } from "./short-waves.ts";

const models = ["shallow-water", "green-naghdi", "nwogu", "madsen-sorensen", "wei-kirby", "modified-peregrine"];
const rows = [...models.map((model) => [0.4, model]), ...[0.1, 0.8, "open"].map((east) => [east, "green-naghdi"])];

console.log(
  "At kh = 0.3, 1 and 2: the share that is reflected, and in brackets the incident amplitude over that asked for",
);
for (const [reflection, model] of rows) {
  for (const scheme of ["fv", "rd"]) {
    const cells = [];
    for (const kh of [0.3, 1, 2]) {
      const east = reflection === "open" ? reflection : { type: "wall", reflection };
      const found = await flumeWith(east, model, kh, { scheme, backend: "wasm", periods: kh > 1 ? 24 : 16 });
      cells.push(`${found.reflection.toFixed(3)} (${found.incident.toFixed(3)})`);
    }
    console.log([reflection, model, scheme, ...cells].join("  "));
  }
}
for (const angle of [30, 45, 60]) console.log(`0.4 at ${angle}°  ${(await obliqueReflection(0.4, angle)).toFixed(3)}`);

console.log(
  "A wavemaker's amplitude over that asked for, and the share that a sponge reflects, at 20 edges a wavelength",
);
for (const scheme of ["fv", "rd"]) {
  for (const kh of [0.5, 2]) {
    const result = await run({ ...flume("green-naghdi", kh, { periods: 20 }), scheme }, { backend: "wasm" });
    const { incident, reflected } = incidentAndReflected(result, kh);
    console.log(`${scheme}  kh = ${kh}  ${(incident / 0.001).toFixed(3)}  ${reflected.toFixed(4)}`);
  }
}
