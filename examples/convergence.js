// The order of each scheme, on a vortex whose exact solution is known.
import { compare } from "seiche";

const { rows } = await compare("vortex", { vary: ["scheme=fv,rd", "mesh.size=0.04,0.02"] });
for (const { label, errors, orders } of rows) {
  console.log(`${label}: error ${errors?.l1.toExponential(1)} m${orders ? `, order ${orders.l1.toFixed(1)}` : ""}`);
}
