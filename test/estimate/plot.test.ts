import { SaxesParser } from "saxes";
import { expect, test } from "vitest";
import { plotDistribution } from "../../src/output/plot.js";

const rows = (...logarithms) => logarithms.map((log10, i) => ({ length: i + 3, log10, reliable: true }));

/** Parses the plot, which throws unless it is well-formed XML. */
function drawn(distribution) {
  const svg = plotDistribution({ title: "a graph", exact: false, ...distribution });
  const found = { svg, tags: new Set(), texts: [] };
  const parser = new SaxesParser();
  parser.on("opentag", ({ name }) => found.tags.add(name));
  parser.on("text", (text) => text.trim() && found.texts.push(text));
  parser.write(svg).close();
  expect(svg).not.toMatch(/NaN|Infinity|undefined/);
  return found;
}

test("both axes are labelled, and the scale is logarithmic only where it must be", () => {
  const narrow = drawn({ lengths: rows(1, 2, 3.3), exact: true });
  expect(narrow.texts).toEqual(expect.arrayContaining(["cycle length (edges)", "cycles", "2,000", "exact count"]));
  expect(drawn({ lengths: rows(1, 4, 7) }).texts).toContain("cycles (log scale)");
});

test("the legend names just the marks that are drawn", () => {
  const lengths = [
    { length: 3, log10: 2, low: 1.9, high: 2.1, reliable: true },
    { length: 4, log10: 2.5, reliable: false },
    { length: 5, log10: -Infinity, reliable: false },
  ];
  const names = ["95% interval", "unreliable", "never hit", "Gaussian fit (b = 4.0, c = 1.0)"];
  expect(drawn({ lengths, fit: { log10a: 2.6, b: 4, c: 1 } }).texts).toEqual(expect.arrayContaining(names));
  expect(drawn({ lengths: rows(1, 2) }).texts.filter((text) => names.includes(text))).toEqual([]);
});

test("no cycles, one length and only lengths that were never hit are all drawn", () => {
  expect(drawn({ lengths: [] }).texts).toContain("no cycles");
  expect(drawn({ lengths: [{ length: 20000, log10: 0, reliable: true }] }).texts).toContain("20000");
  expect(drawn({ lengths: [{ length: 7, log10: -Infinity, reliable: false }] }).texts).toContain("never hit");
});

test("very many lengths with counts past a double make a small file", () => {
  const lengths = Array.from({ length: 40_000 }, (_, i) => ({ length: i + 3, log10: i / 10, reliable: true }));
  const { svg, texts } = drawn({ lengths });
  expect(texts).toContain("4000");
  expect(svg.length).toBeLessThan(600_000);
});

test("a title stays text", () => {
  const title = `</text><script>alert("x")</script> &amp; ]]>`;
  const { tags, texts } = drawn({ title, lengths: rows(1) });
  expect(tags).not.toContain("script");
  expect(texts[0]).toBe(title);
  expect(drawn({ title: "a\0\x1b\ud800\uffff🙂", lengths: [] }).texts[0]).toBe("a\\u0000\\u001b\ufffd\ufffd🙂");
});
