// How text and numbers are shown to people, in messages and in results alike.

/** Control characters, line separators, and the marks that reorder what a terminal shows. */
const UNSEEN = /[\p{Cc}\u2028\u2029\u202a-\u202e\u2066-\u2069]/gu;

export function hasControls(text: string): boolean {
  return text.search(UNSEEN) >= 0;
}

export function escapeControls(text: string): string {
  return text.replace(UNSEEN, (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`);
}

export function jsonString(text: string): string {
  return escapeControls(JSON.stringify(text));
}

export function withCommas(whole: number | bigint): string {
  const digits = String(whole);
  const lead = digits.length % 3 || 3;
  return digits.slice(0, lead) + digits.slice(lead).replace(/\d{3}/g, ",$&");
}

/** "1 row", "1,200 rows". */
export function counted(count: number, one: string, many = `${one}s`): string {
  return `${withCommas(count)} ${count === 1 ? one : many}`;
}
