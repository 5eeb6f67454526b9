// Newton's law for each body, with the part of the pressure that answers its acceleration on the left-hand side.
import { kernel } from "../kernel/program.ts";
import { Table } from "../kernel/table.ts";
import { samplerOf } from "../physics/signal.ts";
import type { Flow } from "../step/flow.ts";
import type { Body } from "./body.ts";
import type { Footprint } from "./footprint.ts";

/** Integrals of the head over a hull [m³]: its mean over the step is `settled` + `response` × the heave's change. */
export type Lift = Record<"settled" | "response", number>;

export function createHeave(bodies: Body[], { host }: Footprint, { clock, gravity }: Flow) {
  const column = (of: (body: Body, index: number) => number) => Float64Array.from(bodies, of);
  const ofFree = (key: "addedMass" | "damping" | "stiffness") =>
    column(({ motion, waterDensity }) => (motion.type === "free" ? motion[key] / waterDensity : 0));
  const [waterplane, mass] = [column(() => 0), ofFree("addedMass")];
  host.covered.forEach((covered, k) => {
    waterplane[host.body[k]] += covered;
    mass[host.body[k]] -= covered * host.hull[k];
  });
  /** The mass, damping and stiffness are over the water's density. */
  const build = new Table("bodies", bodies.length, ["waterplane", "mass", "damping", "stiffness", "density"], {
    initial: {
      waterplane,
      mass,
      damping: ofFree("damping"),
      stiffness: ofFree("stiffness"),
      density: column(({ waterDensity }) => waterDensity),
    },
  });
  const kinds = new Table("bodyKinds", bodies.length, ["isFree"], {
    integers: true,
    initial: { isFree: column(({ motion }) => (motion.type === "free" ? 1 : 0)) },
  });
  /** `gain` is the change of speed in the last step, over its length; `rise` that of the heave. */
  const motions = new Table("bodyMotions", bodies.length, ["heave", "speed", "gain", "rise"], {
    gathered: true,
    state: true,
    initial: { heave: column(({ motion }) => (motion.type === "free" ? motion.heave : 0)) },
  });

  const paths = bodies.flatMap(({ motion }, index) =>
    motion.type === "forced" ? [{ index, sample: samplerOf(motion.heave), at: motion.at }] : [],
  );
  /** Of a body that is not free. */
  function heaveAt(body: number, t: number): number {
    let heave = 0;
    for (const { index, sample, at } of paths) if (body === index) heave = sample({ t, x: at[0], y: at[1] });
    return heave;
  }

  /** In a kernel: takes a body through the step, and gives the mean upward force of the water, over its density. */
  function move(body: number, { settled, response }: Lift): number {
    const { time, dt, perDt } = clock[0];
    const { waterplane, mass, damping, stiffness } = build[body];
    const { heave, speed, gain } = motions[body];
    const forceAfter = (rise: number): number =>
      gravity * (settled + response * rise - waterplane * (heave + 0.5 * rise));
    // The speed at the end of the step is rise / dt + lead. The last step's gain gives second order, and unlike the
    // trapezoidal rule it damps a speed that alternates from step to step.
    const lead = 0.5 * dt * gain;
    const given = forceAfter(0) - stiffness * heave + mass * (speed - lead) * perDt;
    const resistance = (mass * perDt + damping) * perDt + 0.5 * stiffness + gravity * (0.5 * waterplane - response);
    const rise = kinds[body].isFree > 0 ? given / resistance : heaveAt(body, time + dt) - heave;
    const next = rise * perDt + (kinds[body].isFree > 0 ? lead : 0);
    motions[body] = { heave: heave + rise, speed: next, gain: (next - speed) * perDt, rise };
    return forceAfter(rise);
  }

  const begin = kernel("placeBodies", bodies.length, (body) => {
    if (kinds[body].isFree === 0) motions[body].heave = heaveAt(body, 0);
  });
  return { build, motions, begin, move };
}
