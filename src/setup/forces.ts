import { forAll, type Setup } from "../case/case.ts";
import type { TermMaker } from "../step/term.ts";
import type { Ground } from "./domain/ground.ts";
import { readCoriolis, readSource, readViscosity } from "./sources/forces.ts";
import { readRain, readWind } from "./sources/weather.ts";

/** Gives a term if the case asks for it. */
type Reader = (setup: Setup, ground: Ground) => TermMaker | undefined | Promise<TermMaker | undefined>;

/** One line for each force that nothing else need know of. */
const readers: Reader[] = [readWind, readRain, readViscosity, readCoriolis, readSource];

export async function readForces(setup: Setup, ground: Ground): Promise<TermMaker[]> {
  return (await forAll(readers, (read) => read(setup, ground))).filter((force) => force !== undefined);
}
