// Written here because `Date.parse` and the date libraries either guess the order of day and month, assume the local
// zone, or must be told the format beforehand.

import type { Choice, Readings } from "./convention.js";
import { plainCharacters } from "./numbers.js";

export const DATE_ORDER_CHOICE: Choice = {
  flag: "--date-order",
  values: ["dmy", "mdy"],
  meanings: ["the day first", "the month first"],
};

const MONTHS = "january february march april may june july august september october november december".split(" ");

const WEEKDAY = /^(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*\.?,? +/i;
const YEAR_FIRST = /^(\d{4})([-/.])(\d\d?)\2(\d\d?)(?!\d)/;
const COMPACT = /^(\d{4})(\d\d)(\d\d)(?=T)/;
/** With dashes, a year of two digits might as well be the first number. */
const YEAR_LAST = /^(\d\d?)(?:([/.]) ?(\d\d?)\2 ?(\d{4}|\d\d)|-(\d\d?)-(\d{4}))(?!\d)/;
const DAY_THEN_NAME = /^(\d\d?)(?:st|nd|rd|th|\.)?[-/ ]?([a-z]{3,9})\.?,?[-/ ]?(\d{4}|\d\d(?!:))(?!\d)/i;
const NAME_THEN_DAY = /^([a-z]{3,9})\.?[-/ ](\d\d?)(?:st|nd|rd|th)?,?[-/ ](\d{4})(?!\d)/i;
const CLOCK = /^(?:[T_:]|,? +(?:at )?)(\d\d?):(\d\d)(?::(\d\d)(?:[.,](\d+))?)?(?: ?([ap])\.?m\.?)?/i;
const COMPACT_CLOCK = /^T(\d\d)(\d\d)(?:(\d\d)(?:[.,](\d+))?)?/;
/** Abbreviations such as CST and IST each name several zones, so only offsets are read. */
const ZONE = /^ ?(?:Z|UTC|GMT)?(?:([-+])(\d\d?)(?::?([0-5]\d))?)?(?: UTC|\[[\w/+-]+])?$/i;

/** Unix seconds with the day first and with the month first; undefined if it is no date either way. */
export function parseDate(written: string): Readings | undefined {
  const day = parseDay(plainCharacters(written).replace(WEEKDAY, ""));
  if (!day) return undefined;
  const clock = parseClock(day.rest);
  const readings = [day.readings[0] + clock, day.readings[1] + clock] as const;
  return Number.isNaN(readings[0]) && Number.isNaN(readings[1]) ? undefined : readings;
}

function parseDay(text: string): { readings: Readings; rest: string } | undefined {
  const found = (match: RegExpExecArray, first: number, second = first) => ({
    readings: [first, second] as const,
    rest: text.slice(match[0].length),
  });
  let match = YEAR_FIRST.exec(text);
  if (match) return found(match, midnight(match[1], +match[3], +match[4]));
  match = YEAR_LAST.exec(text);
  if (match) {
    const [first, second, year] = [+match[1], +(match[3] ?? match[5]), match[4] ?? match[6]];
    return found(match, midnight(year, second, first), midnight(year, first, second));
  }
  match = COMPACT.exec(text);
  if (match) return found(match, midnight(match[1], +match[2], +match[3]));
  match = DAY_THEN_NAME.exec(text);
  if (match) return found(match, midnight(match[3], monthNamed(match[2]), +match[1]));
  match = NAME_THEN_DAY.exec(text);
  return match ? found(match, midnight(match[3], monthNamed(match[1]), +match[2])) : undefined;
}

function monthNamed(name: string): number {
  return MONTHS.findIndex((month) => month.startsWith(name.toLowerCase())) + 1;
}

/** NaN for a day that does not exist. Years of two digits run from 1969 to 2068, as in POSIX. */
function midnight(yearDigits: string, month: number, day: number): number {
  const year = yearDigits.length > 2 ? +yearDigits : +yearDigits + (+yearDigits < 69 ? 2000 : 1900);
  if (year < 100 || month < 1 || month > 12 || day < 1) return Number.NaN;
  const start = Date.UTC(year, month - 1, day);
  return day <= 28 || start < Date.UTC(year, month, 1) ? start / 1000 : Number.NaN;
}

/** Seconds after midnight UTC, from what follows the day; NaN if that is no time of day and zone. */
function parseClock(text: string): number {
  if (text === "") return 0;
  const clock = CLOCK.exec(text) ?? COMPACT_CLOCK.exec(text);
  const zone = ZONE.exec(text.slice(clock?.[0].length));
  // Without a clock, the "-10" of 2026-03-01-10 is more likely an hour than a zone.
  if (!zone || (!clock && zone[1] && !zone[3])) return Number.NaN;
  const [, sign, zoneHours = "0", zoneMinutes = "0"] = zone;
  const [, hour = "0", minute = "0", second = "0", fraction = "0", half] = clock ?? [];
  const hours = half ? (+hour % 12) + (half.toLowerCase() === "p" ? 12 : 0) : +hour;
  const seconds = 3600 * hours + 60 * +minute + +second;
  if ((half && +hour > 12) || +minute > 59 || +second > 60 || seconds > 86_400 || +zoneHours > 18) return Number.NaN;
  return seconds - (sign === "-" ? -1 : 1) * (3600 * +zoneHours + 60 * +zoneMinutes) + Number(`0.${fraction}`);
}
