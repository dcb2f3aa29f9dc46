// Plans sums over rings and thetas as work for one root at a time. A level holds, for each vertex, the walks to it from
// the root that spell any of some words. Levels are shared by all the sums that need them.
//
// A ring belongs to its smallest vertex, so hubs are soon out of the way. The positions at which it visits that root cut
// it into returns, which stay on later vertices, and a return is where two levels meet. A theta belongs to one pole.
import type { Ring, Theta } from "./derivation.js";
import { backwards, collected, grouped, type Letter, nameOfWord, transposed } from "./formulas.js";
import { greatestCommonDivisor } from "./residues.js";

/** A multiple of the walks of an earlier level, each lengthened by a letter. */
export interface Step {
  coefficient: number;
  source: number;
  letter: Letter;
}

/** The sum over vertices of the levels' product; or, with a `bridge`, over the arcs between two. */
export interface Meeting {
  coefficient: number;
  levels: number[];
  bridge?: Letter;
  /** Only the arcs to an earlier vertex. */
  onlyEarlier?: boolean;
}

/** A product of returns. */
export interface Monomial {
  coefficient: number;
  returns: number[];
}

export interface WalkPlan {
  /** Whether walks stay on the vertices after the root. */
  staysLater: boolean;
  /** Each is a sum of steps. Level 0 is the root alone. */
  levels: Step[][];
  /** Each is a sum of meetings. */
  returns: Meeting[][];
  /** Each is a sum of monomials. */
  outputs: Monomial[][];
}

/** A sum of words of one length. */
type Words = Ring[];

export function planRings(outputs: Ring[][]): WalkPlan {
  const planner = new Planner();
  return planner.finish(
    true,
    outputs.map((rings) => planner.rings(rings)),
  );
}

export function planThetas(outputs: Theta[][]): WalkPlan {
  const planner = new Planner();
  return planner.finish(
    false,
    outputs.map((thetas) => planner.thetas(thetas)),
  );
}

class Planner {
  private readonly levels: Step[][] = [[]];
  private readonly returns: Meeting[][] = [];
  private readonly numbers = new Map<string, number>();

  finish(staysLater: boolean, outputs: Monomial[][]): WalkPlan {
    return withoutLastLevels({ staysLater, levels: this.levels, returns: this.returns, outputs });
  }

  thetas(thetas: Theta[]): Monomial[] {
    const meetings = thetas.map(({ coefficient, words }) => ({
      coefficient,
      levels: words.map((word) => this.level([{ coefficient: 1, word }])),
    }));
    if (meetings.length === 0) return [];
    return [{ coefficient: 1, returns: [this.returns.push(collected(meetings, nameOfMeeting)) - 1] }];
  }

  rings(rings: Ring[]): Monomial[] {
    const cuts = rings.flatMap(({ coefficient, word }) => cutsOf(word).map((pieces) => ({ coefficient, pieces })));
    // Those that visit the root once are the costly ones, and are summed as one.
    const whole = cuts.flatMap(({ coefficient, pieces }) =>
      pieces.length > 1 ? [] : { coefficient, word: pieces[0] },
    );
    const single = grouped(whole, ({ word }) => `${word.length}`).map((sum) => {
      const { coefficient, words } = factored(sum);
      return { coefficient, returns: [this.returnOf(words)] };
    });
    const repeated = cuts
      .filter(({ pieces }) => pieces.length > 1)
      .map(({ coefficient, pieces }) => ({
        coefficient,
        returns: pieces.map((word) => this.returnOf([{ coefficient: 1, word }])),
      }));
    return collected([...single, ...repeated], ({ returns }) => `${returns.toSorted()}`);
  }

  private returnOf(words: Words): number {
    return this.numberOf(`return ${nameOfWords(words)}`, () => this.returns.push(this.meetings(words)) - 1);
  }

