import { InputError } from "../../errors.ts";

export interface FoundAdapter {
  adapter: GPUAdapter;
  description: string;
  software: boolean;
}

// Dawn crashes the process if this object is collected while a device lives, and keeps the process alive while it is held.
let instance: GPU | undefined;

export async function findAdapter(): Promise<FoundAdapter> {
  try {
    instance ??= (await import("webgpu")).create([]);
  } catch (error) {
    const cause = (error as Error).message.split("\n")[0];
    throw new InputError(`The gpu backend needs the optional package webgpu (${cause}). Run: npm install webgpu`);
  }
  const adapter = await instance.requestAdapter({ powerPreference: "high-performance" });
  if (!adapter) {
    throw new InputError(
      "WebGPU found no adapter. Install your graphics card's driver (on Linux, its Vulkan driver and libvulkan1), " +
        "or use --backend native.",
    );
  }
  const { vendor, device, description, isFallbackAdapter } = adapter.info;
  const software = isFallbackAdapter || /llvmpipe|lavapipe|swiftshader|software/i.test(`${device} ${description}`);
  return { adapter, description: device || description || vendor, software };
}
