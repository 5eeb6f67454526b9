/** The least number of insertions, deletions and changes that turn one word into the other (Levenshtein). */
function editDistance(a: string, b: string): number {
  let above = Array.from({ length: b.length + 1 }, (_, j) => j);
  for (let i = 1; i <= a.length; i++) {
    const row = [i];
    for (let j = 1; j <= b.length; j++) {
      row[j] = Math.min(above[j] + 1, row[j - 1] + 1, above[j - 1] + (a[i - 1] === b[j - 1] ? 0 : 1));
    }
    above = row;
  }
  return above[b.length];
}

/** The remedy for a name that is not among the valid ones: the nearest of them, if one is near, and the list. */
export function suggest(name: string, valid: readonly string[]): string {
  if (valid.length === 1) return `The only choice is ${valid[0]}.`;
  const distances = valid.map((other) => editDistance(name.slice(0, 100).toLowerCase(), other.toLowerCase()));
  const least = Math.min(...distances);
  const isNear = least <= Math.max(2, name.length / 3) && least < name.length;
  const nearest = isNear ? `Did you mean "${valid[distances.indexOf(least)]}"? ` : "";
  return `${nearest}The choices are ${valid.join(", ")}.`;
}
