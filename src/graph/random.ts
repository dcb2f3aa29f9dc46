/** Scrambles a 32-bit integer, one to one (the finaliser of MurmurHash3). */
export function scramble(value: number): number {
  let bits = Math.imul(value ^ (value >>> 16), 0x85ebca6b);
  bits = Math.imul(bits ^ (bits >>> 13), 0xc2b2ae35);
  return (bits ^ (bits >>> 16)) >>> 0;
}

/** A seeded generator (Doty-Humphrey's sfc32). It gives the same numbers on every machine. */
export class Random {
  private readonly state = new Int32Array(4);

  /** Each pair of 32-bit `seed` and `stream` gives its own sequence. */
  constructor(seed: number, stream = 0) {
    this.state.set([0x9e3779b9, scramble(seed), scramble(stream), 1]);
    for (let i = 0; i < 16; i++) this.next();
  }

  /** Uniform in [0, 1). */
  next(): number {
    const state = this.state;
    const result = (state[0] + state[1] + state[3]++) | 0;
    state[0] = state[1] ^ (state[1] >>> 9);
    state[1] = state[2] + (state[2] << 3);
    state[2] = ((state[2] << 21) | (state[2] >>> 11)) + result;
    return (result >>> 0) / 4294967296;
  }

  /** A whole number in `0..bound`. */
  below(bound: number): number {
    return Math.floor(this.next() * bound);
  }
}
