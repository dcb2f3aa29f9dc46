/** Many strings in one buffer of valid UTF-8: string `i` is `bytes[offsets[i]..offsets[i + 1])`. */
export interface TextColumn {
  bytes: Uint8Array;
  offsets: Uint32Array;
}

export function textCount(column: TextColumn): number {
  return column.offsets.length - 1;
}

export function textAt({ bytes, offsets }: TextColumn, index: number): string {
  return Buffer.from(bytes.buffer, bytes.byteOffset + offsets[index], offsets[index + 1] - offsets[index]).toString();
}

/** Orders two strings of a column by their bytes, which is by code point. */
export function compareTexts({ bytes, offsets }: TextColumn, a: number, b: number): number {
  const lengthA = offsets[a + 1] - offsets[a];
  const lengthB = offsets[b + 1] - offsets[b];
  for (let i = 0; i < lengthA && i < lengthB; i++) {
    const difference = bytes[offsets[a] + i] - bytes[offsets[b] + i];
    if (difference !== 0) return difference;
  }
  return lengthA - lengthB;
}

/** The index of `text`, or -1. A scan: meant for a few look-ups. */
export function findText({ bytes, offsets }: TextColumn, text: string): number {
  const wanted = Buffer.from(text);
  for (let index = 0; index + 1 < offsets.length; index++) {
    const start = offsets[index];
    if (offsets[index + 1] - start !== wanted.length) continue;
    let same = 0;
    while (same < wanted.length && bytes[start + same] === wanted[same]) same++;
    if (same === wanted.length) return index;
  }
  return -1;
}
