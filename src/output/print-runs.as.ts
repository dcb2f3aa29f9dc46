// asc: --importMemory --sharedMemory
// Spells out the runs of run-sink.ts as text, JSON lines or CSV. Bytes are copied sixteen at a time; copies overshoot,
// and what follows overwrites the excess. run-press.ts lays out the memory.

const TEXT = 0;
const JSONL = 1;
const CSV = 2;
const ZERO = 48;
const COMMA = 44;
const NEWLINE = 10;

const OPENING = memory.data(16);
let openingSize: usize = 0;
/** What replaces the last byte of a line's last word. */
const ENDING = memory.data(48);
let endingSize: usize = 0;
let endingIsFor = 0;
/** The next cycle's number, in decimal. */
const NUMBER_END = memory.data(48) + 32;
let numberStart: usize = 0;
let step: u64 = 0;

/** A vertex of the path, and what holds of the path up to it: where its smallest label is, and the size of its words. */
@unmanaged class Place { vertex: i32; rank: i32; smallest: i32; size: usize }

let style = TEXT;
let isDirected = false;
let words: usize = 0;
let wordStarts: usize = 0;
/** The rank of each vertex's label, or 0 if cycles stay as they were found. */
let ranks: usize = 0;
let places: usize = 0;
/** The path's words follow this address. If cycles may be turned round, they also precede it, in reverse. */
let line: usize = 0;

/** The length of the current run's path, its next last vertex, and its end. */
let pathLength = 0;
let nextLast: usize = 0;
let runEnd: usize = 0;
let runsEnd: usize = 0;
let printed = 0;

export function setUp(format: i32, directed: bool, spelt: usize, starts: usize, order: usize, path: usize, middle: usize): void {
  style = format;
  isDirected = directed;
  words = spelt;
  wordStarts = starts;
  ranks = order;
  // The place before the first stands for an empty path.
  places = path + offsetof<Place>();
  placeAt(-1).smallest = -1;
  placeAt(-1).rank = i32.MAX_VALUE;
  line = middle;
  if (format == JSONL) openingSize = putText(OPENING, '{"vertices":[') - OPENING;
}

/** Takes the runs between two addresses, and the numbers for their cycles. */
export function begin(from: usize, to: usize, first: f64, numberStep: f64): void {
  nextLast = runEnd = from;
  runsEnd = to;
  numberStart = NUMBER_END;
  addToNumber(u64(first));
  step = u64(numberStep);
}

/** Writes cycles from `position` until they end or it reaches `fullAt`, and returns the next position. */
export function print(position: usize, fullAt: usize): usize {
  printed = 0;
  while (position < fullAt && !isDone()) {
    if (nextLast == runEnd) readRun();
    const from = nextLast;
    if (style == CSV) position = printRows(position, fullAt);
    else position = ranks ? printCanonicalLines(position, fullAt) : printLines(position, fullAt);
    printed += i32(nextLast - from) >> 2;
  }
  return position;
}

export function cyclesPrinted(): i32 {
  return printed;
}

export function isDone(): bool {
  return nextLast == runsEnd;
}

@inline function at(array: usize, index: i32): i32 {
  return load<i32>(array + (usize(index) << 2));
}

@inline function placeAt(position: i32): Place {
  return changetype<Place>(places + position * offsetof<Place>());
}

@inline function readRun(): void {
  const run = runEnd;
  const length = load<i32>(run);
  let from = run + 12;
  for (let i = load<i32>(run, 4); i < length; i++, from += 4) {
    setVertex(i, load<i32>(from));
    if (style != CSV) spellVertex(i);
  }
  if (style != CSV && endingIsFor != length + 1) spellEnding(length + 1);
  pathLength = length;
  nextLast = from;
  runEnd = from + 4 * load<i32>(run, 8);
}

@inline function setVertex(position: i32, vertex: i32): void {
  const place = placeAt(position);
  place.vertex = vertex;
  if (!ranks) return;
  const smallest = placeAt(position - 1).smallest;
  place.rank = at(ranks, vertex);
  place.smallest = select(position, smallest, place.rank < placeAt(smallest).rank);
}

@inline function spellVertex(position: i32): void {
  const place = placeAt(position);
  const before = placeAt(position - 1).size;
  place.size = putWord(line + before, place.vertex) - line;
  if (isDirected || !ranks) return;
  // From the word's end, so that the excess falls on the far side.
  for (let done = before + 16; done < place.size + 16; done += 16) {
    v128.store(line - done, v128.load(words + at(wordStarts, place.vertex + 1) + before - done));
  }
}

/** Whether, of the neighbours of `start` in the cycle that ends at `last`, the one before it has the smaller label. */
@inline function runsBackward(start: i32, last: i32): bool {
  return placeAt(select(start - 1, last, start > 0)).rank < placeAt(select(start + 1, 0, start < last)).rank;
}

