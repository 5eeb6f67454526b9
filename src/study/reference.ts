// What the runs of a study are measured against, and in which quantity.
import { isDeepStrictEqual } from "node:util";
import { faultAt } from "../case/case.ts";
import type { CompareSpec } from "../case/schema/compare.ts";
import { formatPlace } from "../mesh/geometry.ts";
import type { PreparedCase } from "../setup/prepare.ts";
import type { Quantity } from "./errors.ts";
import { cornersNear } from "./sample.ts";

/** The quantities of which the case holds measurements, within the time that it runs. */
function recorded({ gauges, case: { spec } }: PreparedCase): Quantity[] {
  const hasRecord = gauges.some(({ record }) => record?.times.some((t) => t >= 0 && t <= spec.time.end));
  const hasRunup = Object.values(spec.output.runup).some(({ measured }) => measured !== undefined);
  return [...(hasRecord ? ["gauges" as const] : []), ...(hasRunup ? ["runup" as const] : [])];
}

/** The case's own choice, or else the best that it has: an exact solution, then records, then its finest run. */
export function chooseReference(prepared: PreparedCase): Required<Omit<CompareSpec, "flume">> {
  const asked = prepared.case.spec.compare ?? {};
  const records = recorded(prepared);
  const hasExact = prepared.exact !== undefined && asked.quantity !== "runup";
  const hasRecords = asked.quantity ? records.includes(asked.quantity) : records.length > 0;
  const reference = asked.reference ?? (asked.flume ? "flume" : hasExact ? "exact" : hasRecords ? "records" : "finest");
  if (reference !== "records") return { reference, quantity: asked.quantity ?? "eta" };
  // The only level that was recorded is that at the gauges.
  return { reference, quantity: asked.quantity === "eta" ? "gauges" : (asked.quantity ?? records[0] ?? "gauges") };
}

function faultAgainstExact({ exact }: PreparedCase, quantity: Quantity): string | undefined {
  if (!exact) return 'The case has no exact solution. Add the key "exact", or take records or finest.';
  if (quantity === "runup") return "An exact solution gives no run-up. Take a field or gauges as the quantity.";
}

function faultAgainstRecords(prepared: PreparedCase, quantity: Quantity): string | undefined {
  if (recorded(prepared).includes(quantity)) return undefined;
  if (quantity === "gauges") return 'No gauge has a record within the run. Check "record", its "shift", and --data.';
  if (quantity === "runup") return 'No transect has a "measured" run-up. Give one.';
  return `There are no records of ${quantity}. Take gauges or runup as the quantity.`;
}

function faultAgainstRun(prepared: PreparedCase, other: PreparedCase, quantity: Quantity): string | undefined {
  const differs = (part: (of: PreparedCase) => unknown) => !isDeepStrictEqual(part(prepared), part(other));
  if (differs((one) => one.case.spec.time.end)) return "The reference run ends at another time. Keep time.end fixed.";
  if (differs((one) => [one.gauges.map(({ name, at }) => [name, at]), one.case.spec.output.runup])) {
    return "The reference run measures at other places. Keep output.gauges and output.runup fixed.";
  }
  if (quantity === "gauges" || quantity === "runup") return undefined;
  const { x, y, boundary } = prepared.problem.mesh;
  const cornersAt = cornersNear(other.problem.mesh);
  const outside = boundary.edges.find((i) => !cornersAt(x[i], y[i]));
  if (outside !== undefined) {
    return `The reference run does not cover ${formatPlace(x[outside], y[outside])}. Keep the domain fixed, or compare gauges.`;
  }
}

/** Refuses, before anything runs, a comparison that could not be made. */
export function checkReference(
  prepared: PreparedCase,
  against: "exact" | "records" | "flume" | PreparedCase,
  quantity: Quantity,
): void {
  function findFault(): string | undefined {
    const hasTransects = Object.keys(prepared.case.spec.output.runup).length > 0;
    if (quantity === "gauges" && prepared.gauges.length === 0) return "The case has no gauges. Add output.gauges.";
    if (quantity === "runup" && !hasTransects) return "The case has no transects. Add output.runup.";
    if (against === "exact") return faultAgainstExact(prepared, quantity);
    if (against === "flume")
      return quantity === "runup" ? "The flume has no shore. Take a field or gauges as the quantity." : undefined;
    if (against === "records") return faultAgainstRecords(prepared, quantity);
    return faultAgainstRun(prepared, against, quantity);
  }
  const fault = findFault();
  if (fault) throw faultAt(prepared.case, ["compare"], fault);
}
