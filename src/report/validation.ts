// The page of `seiche validate`: every figure beside its target, its source and its peers, with the misses first.
import { accessSync, constants, existsSync, mkdirSync, readFileSync } from "node:fs";
import { dirname, join, resolve, sep } from "node:path";
import { version } from "../case/package.ts";
import { InputError } from "../errors.ts";
import { replaceFile } from "../io/atomic.ts";
import { type Content, type Markup, markup } from "../plot/markup.ts";
import { formatNumber } from "../plot/numbers.ts";
import { digitsFor, type Finding, figure, figureCells, offBy, tally, verdictWord } from "../validation/findings.ts";
import type { Outcome } from "../validation/validate.ts";
import { figures, page, paragraph, section, table } from "./page.ts";
import { drawPlots } from "./validation-plots.ts";

const FILE = "validation.html";
const SIGNATURE = "Written by seiche validate";

const unique = <T>(items: T[]): T[] => [...new Set(items)];
const anchored = (name: string) => markup`<a href="#${name}">${name}</a>`;
const verdictOf = (finding: Finding) => markup`<span class="${finding.verdict}">${verdictWord(finding)}</span>`;
const findingsTable = (headings: string[], rows: Content[][]) =>
  markup`<div class="findings">${table(headings, rows)}</div>`;
const FIGURES = ["Scheme", "Value", "Reference", "Off by", "Tolerance"];

function missesSection(findings: Finding[]): Content {
  const rows = findings
    .filter(({ verdict }) => verdict === "miss")
    .map((miss) => [
      markup`${anchored(miss.case)}: ${miss.label}`,
      miss.scheme,
      ...figureCells(miss),
      verdictOf(miss),
      miss.reason ?? miss.remark,
    ]);
  return rows.length > 0 && section("Misses", findingsTable(["Check", ...FIGURES, "Verdict", "Why"], rows));
}

function overview(cases: Outcome[][]): Markup {
  const rows = cases.map((outcomes) => {
    const findings = outcomes.flatMap((outcome) => outcome.findings);
    const counts = (["pass", "miss", "reported", "skipped"] as const).map((verdict) => {
      const { length } = findings.filter((finding) => finding.verdict === verdict);
      return length > 0 && markup`<span class="${verdict}">${length}</span>`;
    });
    return [anchored(outcomes[0].case), ...counts, outcomes[0].title];
  });
  return section("Cases", findingsTable(["Case", "Passed", "Missed", "Reported", "Skipped", ""], rows));
}

function caseSection(outcomes: Outcome[]): Markup {
  const [{ case: name, title }] = outcomes;
  const all = outcomes.flatMap((outcome) => outcome.findings);
  const findings = unique(all.map(({ label }) => label)).flatMap((label) => all.filter((one) => one.label === label));
  const credits = unique(findings.flatMap(({ peers = [] }) => peers.map(({ credit }) => credit)));
  const notes = unique(findings.flatMap(({ reason, remark }) => reason ?? remark ?? []));
  const letterOf = (credit: string) => String.fromCharCode(97 + credits.indexOf(credit));
  const rows = findings.map((finding, k) => {
    const { label, target, peers = [], reason, remark } = finding;
    const isFirst = label !== findings[k - 1]?.label;
    const note = notes.indexOf(reason ?? remark ?? "") + 1;
    const published = peers.map(({ credit, value }) => {
      const difference = offBy(value, target);
      return markup`${figure(value, digitsFor(target))}${difference && ` (${difference})`}<sup>${letterOf(credit)}</sup> `;
    });
    return [
      isFirst && label,
      finding.scheme,
      ...figureCells(finding),
      ...(credits.length > 0 ? [isFirst && published] : []),
      markup`${verdictOf(finding)}${note > 0 && markup`<sup>${note}</sup>`}`,
    ];
  });
  const sizes = unique(outcomes.flatMap(({ summaries }) => summaries.map(({ triangles }) => triangles)));
  const triangles = unique([Math.min(...sizes), Math.max(...sizes)]).map((count) => formatNumber(count));
  return markup`<div id="${name}">${section(
    title,
    paragraph(
      markup`<code>seiche validate ${name}</code>${sizes.length > 0 && `, on ${triangles.join(" to ")} triangles`}.<br>`,
      `Source: ${unique(findings.map(({ source }) => source)).join("; ")}.`,
    ),
    findingsTable(["Check", ...FIGURES, ...(credits.length > 0 ? ["Peer"] : []), "Verdict"], rows),
    credits.length + notes.length > 0 &&
      paragraph(
        credits.map((credit) => markup`<small><sup>${letterOf(credit)}</sup> ${credit}, on a mesh of its own.</small>`),
        notes.map((note, k) => markup`<small><sup>${k + 1}</sup> ${note}</small>`),
      ),
    figures(drawPlots(outcomes)),
  )}</div>`;
}

/** `remaining` counts the outcomes that were still to come. */
export function validationPage(outcomes: Outcome[], set: string[], remaining: number): string {
  const findings = outcomes.flatMap((outcome) => outcome.findings);
  const cases = unique(outcomes.map((one) => one.case)).map((name) => outcomes.filter((one) => one.case === name));
  const backends = unique(
    outcomes.flatMap(({ summaries }) => summaries.map((run) => `${run.backend} in ${run.precision}`)),
  );
  return page("Validation", [
    paragraph(
      tally(findings),
      backends.length > 0 && ` The backend was ${backends.join(" and ")}.`,
      " A figure that is only reported has no tolerance.",
    ),
    set.length > 0 &&
      paragraph("Every case was changed by ", markup`<code>${set.map((one) => `--set ${one} `)}</code>`),
    remaining > 0 &&
      markup`<p class="alert">Not finished: ${outcomes.length} of ${outcomes.length + remaining} pairs of a case and a scheme are done.</p>`,
    missesSection(findings),
    cases.length > 1 && overview(cases),
    cases.map(caseSection),
    markup`<footer>${SIGNATURE}, version ${version}.</footer>`,
  ]);
}

/** The page is written anew as each outcome is added, so that a validation that is cut short keeps what it found. */
export function openValidationPage(folder: string, set: string[] = []) {
  const path = join(folder, FILE);
  function usingFolder<T>(act: () => T): T {
    try {
      return act();
    } catch (error) {
      throw new InputError(`${path} cannot be written (${(error as NodeJS.ErrnoException).code}). Name another --out.`);
    }
  }
  if (existsSync(path) && !usingFolder(() => readFileSync(path, "utf8")).includes(SIGNATURE)) {
    throw new InputError(`${path} is not from seiche validate, and would be lost. Name another --out.`);
  }
  // Asking the nearest folder that exists leaves nothing behind if the cases are then refused.
  let nearest = resolve(folder);
  while (!existsSync(nearest)) nearest = dirname(nearest);
  usingFolder(() => accessSync(`${nearest}${sep}`, constants.W_OK));

  const outcomes: Outcome[] = [];
  return {
    path,
    add(outcome: Outcome, remaining: number): void {
      outcomes.push(outcome);
      const text = validationPage(outcomes, set, remaining);
      usingFolder(() => {
        mkdirSync(folder, { recursive: true });
        replaceFile(path, text);
      });
    },
  };
}
