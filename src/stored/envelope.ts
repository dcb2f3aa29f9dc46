// What checkpoints and part files share: one JSON object with a format name, a version, a fingerprint and a checksum.
import { createHash } from "node:crypto";
import { readFileSync } from "node:fs";
import { describeSystemError, InputError } from "../errors.js";
import type { Fingerprint } from "./fingerprint.js";

const VERSION = 2;
const NOUNS = { "cycles-checkpoint": "checkpoint", "cycles-part": "part file" };

export type StoredFormat = keyof typeof NOUNS;

export interface Stored {
  fingerprint: Fingerprint;
}

export function seal<Body extends Stored>(format: StoredFormat, body: Body): string {
  const text = JSON.stringify({ format, version: VERSION, ...body });
  return `${text.slice(0, -1)},"checksum":"${checksumOf(text)}"}\n`;
}

/** `advice` ends the message that refuses a damaged file. */
export function readSealed<Body extends Stored>(
  path: string,
  format: StoredFormat,
  advice: string,
): Body & { version: number } {
  const noun = NOUNS[format];
  const refuse = (problem: string): never => {
    throw new InputError(path, undefined, problem);
  };
  let text = "";
  try {
    text = readFileSync(path, "utf8");
  } catch (error) {
    refuse(`cannot be read: ${describeSystemError(error)}`);
  }
  let parsed: { format?: unknown; version?: unknown; checksum?: unknown } | null = null;
  try {
    parsed = JSON.parse(text);
  } catch {
    refuse(`is not a ${noun}, or is damaged; ${advice}`);
  }
  const { checksum, ...content } = parsed ?? {};
  if (content.format !== format) refuse(`is not a ${noun}; ${advice}`);
  if (typeof content.version === "number" && content.version > VERSION) {
    refuse(
      `is a ${noun} of format version ${content.version}, and this release reads up to ${VERSION}; upgrade cycles`,
    );
  }
  if (checksum !== checksumOf(JSON.stringify(content))) refuse(`is damaged: its checksum does not match; ${advice}`);
  return content as unknown as Body & { version: number };
}

function checksumOf(text: string): string {
  return createHash("sha256").update(text).digest("hex");
}
