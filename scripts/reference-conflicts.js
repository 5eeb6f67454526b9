// The manual's table of what does not go together, from the lists by which a case is refused.
import { methods, options } from "../src/solver/compatibility.ts";

/** A key is set as code, and a phrase is not. */
const shown = (name) => (/^[\w.]+$/.test(name) ? `\`${name}\`` : name);

function rowsOf({ name, refuses }) {
  const reasons = [...new Set(Object.values(refuses))];
  return reasons.map((reason) => {
    const demands = Object.keys(refuses).filter((demand) => refuses[demand] === reason);
    return `| \`${name}\` | ${demands.map((demand) => shown(options[demand].name)).join(", ")} | ${reason} |\n`;
  });
}

/** The page, with the table after its mark written anew. */
export function withConflicts(page) {
  const place = /(<!-- Written by `npm run docs` from src\/solver\/compatibility.ts\. -->\n\n)(\|.*\n)*/;
  if (!place.test(page)) throw new Error("The page has lost the mark above its table of what does not go together.");
  const table = ["| Choice | Not with | Because |\n|---|---|---|\n", ...methods.flatMap(rowsOf)].join("");
  return page.replace(place, (_, mark) => mark + table);
}
