// A page in one file, which asks nothing of the network and runs no script.
import { type Content, Markup, markup } from "../plot/markup.ts";

/** The width in pixels of a figure, by how many stand in a row. */
export const FIGURE_WIDTH = { 1: 1080, 2: 528, 3: 344 } as const;

const STYLE = new Markup(`
body { max-width: 1080px; margin: 48px auto; padding: 0 24px; background: #fff; color: #22303c;
  font: 15px/1.55 system-ui, sans-serif; overflow-wrap: break-word }
h1 { margin: 0 0 8px; font-size: 30px; line-height: 1.2; letter-spacing: -0.01em }
h2 { margin: 44px 0 10px; padding-top: 14px; border-top: 1px solid #d9dfe4; font-size: 19px; break-after: avoid }
p, ul { max-width: 780px; margin: 0 0 14px }
p, ul, dt, th, small, footer { color: #5d6b77 }
footer { margin-top: 48px; font-size: 13px }
.alert.warning { margin: 10px 0; border-color: #b36b00; background: #fdf4e3; overflow-wrap: anywhere; }
.alert { max-width: none; margin: 20px 0; padding: 12px 16px; border-left: 4px solid #b3202c; background: #fbeeee;
  color: #6e1119; white-space: pre-wrap }
dl { display: grid; grid-template-columns: repeat(auto-fit, minmax(150px, 1fr)); gap: 16px 20px; margin: 24px 0 0;
  padding: 18px 20px; border-radius: 6px; background: #f3f6f8 }
dt, small { display: block; font-size: 13px }
dd { margin: 0; font-size: 20px; font-weight: 600 }
dd small { font-weight: 400 }
.case { display: block; margin: 0; padding: 0; background: none }
.case > div { display: grid; grid-template-columns: 170px minmax(0, 1fr); gap: 0 20px; padding: 6px 0; break-inside: avoid }
.case > div + div { border-top: 1px solid #e8ecef }
.case dt { font-size: inherit; font-weight: 600 }
.case dd { font-size: inherit; font-weight: 400 }
.case p { max-width: none; margin: 0; color: inherit }
code { font-size: 0.88em; overflow-wrap: anywhere }
.case code { padding: 1px 3px; border-radius: 3px; background: #f3f6f8 }
.legend { margin-top: 10px; font-size: 13px }
.large { color: #a04f00 }
.figures { display: flex; flex-wrap: wrap; align-items: flex-start; gap: 14px 24px; margin: 14px 0 }
.figures > svg, figure > svg { max-width: 100%; height: auto; break-inside: avoid }
figure { max-width: 100%; margin: 0; font-size: 13px; break-inside: avoid }
.table { overflow-x: auto }
table { border-collapse: collapse; font-size: 14px; font-variant-numeric: tabular-nums }
th, td { padding: 4px 0 4px 28px; border-bottom: 1px solid #e8ecef; text-align: right; white-space: nowrap }
th { font-weight: 500 }
th:first-child, td:first-child { padding-left: 0; text-align: left }
.inputs :is(td, th) { text-align: left; white-space: normal; vertical-align: top }
td svg { display: block }
sup { line-height: 0 }
a { color: #1667a8 }
.findings td:first-child, .findings td:last-child { white-space: normal }
.findings :is(td, th):last-child { text-align: left }
.findings :is(td, th) { padding-left: 18px; vertical-align: top }
.findings :is(td, th):first-child { padding-left: 0 }
.findings + p { margin-top: 12px }
tr:has(.miss) { background: #fbeeee }
.miss { color: #b3202c; font-weight: 600 }
.pass { color: #1d7258 }
@media screen and (max-width: 640px) {
  body { margin: 24px auto; padding: 0 14px }
  .case > div { display: block }
  th, td { padding-left: 12px }
  th { white-space: normal }
  td svg { width: 60px }
}
@media print {
  body { margin: 0; padding: 0; font-size: 12px; print-color-adjust: exact }
  .case > div { grid-template-columns: 130px minmax(0, 1fr) }
  .table { overflow: visible }
  table, .legend { font-size: 11px }
  th, td { padding-left: 14px; white-space: normal }
  h2 + p { break-after: avoid }
  footer { margin-top: 16px }
  table, tr, dl:not(.case), .alert { break-inside: avoid }
  .figures { zoom: 0.64 }
}
`);

export function page(title: string, body: Content): string {
  return String(markup`<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>${title}</title>
<style>${STYLE}</style>
</head>
<body>
<h1>${title}</h1>
${body}
</body>
</html>
`);
}

export const section = (heading: string, ...content: Content[]): Markup =>
  markup`<section><h2>${heading}</h2>\n${content}</section>\n`;

export const paragraph = (...content: Content[]): Markup => markup`<p>${content}</p>\n`;

export const figures = (...content: Content[]): Markup => markup`<div class="figures">${content}</div>\n`;

export function keyFigures(items: [name: string, value: string, detail: string][]): Markup {
  const entries = items.map(
    ([name, value, detail]) => markup`<div><dt>${name}</dt><dd>${value}<small>${detail}</small></dd></div>`,
  );
  return markup`<dl>${entries}</dl>\n`;
}

export function table(headings: string[], rows: Content[][]): Markup {
  const head = markup`<tr>${headings.map((heading) => markup`<th>${heading}</th>`)}</tr>\n`;
  const body = rows.map((cells) => markup`<tr>${cells.map((cell) => markup`<td>${cell}</td>`)}</tr>\n`);
  return markup`<div class="table"><table>${head}${body}</table></div>\n`;
}

export const warningList = (warnings: string[] = []): Content =>
  warnings.map((warning) => markup`<p class="alert warning"><b>Warning.</b> ${warning}</p>`);
