import { sharedBytes } from "../graph/shared-arrays.js";
import { type TextColumn, textAt, textCount } from "../graph/text-column.js";
import { ByteWriter } from "./byte-writer.js";

/** Readers of a spelt column copy whole words, and so may look this far past its end. */
export const SPELLING_SLACK = 32;

/** Letters, digits and `_` need no escape in any format. */
const IS_PLAIN = Uint8Array.from({ length: 256 }, (_, byte) => (/\w/.test(String.fromCharCode(byte)) ? 1 : 0));

/**
 * Labels as a format writes them, each followed by `suffix`. `spell` must treat all plain labels alike, adding at most
 * some quotes. `chosen` picks and orders the labels.
 */
export function spellLabels(
  labels: TextColumn,
  spell: (label: string) => string,
  suffix: string,
  chosen?: Int32Array,
): TextColumn {
  const count = chosen?.length ?? textCount(labels);
  const offsets = new Uint32Array(new SharedArrayBuffer(4 * (count + 1)));
  const [before, after] = `${spell("0")}${suffix}`.split("0").map((part) => Buffer.from(part));
  const writer = new ByteWriter();
  for (let i = 0; i < count; i++) {
    const label = chosen ? chosen[i] : i;
    if (isPlain(labels, label)) {
      writer.bytes(before);
      writer.entry(labels, label);
      writer.bytes(after);
    } else writer.text(spell(textAt(labels, label)) + suffix);
    offsets[i + 1] = writer.length;
  }
  const bytes = sharedBytes(writer.length + SPELLING_SLACK);
  bytes.set(writer.take());
  return { bytes, offsets };
}

function isPlain({ bytes, offsets }: TextColumn, label: number): boolean {
  const end = offsets[label + 1];
  let at = offsets[label];
  while (at < end && IS_PLAIN[bytes[at]]) at++;
  return at === end && end > offsets[label] && end - offsets[label] < 1000;
}