  /** Cuts the words in the middle. Those with the same second half share a level, and then those with the same first. */
  private meetings(words: Words): Meeting[] {
    const { length } = words[0].word;
    const half = length >> 1;
    const byEnd = grouped(words, ({ word }) => nameOfWord(word.slice(half))).map((group) => {
      const firsts = factored(group.map(({ coefficient, word }) => ({ coefficient, word: word.slice(0, half) })));
      const end = group[0].word.slice(half);
      const bridge = length % 2 === 1 ? end.shift() : undefined;
      return { coefficient: firsts.coefficient, ahead: this.level(firsts.words), bridge, word: backwards(end) };
    });
    const meetings = grouped(byEnd, ({ ahead, bridge }) => nameOfMeeting({ levels: [ahead], bridge })).flatMap(
      (group) => {
        const [{ ahead, bridge }] = group;
        const { coefficient, words: seconds } = factored(group);
        const behind = this.level(seconds);
        if (!bridge) return [{ coefficient, levels: [ahead, behind] }];
        // Finding each arc from its later end, which has the lower degree, scans no hub's list.
        return [
          { coefficient, levels: [ahead, behind], bridge, onlyEarlier: true },
          { coefficient, levels: [behind, ahead], bridge: transposed(bridge), onlyEarlier: true },
        ];
      },
    );
    return collected<Meeting>(meetings, nameOfMeeting);
  }

  private level(words: Words): number {
    if (words[0].word.length === 0) return 0;
    return this.numberOf(`level ${nameOfWords(words)}`, () => {
      const steps = grouped(words, ({ word }) => nameOfWord(word.slice(-1))).map((group) => {
        const shorter = factored(group.map(({ coefficient, word }) => ({ coefficient, word: word.slice(0, -1) })));
        const [letter] = group[0].word.slice(-1);
        return { coefficient: shorter.coefficient, source: this.level(shorter.words), letter };
      });
      return this.levels.push(steps) - 1;
    });
  }

  private numberOf(name: string, add: () => number): number {
    const number = this.numbers.get(name) ?? add();
    this.numbers.set(name, number);
    return number;
  }
}

/** A level that only ever meets one other need not be stored: each of its steps can be a bridge to that one. */
function withoutLastLevels(plan: WalkPlan): WalkPlan {
  const uses = [
    ...plan.levels.flat().map(({ source }) => source),
    ...plan.returns.flat().flatMap(({ levels }) => levels),
  ];
  const dropped = new Set<number>();
  const bridged = plan.returns.map((meetings) =>
    meetings.flatMap((meeting): Meeting[] => {
      const last = meeting.levels.find((level) => uses.indexOf(level) === uses.lastIndexOf(level));
      if (last === undefined || meeting.bridge || meeting.levels.length > 2) return [meeting];
      dropped.add(last);
      const others = meeting.levels.filter((level) => level !== last);
      return plan.levels[last].map(({ coefficient, source, letter }) => ({
        coefficient: coefficient * meeting.coefficient,
        levels: [source, ...others],
        bridge: letter,
      }));
    }),
  );
  const kept = [...plan.levels.keys()].filter((level) => !dropped.has(level));
  const renumbered = (level: number): number => kept.indexOf(level);
  return {
    ...plan,
    levels: kept.map((level) => plan.levels[level].map((step) => ({ ...step, source: renumbered(step.source) }))),
    returns: bridged.map((meetings) => meetings.map((one) => ({ ...one, levels: one.levels.map(renumbered) }))),
  };
}

/** The returns of a ring, for each set of positions at which it can visit its root. No two of them are neighbours. */
function cutsOf(word: Letter[]): Letter[][][] {
  const twice = [...word, ...word];
  const from = (start: number, end: number): Letter[][][] => {
    const cuts = [[twice.slice(start, end)]];
    for (let next = start + 2; next < word.length && next <= end - 2; next++)
      cuts.push(...from(next, end).map((rest) => [twice.slice(start, next), ...rest]));
    return cuts;
  };
  return word.flatMap((_, first) => from(first, first + word.length));
}

/** Takes out the common factor, so that multiples of a sum share its level. */
function factored(sum: Words): { coefficient: number; words: Words } {
  const words = collected(sum, ({ word }) => nameOfWord(word));
  const divisor = words.reduce((common, { coefficient }) => greatestCommonDivisor(common, coefficient), 0);
  const common = divisor * Math.sign(words[0].coefficient);
  return {
    coefficient: common,
    words: words.map(({ coefficient, word }) => ({ coefficient: coefficient / common, word })),
  };
}

function nameOfWords(words: Words): string {
  return `${words.map(({ coefficient, word }) => `${coefficient}*${nameOfWord(word)}`).sort()}`;
}

function nameOfMeeting({ levels, bridge }: Omit<Meeting, "coefficient">): string {
  return bridge ? `${levels} ${nameOfWord([bridge])}` : `${levels.toSorted()}`;
}