@inline function printLines(position: usize, fullAt: usize): usize {
  const path = line;
  const size = placeAt(pathLength - 1).size;
  let next = nextLast;
  for (const end = runEnd; next < end && position < fullAt; next += 4) {
    position = endLine(putWord(copyWords(beginLine(position), path, size), load<i32>(next)));
  }
  nextLast = next;
  return position;
}

/** Wherever a cycle starts and whichever way it runs, its line is the path's, cut in two, around its last word. */
@inline function printCanonicalLines(position: usize, fullAt: usize): usize {
  const last = pathLength;
  const size = placeAt(last - 1).size;
  const smallest = placeAt(last - 1).smallest;
  const smallestRank = placeAt(smallest).rank;
  const cutForward = placeAt(max(0, smallest) - 1).size;
  const cutBackward = size - placeAt(smallest).size;
  let next = nextLast;
  for (const end = runEnd; next < end && position < fullAt; next += 4) {
    const vertex = load<i32>(next);
    const rank = at(ranks, vertex);
    let path = line;
    let cut = cutForward;
    if (!isDirected) {
      placeAt(last).rank = rank;
      const isBackward = runsBackward(select(last, smallest, rank < smallestRank), last);
      path = select(path - size, path, isBackward);
      cut = select(cutBackward, cut, isBackward);
    }
    cut = select(size, cut, rank < smallestRank);
    position = endLine(copyWords(putWord(copyWords(beginLine(position), path + cut, size - cut), vertex), path, cut));
  }
  nextLast = next;
  return position;
}

@inline function beginLine(position: usize): usize {
  v128.store(position, v128.load(OPENING));
  return position + openingSize;
}

@inline function endLine(position: usize): usize {
  return copy(position - 1, ENDING, endingSize);
}

@inline function printRows(position: usize, fullAt: usize): usize {
  const last = pathLength;
  let next = nextLast;
  for (const end = runEnd; next < end && position < fullAt; next += 4) {
    setVertex(last, load<i32>(next));
    let place = placeAt(last).smallest;
    const stride = isDirected || !ranks ? 1 : select(last, 1, runsBackward(place, last));
    const digits = v128.load(numberStart);
    const size = NUMBER_END - numberStart;
    for (let i = 1; i <= last + 1; i++) {
      v128.store(position, digits);
      if (size > 16) copy(position, numberStart, size);
      position = putWord(putPosition(position + size, i), placeAt(place).vertex);
      place += stride;
      place -= select(last + 1, 0, place > last);
    }
    addToNumber(step);
  }
  nextLast = next;
  return position;
}

/** With a comma on either side. */
@inline function putPosition(to: usize, position: i32): usize {
  store<i32>(to, COMMA | ((ZERO + position) << 8) | (COMMA << 16));
  if (position < 10) return to + 3;
  const end = putDecimal(to + 1, position);
  store<u8>(end, COMMA);
  return end + 1;
}

@inline function putWord(to: usize, vertex: i32): usize {
  const start = at(wordStarts, vertex);
  return copy(to, words + start, at(wordStarts, vertex + 1) - start);
}

@inline function copy(to: usize, from: usize, size: usize): usize {
  v128.store(to, v128.load(from));
  for (let done: usize = 16; done < size; done += 16) v128.store(to + done, v128.load(from + done));
  return to + size;
}

/** Takes no branch on the size of a few short words, which is hard to predict. */
@inline function copyWords(to: usize, from: usize, size: usize): usize {
  v128.store(to, v128.load(from));
  v128.store(to, v128.load(from, 16), 16);
  if (size > 32) copy(to + 32, from + 32, size - 32);
  return to + size;
}

@inline function addToNumber(amount: u64): void {
  const lastDigit = u64(load<u8>(NUMBER_END - 1)) + amount;
  if (lastDigit <= u64(ZERO + 9) && numberStart < NUMBER_END) store<u8>(NUMBER_END - 1, u8(lastDigit));
  else addWithCarry(amount);
}

function addWithCarry(carry: u64): void {
  for (let digit = NUMBER_END - 1; carry > 0; digit--, carry /= 10) {
    if (digit < numberStart) numberStart = digit;
    else carry += load<u8>(digit) - ZERO;
    store<u8>(digit, ZERO + u8(carry % 10));
  }
}

function spellEnding(length: i32): void {
  const end = style == TEXT ? ENDING : putText(putDecimal(putText(ENDING, '],"length":'), length), "}");
  store<u8>(end, NEWLINE);
  endingSize = end + 1 - ENDING;
  endingIsFor = length;
}

function putDecimal(to: usize, value: u32): usize {
  let end = to + 1;
  for (let rest = value; rest >= 10; rest /= 10) end++;
  for (let digit = end; digit > to; value /= 10) store<u8>(--digit, ZERO + (value % 10));
  return end;
}

function putText(to: usize, text: string): usize {
  for (let i = 0; i < text.length; i++) store<u8>(to++, text.charCodeAt(i));
  return to;
}
