// Snappy, the usual compression of Parquet. It is written here because it is the hot path: the library's decoder takes
// fresh memory for every page, which costs more than the decoding.

/** Copies go a word at a time, and may write this far past their end. */
export const SLACK = 4;

/** Fills the first `size` bytes of `output`, which must have `SLACK` more. False if the input is damaged. */
export function unsnap(input: Uint8Array, output: Uint8Array, size: number): boolean {
  const from = new DataView(input.buffer, input.byteOffset, input.length);
  const to = new DataView(output.buffer, output.byteOffset, output.length);
  const end = input.length;
  let at = 0;
  let done = 0;
  // The size comes first, as a varint.
  while (input[at++] >= 0x80);
  while (at < end) {
    const tag = from.getUint8(at++);
    const kind = tag & 3;
    let length = (tag >>> 2) + 1;
    if (kind === 0) {
      // A literal; a long one has its length in the next bytes.
      if (length > 60) {
        const bytes = length - 60;
        length = 1;
        for (let i = 0; i < bytes; i++) length += from.getUint8(at++) * 256 ** i;
      }
      if (at + length > end || done + length > size) return false;
      if (length > 64 || at + length + SLACK > end) output.set(input.subarray(at, at + length), done);
      else for (let i = 0; i < length; i += 4) to.setInt32(done + i, from.getInt32(at + i, true), true);
      at += length;
    } else {
      // A copy of earlier output, which may overlap its own.
      let back: number;
      if (kind === 1) {
        length = ((tag >>> 2) & 7) + 4;
        back = ((tag >>> 5) << 8) | from.getUint8(at++);
      } else {
        back = kind === 2 ? from.getUint16(at, true) : from.getInt32(at, true);
        at += kind === 2 ? 2 : 4;
      }
      if (back <= 0 || back > done || done + length > size) return false;
      if (back < 4) for (let i = done; i < done + length; i++) output[i] = output[i - back];
      else for (let i = done; i < done + length; i += 4) to.setInt32(i, to.getInt32(i - back, true), true);
    }
    done += length;
  }
  return done === size;
}
