// From the coordinates of a case to those of a field's file.
import { InputError } from "../errors.ts";
import { boxOf } from "../mesh/geometry.ts";
import { longitudeNear } from "../mesh/sphere.ts";
import { describeCrs, normalCrs, PLANE, type Projection, reprojection, type System } from "./crs.ts";
import { about } from "./file.ts";
import type { Extent, Interval } from "./grid.ts";

/** To the file's coordinates, if they differ, and whether the file's x is a longitude. */
export interface Route {
  project?: Projection;
  wraps: boolean;
  system?: System;
}

export const AS_PLANE = ` If they are the case's own metres, write "crs: ${PLANE}".`;

export const notInMetres = (path: string, { unit, name }: System): InputError =>
  new InputError(
    `${path} is ${unit === "degrees" ? "in degrees" : `not in metres, but in ${name}`}, and the case is in metres. ` +
      'Add "coordinates: sphere", or name the projection of the case, as in "coordinates: {type: plane, crs: EPSG:32654}".',
  );

export async function routeTo(path: string, crs?: string, frame?: string): Promise<Route> {
  const [from, to] = [frame, crs ?? frame].map((name) => name && normalCrs(name));
  if (!to) return { wraps: false };
  const system = await about(path, describeCrs(to), from === PLANE ? AS_PLANE : "");
  const wraps = system.unit === "degrees";
  if (!from || from === to) return { wraps: wraps && from !== undefined, system };
  if (from !== PLANE) return { project: await about(path, reprojection(from, to)), wraps, system };
  // A plane with no name is taken to be the file's own projection, whatever that is.
  if (system.unit === "metres") return { wraps, system };
  throw notInMetres(path, system);
}

/** What brings positions whose unit is stated [m] to the unit of their system. */
export function axisFactor(path: string, metres: number | undefined, { system }: Route, isGiven: boolean): number {
  const own = system ? system.metres : 1;
  if (!metres || !own || Math.abs(metres / own - 1) < 1e-5) return 1;
  if (metres !== 1) return metres / own;
  // Some programs label every projected axis as metres.
  if (isGiven) return 1;
  throw new InputError(
    `${path}: its positions say that they are metres, but ${system?.name} is not. Set "crs" to the system that they are in.`,
  );
}

export function checkLatitudes({ y }: Extent, path: string): void {
  if (y[0] > -100 && y[1] < 100) return;
  const remedy = 'Give its projection, as in "crs: EPSG:32654", or put longitude first.';
  throw new InputError(`${path}: y runs from ${y[0]} to ${y[1]}, which are not latitudes. ${remedy}`);
}

const STATIONS = 33;

/** A box round the image of a window, or none if the projection does not reach all of it. */
export function imageOf(window: Extent | undefined, { project, wraps }: Route, isPadded: boolean): Extent | undefined {
  if (!window || !project) return window;
  const station = ([low, high]: Interval, k: number) => low + ((high - low) * k) / (STATIONS - 1);
  const images = Array.from({ length: STATIONS ** 2 }, (_, k) =>
    project(station(window.x, k % STATIONS), station(window.y, Math.floor(k / STATIONS))),
  );
  const [centre] = images[images.length >> 1];
  const { left, bottom, width, height } = boxOf(
    images.map(([u]) => (wraps ? longitudeNear(u, centre) : u)),
    images.map(([, v]) => v),
  );
  if (!Number.isFinite(width + height)) return undefined;
  const padded = (low: number, span: number): Interval => {
    const pad = isPadded ? span / STATIONS : 0;
    return [low - pad, low + span + pad];
  };
  return { x: padded(left, width), y: padded(bottom, height) };
}
