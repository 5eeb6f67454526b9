// The stress of the wind on water: τ = ρ_air C |W| W, for the wind W at 10 m.

/** [kg/m³] */
export const DENSITIES = { air: 1.225, water: 1025 };

/** The linear laws were fitted to gales, and hurricanes have less drag than they would give. */
const MOST_DRAG = 3.5e-3;

/** By the usual name of the law: C, from the speed [m/s]. */
export const windDragLaws = {
  garratt: (speed: number): number => Math.min(MOST_DRAG, 1e-3 * (0.75 + 0.067 * speed)),
  wu: (speed: number): number => Math.min(MOST_DRAG, 1e-3 * (0.8 + 0.065 * speed)),
  "large-pond": (speed: number): number => 1e-3 * (speed < 11 ? 1.2 : 0.49 + 0.065 * Math.min(speed, 25)),
};

export const windDragNames = Object.keys(windDragLaws) as (keyof typeof windDragLaws)[];
