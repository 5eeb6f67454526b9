// Rank 0's answer when probes have missed pages.
import type { Columns } from "../table.ts";
import { routesOf } from "./blueprint.ts";
import { routesTo } from "./layout.ts";
import { pick, rowsOf, runsOf } from "./runs.ts";
import type { Delivery, Supplier } from "./service.ts";

/** A table that a kernel holds in pages. Constant rows come from rank 0, and changing ones from their homes. */
export interface Paged {
  table: number;
  rows: number;
  shift: number;
  marks: number;
  source: { data: Partial<Columns> } | { home: Uint16Array; errand: number };
}

export function supplierOf(pagings: Paged[][]): Supplier {
  return (kernel, wanted) => {
    const deliveries = wanted.map((): Delivery => ({ rows: [], routes: [] }));
    pagings[kernel].forEach(({ table, rows, shift, source }, k) => {
      const runs = wanted.map((pages) => runsOf(pages[k], 2 ** shift, rows));
      if (runs.every(({ length }) => length === 0)) return;
      if ("data" in source) {
        deliveries.forEach((each, rank) => {
          each.rows.push({ table, runs: runs[rank], values: pick(source.data, runs[rank]) });
        });
        return;
      }
      const routes = runs.flatMap((some, rank) => routesTo(rank, rowsOf(some), source.home));
      deliveries.forEach((each, rank) => {
        each.routes.push({ errand: source.errand, routes: routesOf(rank, routes) });
      });
    });
    return deliveries;
  };
}
