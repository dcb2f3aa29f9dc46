import { randomBytes } from "node:crypto";
import { open, rename, rm } from "node:fs/promises";
import { dirname, join } from "node:path";
import { describeSystemError, ResourceError } from "../errors.js";

/** Puts `content` at `path` whole or not at all, by way of a file beside it named `.cycles-RANDOM.tmp`. */
export async function writeAtomically(
  path: string,
  content: string | AsyncIterable<Uint8Array | string>,
): Promise<void> {
  const temporary = join(dirname(path), `.cycles-${randomBytes(12).toString("hex")}.tmp`);
  try {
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
