import { InputError } from "../../errors.ts";
import { dawn } from "./dawn.ts";

export interface FoundAdapter {
  adapter: GPUAdapter;
  description: string;
  software: boolean;
}

const PREFERENCE = { powerPreference: "high-performance" } as const;
const NO_ADAPTER =
  "WebGPU found no adapter. Install your graphics card's driver (on Linux, its Vulkan driver and libvulkan1), " +
  "or use --backend native.";

/** Dawn lists its adapters only when it refuses a name. */
export async function listAdapters(): Promise<string[]> {
  const refusal = await (await dawn("adapter=\u0001")).requestAdapter(PREFERENCE).catch(String);
  return [...String(refusal).matchAll(/backend: '(?!null)\w+', name: '(.*)'/g)].map(([, name]) => name);
}

export const numbered = (names: string[]): string => names.map((name, k) => `${k}: ${name}`).join("; ");

/** The name by which Dawn finds an adapter of the list. It takes the first whose name holds that. */
export function nameOfAdapter(names: string[], number: number): string {
  if (names.length === 0) throw new InputError(NO_ADAPTER);
  const name = names[number];
  if (!Number.isInteger(number) || name === undefined) {
    throw new InputError(`There is no --adapter ${number}. This machine has ${numbered(names)}.`);
  }
  const first = names.findIndex((each) => each.includes(name));
  if (first === number) return name;
  throw new InputError(
    `WebGPU chooses by name, and would take adapter ${first} for --adapter ${number} (${name}). ` +
      "Let this process see only the card that you want, by the scheduler or a container, and leave out --adapter.",
  );
}

/** Without a number: the one that WebGPU takes to be the fastest. */
export async function findAdapter(number?: number): Promise<FoundAdapter> {
  const options = number === undefined ? [] : [`adapter=${nameOfAdapter(await listAdapters(), number)}`];
  const adapter = await (await dawn(...options)).requestAdapter(PREFERENCE);
  if (!adapter) throw new InputError(NO_ADAPTER);
  const { vendor, device, description, isFallbackAdapter } = adapter.info;
  const software = isFallbackAdapter || /llvmpipe|lavapipe|swiftshader|software/i.test(`${device} ${description}`);
  return { adapter, description: device || description || vendor, software };
}
