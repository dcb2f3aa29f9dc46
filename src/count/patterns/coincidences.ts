// The ways in which the positions of a closed walk can coincide. A pattern gives each position a letter: "abac" is every
// walk of four hops whose first and third vertices are equal, whatever else is. By Möbius inversion, the walks with no
// repeated vertex are the sum over all patterns of the walks that fit the pattern, times (-1)^(j-1) (j-1)! for each
// letter that occurs j times. Rotations of a pattern have the same walks, so one stands for them all.

export interface Pattern {
  /** By position, numbered in order of first appearance. */
  letters: number[];
  /** Its Möbius weight, times the number of its distinct rotations. */
  coefficient: number;
}

/** Neighbouring positions never coincide, since the graph has no loops. */
export function patternsOf(length: number): Pattern[] {
  const patterns = new Map<string, Pattern>();
  const extend = (letters: number[], letterCount: number, weight: number): void => {
    if (letters.length === length) {
      if (letters[length - 1] === 0) return;
      const name = letters.map((_, first) => spelling(letters, first)).sort()[0];
      const pattern = patterns.get(name) ?? { letters, coefficient: 0 };
      pattern.coefficient += weight;
      patterns.set(name, pattern);
      return;
    }
    for (let letter = 0; letter < letterCount; letter++) {
      const uses = letters.filter((other) => other === letter).length;
      if (letter !== letters.at(-1)) extend([...letters, letter], letterCount, -uses * weight);
    }
    extend([...letters, letterCount], letterCount + 1, weight);
  };
  extend([], 0, 1);
  return [...patterns.values()];
}

/** The pattern as read from the position `first`. */
function spelling(letters: number[], first: number): string {
  const names: string[] = [];
  let word = "";
  for (let i = 0, named = 0; i < letters.length; i++) {
    const letter = letters[(first + i) % letters.length];
    names[letter] ??= "abcdefghij"[named++];
    word += names[letter];
  }
  return word;
}
