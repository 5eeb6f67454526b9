// Reads a page of the manual: its links, and the things on it that can be tried.
import { existsSync, readFileSync } from "node:fs";
import { dirname, resolve } from "node:path";

const FENCED = /^```(\w*)\n(.*?)^```/gms;
const COMMAND = /^(seiche|mpirun|mpiexec)\b/;

/** The commands among some lines, without the remarks that follow them. */
const commandsIn = (lines) =>
  lines
    .replaceAll(/\\\n\s*/g, "")
    .split("\n")
    .map((line) => line.trim().split(/ {2,}| # /)[0])
    .filter((line) => COMMAND.test(line));

/**
 * In the order of the page, each `{kind, text}`: a "command", an "inline" command, a block of "yaml", "js" or
 * "text" (what the last command printed), or a "picture" whose title says where in the results it is found.
 */
export function stepsOf(page) {
  const parts = new RegExp(
    `${FENCED.source}|((?:^ {4}[^\\n]*\\n)+)|\`(seiche \\w+ [^\`]+)\`|!\\[[^\\]]*\\]\\((\\S+) "([^"]+)"\\)`,
    "gms",
  );
  return [...readFileSync(page, "utf8").matchAll(parts)].flatMap(([, kind, block, indented, inline, image, title]) => {
    if (kind === "sh" || indented) return commandsIn(block ?? indented).map((text) => ({ kind: "command", text }));
    if (inline) return { kind: "inline", text: inline.replaceAll("\n", " ") };
    if (image) return { kind: "picture", text: title, image: resolve(dirname(page), image) };
    return ["yaml", "js", "text"].includes(kind) ? { kind, text: block } : [];
  });
}

const proseOf = (page) => readFileSync(page, "utf8").replaceAll(FENCED, "");

/** The links that stay within the project, each `{written, file, anchor}`. */
export const linksOf = (page) =>
  [...proseOf(page).matchAll(/\]\((?!https?:)([^)#\s]*)(?:#([^)\s]+))?/g)].map(([written, path, anchor]) => ({
    written: written.slice(2),
    file: path ? resolve(dirname(page), path) : page,
    anchor,
  }));

/** The links to the manual that a file of code or a case holds, written from the project's root. */
export const mentionsIn = (file, root) =>
  [...readFileSync(file, "utf8").matchAll(/(docs\/[\w/-]+\.md)(?:#([\w-]+))?/g)].map(([written, path, anchor]) => ({
    written,
    file: resolve(root, path),
    anchor,
  }));

/** As GitHub makes them from headings. */
const anchorsOf = (page) =>
  [...proseOf(page).matchAll(/^#+ (.*)/gm)].map(([, heading]) =>
    heading
      .toLowerCase()
      .replaceAll(/[^\p{L}\p{N} _-]/gu, "")
      .replaceAll(" ", "-"),
  );

export const isBroken = ({ file, anchor }) => !existsSync(file) || (anchor && !anchorsOf(file).includes(anchor));
