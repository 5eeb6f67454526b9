// YAML, parsed within the limits of docs/reference/limits.md. Each is checked before the work that it guards against.
import { Composer, type Document, isAlias, isCollection, isNode, isPair, Lexer, LineCounter, Parser } from "yaml";
import { InputError } from "../errors.ts";

export const LONGEST_CASE = 2 ** 22;
const DEEPEST = 50;
const MOST_KEYS = 10_000;
const MOST_ALIASES = 10_000;
/** With every alias written out. */
const MOST_VALUES = 1_000_000;

const USE_FILES = "Keep long lists in files of their own.";

/** `at` gives the place of a character, as "bay.yaml:12:5". */
export function parseYaml(text: string, source: string): { document: Document.Parsed; at(offset: number): string } {
  if (text.length > LONGEST_CASE) throw new InputError(`${source}: A case may have up to 4 MB. ${USE_FILES}`);
  const lines = new LineCounter();
  lines.addNewLine(0);
  const at = (offset: number) => {
    const { line, col } = lines.linePos(offset);
    return `${source}:${line}:${col}`;
  };

  function* tokens() {
    const parser = new Parser(lines.addNewLine);
    let count = 0;
    for (const lexeme of new Lexer().lex(text)) {
      yield* parser.next(lexeme);
      const fault = (message: string) => new InputError(`${at(parser.offset)}: ${message}`);
      if (parser.stack.length > DEEPEST) throw fault(`This is nested over ${DEEPEST} deep. Check the brackets.`);
      if (++count > 3 * MOST_VALUES) throw fault(`The case has too many values. ${USE_FILES}`);
      const top = parser.stack.at(-1);
      const isMap = top?.type === "block-map" || (top?.type === "flow-collection" && top.start.source === "{");
      if (isMap && top.items.length > MOST_KEYS) throw fault(`There are over ${MOST_KEYS} keys here. ${USE_FILES}`);
    }
    yield* parser.end();
  }
  const [document, second] = new Composer({ merge: true, stringKeys: true }).compose(tokens(), true, text.length);
  if (second) throw new InputError(`${at(second.range[0])}: A second case starts. Keep one.`);
  checkAliases(document, at);
  return { document, at };
}

function checkAliases(document: Document.Parsed, at: (offset: number) => string): void {
  /** The number of values under each anchor. It has no end while the anchor's own value is being counted. */
  const sizes = new Map<string, number>();
  let [total, aliases] = [0, 0];
  function count(node: unknown): void {
    if (isPair(node)) count(node.value);
    else if (isAlias(node)) {
      total += sizes.get(node.source) ?? 1;
      if (total <= MOST_VALUES && ++aliases <= MOST_ALIASES) return;
      throw new InputError(
        `${at(node.range?.[0] ?? 0)}: The alias *${node.source} holds itself, or takes the case past ${MOST_VALUES} ` +
          `values or ${MOST_ALIASES} aliases. Write the value out in place of its alias.`,
      );
    } else if (isNode(node)) {
      const before = total++;
      if (node.anchor) sizes.set(node.anchor, Infinity);
      if (isCollection(node)) node.items.forEach(count);
      if (node.anchor) sizes.set(node.anchor, total - before);
    }
  }
  count(document.contents);
}
