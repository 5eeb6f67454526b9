// The parts of the page, which page.ts lays out.

export const element = <Kind = HTMLElement>(id: string): Kind => document.getElementById(id) as Kind;
export const input = element<HTMLInputElement>;
export const button = element<HTMLButtonElement>;
export const select = element<HTMLSelectElement>;

const faults = new Map<string, string>();

/** Shows what is wrong with one part of the work, or with no `fault` takes that away. */
export function report(part: string, fault?: unknown): void {
  if (fault) faults.set(part, fault instanceof Error ? fault.message : String(fault));
  else faults.delete(part);
  Object.assign(element("message"), {
    hidden: faults.size === 0,
    textContent: [...new Set(faults.values())].join("\n"),
  });
}
