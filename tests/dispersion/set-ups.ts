import { solverDefaults } from "../../src/dispersion/options.ts";
import { DEFAULT_ALPHA } from "../../src/physics/dispersion-relation.ts";
import { fv, rd } from "../helpers/simulate.ts";

export const serre = { type: "green-naghdi", alpha: 1, ...solverDefaults };
export const greenNaghdi = { ...serre, alpha: DEFAULT_ALPHA };
export const nwogu = { type: "nwogu", ...solverDefaults };
export const madsenSorensen = { type: "madsen-sorensen", ...solverDefaults };
export const weiKirby = { type: "wei-kirby", level: "moving", ...solverDefaults };
export const fixedLevel = { ...weiKirby, level: "fixed" };
export const modifiedPeregrine = { type: "modified-peregrine", ...solverDefaults };

/** Every model under finite volumes, and the first under residual distribution too. */
export const methods = [
  { name: "green-naghdi, fv", model: greenNaghdi, scheme: fv() },
  { name: "green-naghdi, rd", model: greenNaghdi, scheme: rd() },
  { name: "nwogu, fv", model: nwogu, scheme: fv() },
  { name: "madsen-sorensen, fv", model: madsenSorensen, scheme: fv() },
  { name: "wei-kirby, fv", model: weiKirby, scheme: fv() },
  { name: "modified-peregrine, rd", model: modifiedPeregrine, scheme: rd() },
];
