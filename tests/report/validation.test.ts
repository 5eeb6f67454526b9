import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { openValidationPage, validationPage } from "../../src/report/validation.ts";
import { figureCells } from "../../src/validation/findings.ts";
import { validate } from "../../src/validation/validate.ts";
import { largest } from "../helpers/extremes.ts";
import { scratchFolder } from "../helpers/scratch.ts";

const finding = { case: "bay", label: "crest [m]", target: { reference: 2, tolerance: 0.1 }, source: "A <survey>" };

function outcome(scheme, value, verdict, more = {}) {
  const curves = [
    { kind: "measured", x: [0, 1], y: [0, 2] },
    { kind: "computed", x: [0, 1], y: [0, value] },
  ];
  const findings = [{ ...finding, scheme, value, verdict, ...more }];
  return {
    case: "bay",
    title: "A bay",
    scheme,
    findings,
    plots: [{ title: "Crest", x: "x", y: "y", curves }],
    summaries: [],
  };
}

test("a miss heads the page with its remark, and stays in its case beside the tolerance, source and peer", () => {
  const peers = [{ credit: "Another code", value: 1.9 }];
  const outcomes = [outcome("fv", 2.1, "pass", { peers }), outcome("rd", 3, "miss", { peers, remark: "Too coarse." })];
  const [head, body] = validationPage(outcomes, [], 0).split('<div id="bay">');
  expect(head).toMatch(/1 passed, 1 missed.*Misses.*rd.*\+50.0%.*± 10%.*MISS.*Too coarse/s);
  expect(head).not.toContain("+5.0%");
  expect(body).toMatch(/Source: A &#60;survey&#62;.*\+5.0%.*1.9 \(-5.0%\).*pass.*MISS.*Another code.*Too coarse/s);
  // One plot holds both schemes, and the measurements once.
  expect(body.match(/<svg xmlns/g)).toHaveLength(1);
  expect([...body.matchAll(/<text x="25">(\w+)/g)].map(([, label]) => label)).toEqual(["fv", "rd", "measured"]);
});

test("a figure has the digits that its tolerance needs", () => {
  const target = { reference: 0.3127439, tolerance: 0.0016 };
  expect(figureCells({ value: 0.3123204, target })).toEqual(["0.31232", "0.31274", "-0.14%", "± 0.16%"]);
});

test("the page is there after each case, and says so until all are done", () => {
  const folder = join(scratchFolder(), "new", "folder");
  const page = openValidationPage(folder);
  expect(existsSync(folder)).toBe(false);
  page.add(outcome("fv", 2, "pass"), 1);
  expect(readFileSync(page.path, "utf8")).toContain("Not finished: 1 of 2");
  page.add(outcome("rd", Number.NaN, "miss", { reason: "The step collapsed." }), 0);
  expect(readFileSync(page.path, "utf8")).not.toMatch(/Not finished|NaN/);
  expect(readFileSync(page.path, "utf8")).toContain("The step collapsed.");
});

test("another's file, and a folder that cannot be made, are refused before any run", () => {
  const folder = scratchFolder();
  writeFileSync(join(folder, "validation.html"), "mine");
  expect(() => openValidationPage(folder)).toThrow(/would be lost/);
  expect(() => openValidationPage(join(folder, "validation.html", "below"))).toThrow(/cannot be written \(ENOTDIR\)/);
});

test("the plots of a dam break show Ritter's parabola, and an error that is the difference from it", async () => {
  const plots = [];
  await validate(["ritter"], { set: ["scheme=fv"], threads: 1, onOutcome: (done) => plots.push(...done.plots) });
  const [exact, computed] = plots[0].curves;
  const error = plots[1].curves[0].y;
  // The root of the depth is linear across the fan.
  const roots = [...exact.y].filter((level) => level > 0 && level < exact.y[0]).map(Math.sqrt);
  expect(roots.length).toBeGreaterThan(50);
  for (let k = 2; k < roots.length; k++) expect(roots[k] - 2 * roots[k - 1] + roots[k - 2]).toBeCloseTo(0, 9);
  expect([...error]).toEqual([...computed.y].map((level, k) => level - exact.y[k]));
  // Dry ground has no level, so only the thin tip of the fan may have no error.
  const known = error.filter((each, k) => exact.y[k] > 0.05 * exact.y[0] || !Number.isNaN(each));
  expect(largest(known)).toBeLessThan(0.05 * exact.y[0]);
});
