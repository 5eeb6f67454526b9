/** Ends a benchmark that cannot run as asked, with the reason and no stack. */
export function refuse(message) {
  console.error(message);
  process.exit(2);
}
