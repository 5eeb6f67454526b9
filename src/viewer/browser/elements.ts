// The parts of the page, which page.ts lays out.

export const element = <Kind = HTMLElement>(id: string): Kind => document.getElementById(id) as Kind;
export const input = element<HTMLInputElement>;
export const button = element<HTMLButtonElement>;
export const select = element<HTMLSelectElement>;

/** An element with no text is hidden. Writing the same again would make a screen reader repeat it. */
export function showText(id: string, text: string): void {
  if (element(id).textContent !== text) element(id).textContent = text;
  element(id).hidden = text === "";
}

const faults = new Map<string, string>();

/** Shows what is wrong with one part of the work, or with no `fault` takes that away. */
export function report(part: string, fault?: unknown): void {
  if (fault) faults.set(part, fault instanceof Error ? fault.message : String(fault));
  else faults.delete(part);
  showText("message", [...new Set(faults.values())].join("\n"));
}

/** The line at the foot of the page. */
export const say = (text: string): void => showText("hint", text);

export const pause = (milliseconds: number): Promise<void> => new Promise((resume) => setTimeout(resume, milliseconds));

export function download(blob: Blob, name: string): void {
  const link = Object.assign(document.createElement("a"), {
    href: URL.createObjectURL(blob),
    download: name.replace(/[^\p{L}\p{N}._-]+/gu, "_"),
  });
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
}
