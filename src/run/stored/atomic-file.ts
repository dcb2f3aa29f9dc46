import { open, rename, rm } from "node:fs/promises";
import { describeSystemError, ResourceError } from "../../errors.js";

/** Puts `content` at `path` whole or not at all, by way of `temporary`, which must be on the same file system. */
export async function writeAtomically(
  path: string,
  content: string | AsyncIterable<Uint8Array | string>,
  temporary = `${path}.tmp`,
): Promise<void> {
  try {
    // A stale temporary file may be a link, which must not be written through.
    await rm(temporary, { force: true });
    const file = await open(temporary, "wx");
    try {
      for await (const part of typeof content === "string" ? [content] : content) await file.appendFile(part);
      await file.datasync();
    } finally {
      await file.close();
    }
    await rename(temporary, path);
  } catch (error) {
    await rm(temporary, { force: true }).catch(() => {});
    if (!(error instanceof Error && "syscall" in error)) throw error;
    throw new ResourceError(`cannot write ${path}: ${describeSystemError(error)}`);
  }
}
