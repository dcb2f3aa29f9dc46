// Reaches what was built or installed beside the code, alike from the sources, the command, the library and a user's
// own bundle of the library.
import { importModule, kernelBytes, version } from "./built.js";
import { ResourceError } from "./errors.js";

export { scanThreadSource, threadProgram } from "./built.js";

export function packageVersion(): string {
  return version;
}

/**
 * Loads a dependency, even one that is only an ES module: in the command, a plain `import()` becomes `require`. A user's
 * bundler does not see it, so a bundle finds it in node_modules, and only when it is needed.
 */
export async function importPackage<Module>(name: string): Promise<Module> {
  try {
    return (await importModule(name)) as Module;
  } catch (error) {
    if (!(error as NodeJS.ErrnoException).code?.endsWith("MODULE_NOT_FOUND")) throw error;
    throw new ResourceError(`this needs the package ${name.split("/")[0]}, which is not installed`, { cause: error });
  }
}

const kernels = new Map<string, WebAssembly.Module | undefined>();

/**
 * The kernel built from NAME.as.ts or NAME.wat, anywhere under src/. Undefined where the engine lacks WebAssembly or a
 * feature that the kernel uses, as under `node --jitless`.
 */
export function compiledKernel(name: string): WebAssembly.Module | undefined {
  if (!kernels.has(name)) kernels.set(name, compile(kernelBytes(name)));
  return kernels.get(name);
}

function compile(bytes: Uint8Array): WebAssembly.Module | undefined {
  try {
    return new WebAssembly.Module(bytes);
  } catch {
    return undefined;
  }
}
