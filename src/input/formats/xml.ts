// XML as a stream. graphology's readers are not used: they hold the whole document, and then an object for each edge.
import { SaxesParser } from "saxes";
import { escapeControls } from "../../text.js";
import type { TextInput } from "../bytes/text-input.js";
import { MAX_NESTING } from "../limits.js";

export interface Element {
  /** Without its namespace prefix. */
  name: string;
  attributes: Record<string, string | undefined>;
  parent: Element | undefined;
  line: number;
  /** The text within it, at any depth, if `open` has set this to "". */
  text?: string;
}

/** Calls `open` and `close` with the reporter at the element's line. saxes expands no entity that a document declares. */
export async function readXml(
  input: TextInput,
  root: string,
  handlers: { open(element: Element): void; close(element: Element): void },
): Promise<void> {
  const { reporter } = input;
  const parser = new SaxesParser();
  let current: Element | undefined;
  let collecting: Element | undefined;
  let depth = 0;
  parser.on("error", ({ message }) => {
    const problem = escapeControls(message.replace(/^\d+:\d+: |\.$/g, "").slice(0, 200));
    throw reporter.error(`the XML is not well formed: ${problem}`, parser.line);
  });
  parser.on("opentag", ({ name, attributes }) => {
    reporter.line = parser.line;
    current = { name: name.slice(name.indexOf(":") + 1), attributes, parent: current, line: parser.line };
    if (++depth > MAX_NESTING) throw reporter.error(`elements are nested deeper than the limit of ${MAX_NESTING}`);
    if (depth === 1 && current.name !== root)
      throw reporter.error(`the root element is not <${root}>; check --input-format`);
    if (collecting) return;
    handlers.open(current);
    if (current.text !== undefined) collecting = current;
  });
  parser.on("closetag", () => {
    const element = current as Element;
    if (collecting === element) collecting = undefined;
    reporter.line = element.line;
    if (!collecting) handlers.close(element);
    current = element.parent;
    depth--;
  });
  const collect = (text: string): void => {
    if (collecting) collecting.text += text;
  };
  parser.on("text", collect);
  parser.on("cdata", collect);

  let hasBegun = false;
  for await (const chunk of input) {
    const written = chunk.toString();
    // A blank line before the declaration is against the specification, but common.
    const text: string = hasBegun ? written : written.trimStart();
    parser.line += written.slice(0, written.length - text.length).split("\n").length - 1;
    hasBegun ||= text !== "";
    parser.write(text);
  }
  if (hasBegun) parser.close();
}

export function required({ name, attributes }: Element, attribute: string, { reporter }: TextInput): string {
  const value = attributes[attribute];
  if (value === undefined) throw reporter.error(`the <${name}> has no ${attribute}`);
  return value;
}
