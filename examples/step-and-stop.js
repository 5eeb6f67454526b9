// Builds a case in code, steps it, looks at the water, and stops once the wave reaches a road.
import { createSimulation } from "seiche";

const road = 104; // its x [m]; the still shoreline is at 100
const simulation = await createSimulation({
  mesh: { rectangle: { x: [0, 130], y: [0, 3] }, size: 0.5 },
  bed: "max(-2, (x - 100) / 20)",
  initial: { solitary: { height: 0.2, at: [30, 0] } },
  time: { end: 60 },
});

try {
  for (let second = 1; second <= 60; second++) {
    await simulation.advanceTo(second);
    const { x, depth } = await simulation.fields();
    const front = x.reduce((farthest, here, i) => (depth[i] > 0.01 ? Math.max(farthest, here) : farthest), 0);
    if (front < road) continue;
    console.log(`By t = ${simulation.time} s the water is over the road, at x = ${front.toFixed(1)} m.`);
    break;
  }
} finally {
  simulation.close();
}
