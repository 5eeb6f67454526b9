// Loads Dawn, which is WebGPU for Node.
import { InputError } from "../../errors.ts";

/** Why Dawn does not load, and what can be done about that here. */
export function explainLoadFailure({ code, message }: NodeJS.ErrnoException): string {
  const [cause] = message.split("\n");
  if (code === "ERR_MODULE_NOT_FOUND") {
    return `The gpu backend needs the optional package webgpu (${cause}). Run: npm install webgpu`;
  }
  const start = "The package webgpu is installed, but";
  if (code === "MODULE_NOT_FOUND") {
    return `${start} has no build for ${process.platform} on ${process.arch} (${cause}). Use another backend.`;
  }
  const [, library, version] = /version \W(GLIBC|GLIBCXX|CXXABI)_([\d.]+)\W not found/.exec(message) ?? [];
  if (library === "GLIBC") {
    return (
      `${start} needs glibc ${version}, which is newer than this system's (${cause}). ` +
      "Run seiche in a container of a newer Linux, such as Ubuntu 22.04 or Debian 12, or use another backend."
    );
  }
  if (library) {
    return (
      `${start} needs a newer libstdc++, with ${library}_${version} (${cause}). ` +
      "Put that of GCC 12 or later on LD_LIBRARY_PATH, or use another backend."
    );
  }
  return `${start} the system cannot load it: ${cause}. Supply what that names, or use another backend.`;
}

// Dawn crashes the process if one of these is collected while a device lives.
const instances = new Map<string, GPU>();

/** The options are Dawn's, such as `adapter=NAME`. */
export async function dawn(...options: string[]): Promise<GPU> {
  const { create } = await import("webgpu").catch((error) => {
    throw new InputError(explainLoadFailure(error));
  });
  const key = options.join("\n");
  if (!instances.has(key)) instances.set(key, create(options));
  return instances.get(key) as GPU;
}
