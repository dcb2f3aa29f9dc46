import { isUtf8 } from "node:buffer";
import { OptionError } from "../../errors.js";
import { MAX_LINE_BYTES, MIB } from "../limits.js";
import { quote, type Reporter } from "../reporter.js";

const BYTE_ORDER_MARKS: Record<string, string> = {
  "utf-8": "\xef\xbb\xbf",
  "utf-16le": "\xff\xfe",
  "utf-16be": "\xfe\xff",
};

/** Turns the chunks of one input into valid UTF-8. It is called once more, with no chunk, at the end. */
export type Transcoder = (chunk?: Buffer) => Buffer;

/** Chooses by byte-order mark, `--encoding`, the zero bytes of UTF-16 or an XML declaration. */
export function chooseTranscoder(head: Buffer, given: string | undefined, reporter: Reporter): Transcoder {
  const start = head.toString("latin1", 0, 256);
  const marked = Object.keys(BYTE_ORDER_MARKS).find((name) => start.startsWith(BYTE_ORDER_MARKS[name]));
  const wide = marked?.startsWith("utf-16") ? marked : unmarkedUtf16(head);
  if (given !== undefined) {
    const named = standardName(given);
    if (!named) throw new OptionError(`--encoding ${quote(given)} is not known; try utf-8, utf-16le or windows-1252`);
    // "utf-16" names no byte order.
    const encoding = /^utf-?16$/i.test(given) ? (wide ?? named) : named;
    if (marked && marked !== encoding) {
      throw reporter.optionError(`its byte-order mark says ${marked}, which contradicts --encoding ${given}`);
    }
    return strictTranscoder(encoding, reporter);
  }
  const encoding = wide ?? declaredInXml(start, reporter);
  return encoding ? strictTranscoder(encoding, reporter) : forgivingTranscoder(marked ? 3 : 0, reporter);
}

function standardName(label: string): string | undefined {
  try {
    return new TextDecoder(label.replace(/^(utf-?8-sig|utf-?16-?[lb]e|latin-1)$/i, respell)).encoding;
  } catch {
    return undefined;
  }
}

/** The spellings of Python and Node, in those of the WHATWG. */
function respell(label: string): string {
  if (/16/.test(label)) return `utf-16${label.slice(-2)}`;
  return /8/.test(label) ? "utf-8" : "latin1";
}

/** Text that is mostly ASCII has, in UTF-16, a zero in every other byte. */
function unmarkedUtf16(head: Buffer): string | undefined {
  if (!head.includes(0)) return undefined;
  const zeros = [0, 0];
  for (let i = 0; i < head.length; i++) if (head[i] === 0) zeros[i & 1]++;
  const [even, odd] = zeros;
  if (Math.max(even, odd) * 5 < head.length || Math.min(even, odd) * 50 > head.length) return undefined;
  return odd > even ? "utf-16le" : "utf-16be";
}

function declaredInXml(start: string, reporter: Reporter): string | undefined {
  const label = start.startsWith("<?xml") ? /^[^>]*encoding\s*=\s*["']([^"']+)/.exec(start)?.[1] : undefined;
  // A declaration of UTF-16 that could be read byte by byte is left over from before a conversion.
  if (label === undefined || /^(utf|(us-)?ascii)/i.test(label)) return undefined;
  const encoding = standardName(label);
  if (!encoding)
    throw reporter.error(`the encoding ${quote(label)} is not known; give the right one with --encoding`, 1);
  return encoding;
}

function strictTranscoder(encoding: string, reporter: Reporter): Transcoder {
  const decoder = new TextDecoder(encoding, { fatal: true });
  return (chunk) => {
    try {
      return Buffer.from(decoder.decode(chunk, { stream: chunk !== undefined }));
    } catch {
      throw reporter.error(`the text is not valid ${encoding}; give its encoding with --encoding`, 0);
    }
  };
}

/**
 * Passes UTF-8 through, and reads as Windows-1252 each run of non-ASCII bytes that is not UTF-8. Deciding run by run
 * needs no second pass, and gives a name one spelling even in a file that was edited under both encodings.
 */
function forgivingTranscoder(markLength: number, reporter: Reporter): Transcoder {
  let skip = markLength;
  let openRun: Buffer = Buffer.alloc(0);
  let repair: ((bytes: Buffer) => Buffer) | undefined;
  return (chunk) => {
    const bytes = !chunk ? openRun : openRun.length > 0 ? Buffer.concat([openRun, chunk]) : chunk.subarray(skip);
    skip = 0;
    let end = bytes.length;
    if (chunk) {
      while (end > openRun.length && bytes[end - 1] >= 0x80) end--;
      if (end === openRun.length) end = 0;
    }
    openRun = Buffer.from(bytes.subarray(end));
    if (openRun.length > MAX_LINE_BYTES) {
      throw reporter.error(`a line is longer than the limit of ${MAX_LINE_BYTES / MIB} MiB`, 0);
    }
    const whole = bytes.subarray(0, end);
    if (isUtf8(whole)) return whole;
    if (!repair) reporter.warn("text that is not UTF-8 was read as Windows-1252; if names look wrong, give --encoding");
    repair ??= windows1252Repair();
    return repair(whole);
  };
}

function windows1252Repair(): (bytes: Buffer) => Buffer {
  // Without `stream`, some releases of Node decode Windows-1252 as Latin-1.
  const everyByte = Uint8Array.from({ length: 256 }, (_, byte) => byte);
  const inUtf8 = Array.from(new TextDecoder("windows-1252").decode(everyByte, { stream: true }), (c) => Buffer.from(c));
  return (bytes) => {
    const repaired = Buffer.allocUnsafe(3 * bytes.length);
    let size = 0;
    for (let at = 0; at < bytes.length; ) {
      let end = at;
      while (end < bytes.length && bytes[end] >= 0x80) end++;
      if (end === at) repaired[size++] = bytes[end++];
      else if (end > at + 1 && isUtf8(bytes.subarray(at, end))) size += bytes.copy(repaired, size, at, end);
      else for (let i = at; i < end; i++) for (const byte of inUtf8[bytes[i]]) repaired[size++] = byte;
      at = end;
    }
    return repaired.subarray(0, size);
  };
}
