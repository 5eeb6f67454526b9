// A bed that starts or stops at once gives the water a blow, which an extrapolation in time would repeat many times over.
// So where the force is extrapolated, a second solve finds the part that the bed's motion gives, and that part is held.
import { kernel, type Step } from "../kernel/program.ts";
import { Table } from "../kernel/table.ts";
import { subtract } from "../operators/vector.ts";

export function createBedPart(bedRates: Table<"rate" | "acceleration">, forces: Table<"x" | "y">) {
  const part = new Table("bedForces", forces.rows, ["x", "y"], { gathered: true });
  const felt = new Table("bedIsFelt", 1, ["share"]);
  const feel = (share: number): Step =>
    kernel("feelBed", 1, () => {
      felt[0].share = share;
    });
  const keep = kernel("keepForces", forces.rows, (i) => {
    part[i] = forces[i];
  });
  const separate = kernel("bedForces", forces.rows, (i) => {
    part[i] = subtract(part[i], forces[i]);
  });

  return {
    part,
    /** In a kernel of a solve. */
    ratesAt: (node: number) => ({
      rate: felt[0].share * bedRates[node].rate,
      acceleration: felt[0].share * bedRates[node].acceleration,
    }),
    /** `solve` gives steps that fill `forces`. These leave there the force over a bed at rest. */
    split: (solve: () => Step[]): Step[] => [feel(1), ...solve(), keep, feel(0), ...solve(), separate],
  };
}
