import { execFile, spawnSync } from "node:child_process";
import { existsSync } from "node:fs";
import { mkdtemp, readFile, rm, writeFile } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { InputError } from "../errors.ts";
import type { Mesh } from "../mesh/mesh.ts";
import { readGmsh } from "./gmsh.ts";

/** The version of the `gmsh` program on the PATH, if there is one. */
export function gmshVersion(): string | undefined {
  const { status, stdout, stderr } = spawnSync("gmsh", ["--version"], { encoding: "utf8" });
  return status === 0 ? /\d+\.\d+\S*/.exec(stdout + stderr)?.[0] : undefined;
}

/** Meshes a .geo file with the `gmsh` program. `size` replaces the file's largest edge length. */
export async function meshGeo(path: string, size?: number): Promise<{ mesh: Mesh; notes: string[] }> {
  if (!existsSync(path)) throw new InputError(`${path}: there is no such file. Check the path.`);
  if (size !== undefined && !(size > 0 && size < Infinity)) {
    throw new InputError(`${path}: the mesh size is ${size}. Give a positive length.`);
  }
  const folder = await mkdtemp(join(tmpdir(), "seiche-"));
  try {
    const output = join(folder, "mesh.msh");
    // Read after the user's file, this overrides a bound set there, which the flag -clmax would not.
    const bound = join(folder, "size.geo");
    await writeFile(bound, size === undefined ? "\n" : `Mesh.CharacteristicLengthMax = ${size};\n`);
    const warnings = await runGmsh(path, [bound, "-2", "-format", "msh41", "-bin", "-v", "2", "-o", output]);
    const { mesh, notes } = readGmsh(await readFile(output), path);
    return { mesh, notes: [...warnings.map((warning) => `${path}: Gmsh warns: ${warning}`), ...notes] };
  } finally {
    await rm(folder, { recursive: true, force: true });
  }
}

/** Resolves to Gmsh's warnings. Its errors are looked for in its log, because some leave the exit code at 0. */
function runGmsh(path: string, flags: string[]): Promise<string[]> {
  return new Promise((succeed, fail) => {
    execFile("gmsh", [resolve(path), ...flags], { maxBuffer: 2 ** 26 }, (error, stdout, stderr) => {
      const logged = (kind: string): string[] =>
        Array.from(`${stdout}\n${stderr}`.matchAll(new RegExp(`^${kind}\\s*: (.*)`, "gm")), (match) => match[1]);
      const [fault] = logged("Error");
      if (error?.code === "ENOENT") {
        const remedy = "Install it (apt install gmsh, brew install gmsh, or from gmsh.info), or give a .msh file.";
        fail(
          new InputError(`${path}: meshing a .geo file needs the gmsh program, which is not on the PATH. ${remedy}`),
        );
      } else if (error || fault) {
        const reason = fault ?? `it stopped with ${error?.signal ?? `code ${error?.code}`}`;
        fail(new InputError(`${path}: Gmsh could not mesh it: ${reason}. Open the file in Gmsh to correct it.`));
      } else succeed([...new Set(logged("Warning"))].slice(0, 5));
    });
  });
}
