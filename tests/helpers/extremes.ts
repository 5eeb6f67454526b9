// A bound on nothing, or on NaN, must fail. So these refuse an empty list, and give NaN if the list has one.
function extreme(pick, values) {
  if (!(values.length > 0)) throw new Error("The list is empty, so it would pass any bound.");
  return values.reduce((a, b) => pick(a, b));
}

export const highest = (values) => extreme(Math.max, values);
export const lowest = (values) => extreme(Math.min, values);
export const largest = (values) => highest(Array.from(values, Math.abs));

/** The largest difference between two lists of one length. */
export function largestGap(a, b) {
  if (a.length !== b.length) throw new Error(`The lists have ${a.length} and ${b.length} values.`);
  return largest(Array.from(a, (value, i) => value - b[i]));
}
