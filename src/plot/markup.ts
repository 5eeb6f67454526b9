/** HTML or SVG that is safe to place in a page. `String(markup)` is its text. */
export class Markup {
  readonly #text: string;
  constructor(text: string) {
    this.#text = text;
  }
  toString(): string {
    return this.#text;
  }
}

/** Text is escaped, lists are joined, and `false` or `undefined` leave nothing. */
export type Content = Markup | string | number | false | undefined | readonly Content[];

/** A template tag that escapes whatever is put into it, unless that is Markup already. */
export function markup(parts: TemplateStringsArray, ...contents: Content[]): Markup {
  return new Markup(parts.reduce((text, part, index) => text + render(contents[index - 1]) + part));
}

function render(content: Content): string {
  if (content === false || content === undefined) return "";
  if (Array.isArray(content)) return content.map(render).join("");
  if (content instanceof Markup) return String(content);
  return String(content).replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`);
}
