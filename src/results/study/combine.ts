// The same maps of many scenarios, made into one: the worst value at each place, and those of the return periods.
import type { NodeVariable } from "../../io/ugrid-variables.ts";
import { createStack, type Sense } from "./exceedance.ts";
import type { ScenarioOutcome } from "./outcome.ts";

export interface Quantity extends NodeVariable {
  key: string;
}

/** Those of which less is worse. */
const LEAST = ["arrival", "minEta", "bed"];
/** It is taken from the scenario that gave the highest level, which must come before it. */
const FOLLOWER = "timeOfHighest";

export interface Product extends Quantity {
  /** The envelope, the number of the scenario that gave it, or the value for a return period [years]. */
  kind: "worst" | "giver" | number;
}

/** What is made of a quantity. `mark` parts a name from its ending. */
export function productsOf(quantity: Quantity, periods: number[], mark: string): Product[] {
  const { key, name, title } = quantity;
  const worst: Product = { ...quantity, kind: "worst" };
  if (key === FOLLOWER || key === "bed") return [worst];
  return [
    worst,
    { key, kind: "giver", name: `${name}${mark}scenario`, units: "1", title: `scenario of the ${title}` },
    ...periods.map((years) => ({
      ...{ ...quantity, kind: years },
      ...{ name: `${name}${mark}${years}yr`, title: `${title}, once in ${years} years` },
    })),
  ];
}

export interface Combination {
  scenarios: ScenarioOutcome[];
  /** Of each quantity, its products. */
  products: Product[][];
  /** NaN where the scenario has no value. */
  read(scenario: ScenarioOutcome, quantity: Quantity): Promise<Float64Array> | Float64Array;
  write(product: Product, values: Float64Array): void;
  /** A path that is free for a while. */
  scratch: string;
}

/** One scenario is in memory at a time. Of equal values, the first scenario's counts. */
export async function combine({ scenarios, products, read, write, scratch }: Combination): Promise<void> {
  let leaders: Float64Array | undefined;
  for (const [quantity, giver, ...ofPeriods] of products) {
    const sense: Sense = LEAST.includes(quantity.key) ? -1 : 1;
    const leader = quantity.key === FOLLOWER ? leaders : undefined;
    const stack = ofPeriods.length > 0 ? createStack(scratch) : undefined;
    try {
      let [worst, givers]: Float64Array[] = [];
      for (const scenario of scenarios) {
        const values = await read(scenario, quantity);
        worst ??= new Float64Array(values.length).fill(Number.NaN);
        givers ??= worst.slice();
        for (let k = 0; k < values.length; k++) {
          const isWorse = sense * values[k] > sense * worst[k] || (Number.isNaN(worst[k]) && !Number.isNaN(values[k]));
          if (!(leader ? leader[k] === scenario.number : isWorse)) continue;
          worst[k] = values[k];
          givers[k] = scenario.number;
        }
        stack?.push(values, scenario.rate ?? 0);
      }
      if (quantity.key === "eta") leaders = givers;
      write(quantity, worst);
      if (giver) write(giver, givers);
      const periods = ofPeriods.map(({ kind }) => Number(kind));
      for (const [k, values] of stack?.valuesReached(periods, sense).entries() ?? []) write(ofPeriods[k], values);
    } finally {
      stack?.close();
    }
  }
}
