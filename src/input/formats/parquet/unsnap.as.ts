// Unpacks Snappy. Bytes are copied sixteen at a time; copies overshoot, and what follows overwrites the excess.

/** Fills `size` bytes from `output`. Both stretches need sixteen spare bytes after them. False if the input is damaged. */
export function unsnap(input: usize, inputSize: usize, output: usize, size: usize): bool {
  const inputEnd = input + inputSize;
  const outputEnd = output + size;
  let from = input;
  let to = output;
  // The size comes first, as a varint.
  while (from < inputEnd && load<u8>(from++) >= 0x80) {}
  while (from < inputEnd) {
    const tag = load<u8>(from++) as usize;
    const kind = tag & 3;
    const next = load<u32>(from) as usize;
    let length = (tag >> 2) + 1;
    if (kind === 0) {
      // A literal; a long one has its length in the next bytes.
      if (length > 60) {
        from += length - 60;
        length = (next & ((0xffffffff as usize) >> (8 * (64 - length)))) + 1;
      }
      if (from > inputEnd || length > inputEnd - from || length > outputEnd - to) return false;
      if (length <= 16) v128.store(to, v128.load(from));
      else memory.copy(to, from, length);
      from += length;
    } else {
      // A copy of earlier output, which may overlap its own.
      // Near and far ones come in no order, so masks stand in for branches.
      const isNear: usize = (kind >> 1) - 1;
      const backBytes = kind + ((kind + 1) >> 2);
      const back = (next & ((0xffffffff as usize) >> (32 - 8 * backBytes))) | (((tag >> 5) << 8) & isNear);
      length ^= (length ^ (((tag >> 2) & 7) + 4)) & isNear;
      from += backBytes;
      if (back - 1 >= to - output || length > outputEnd - to) return false;
      copyBack(to, back, length);
    }
    to += length;
  }
  return from === inputEnd && to === outputEnd;
}

@inline function copyBack(to: usize, back: usize, length: usize): void {
  const from = to - back;
  if (length <= 8 && back >= length) store<u64>(to, load<u64>(from));
  else if (back >= 16) for (let i: usize = 0; i < length; i += 16) v128.store(to + i, v128.load(from + i));
  else if (back >= 8) for (let i: usize = 0; i < length; i += 8) store<u64>(to + i, load<u64>(from + i));
  else for (let i: usize = 0; i < length; i++) store<u8>(to + i, load<u8>(from + i));
}
