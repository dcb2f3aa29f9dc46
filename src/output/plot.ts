// Draws a distribution of cycle lengths as a self-contained SVG.
import type { GaussianFit, LengthEstimate } from "../estimate/types.js";
import { escapeControls } from "../text.js";
import { type Axis, countAxis, lengthAxis } from "./plot-axes.js";

export interface Distribution {
  title: string;
  /** By ascending length. */
  lengths: LengthEstimate[];
  fit?: GaussianFit;
  exact: boolean;
}

const WIDTH = 760;
const HEIGHT = 440;
const LEFT = 104;
const RIGHT = WIDTH - 24;
const TOP = 72;
const BOTTOM = HEIGHT - 56;
const INK = "#24292f";
const BLUE = "#1f6feb";
const ORANGE = "#d1570a";
const GREY = "#6e7781";
const LONGEST_TITLE = 64;
const MOST_BARS = 120;
const FIT_POINTS = 200;

/** One kind of mark, with its entry in the legend. `symbol` is drawn around the origin. */
interface Layer {
  name: string;
  style: string;
  marks: string;
  symbol: string;
}

interface Frame {
  x(length: number): number;
  y(log10: number): number;
}

export function plotDistribution({ title, lengths, fit, exact }: Distribution): string {
  const body = lengths.length > 0 ? chart(lengths, fit, exact) : [text(WIDTH / 2, HEIGHT / 2, "middle", "no cycles")];
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" width="${WIDTH}" height="${HEIGHT}" viewBox="0 0 ${WIDTH} ${HEIGHT}"`,
    ` role="img" font-family="Helvetica, Arial, sans-serif" font-size="13" fill="${INK}">`,
    `<title>${xmlText(title)}</title>`,
    `<rect width="${WIDTH}" height="${HEIGHT}" fill="#fff"/>`,
    `<text x="${LEFT}" y="28" font-size="16" font-weight="bold">${xmlText(shortened(title))}</text>`,
    ...body,
    "</svg>\n",
  ].join("\n");
}

function chart(lengths: LengthEstimate[], fit: GaussianFit | undefined, exact: boolean): string[] {
  const [shortest, longest] = [lengths[0].length, lengths[lengths.length - 1].length];
  const values = lengths.flatMap(({ log10, low = log10, high = log10 }) => [log10, low, high]).filter(Number.isFinite);
  const sorted = values.sort((a, b) => a - b);
  const peak = fit && fit.b >= shortest && fit.b <= longest ? fit.log10a : 0;
  const across = lengthAxis(shortest, longest);
  const up = countAxis(sorted[0] ?? 0, Math.max(sorted.at(-1) ?? 0, peak));
  const frame: Frame = {
    x: (length) => xAt(across.shareOf(length)),
    y: (log10) => yAt(Math.min(1, Math.max(0, up.shareOf(log10)))),
  };
  const layers = countLayers(lengths, frame, exact);
  if (fit) layers.push(fitLayer(fit, shortest, longest, frame));
  const shown = layers.filter(({ marks }) => marks !== "");
  return [...axes(across, up), ...shown.map(({ style, marks }) => `<path ${style} d="${marks}"/>`), ...legend(shown)];
}

function countLayers(lengths: LengthEstimate[], { x, y }: Frame, exact: boolean): Layer[] {
  const pitch = (RIGHT - LEFT) / (lengths[lengths.length - 1].length - lengths[0].length + 2);
  const radius = rounded(Math.min(3.5, Math.max(1.2, pitch / 3)));
  const found = lengths.filter(({ log10 }) => Number.isFinite(log10));
  const draw = (rows: LengthEstimate[], mark: (row: LengthEstimate) => string): string =>
    [...new Set(rows.map(mark))].join("");
  const dots = (rows: LengthEstimate[]): string => draw(rows, (row) => dot(x(row.length), y(row.log10), radius));
  const trusted = found.filter(({ reliable }) => reliable);
  const barWidth = rounded(Math.min(40, Math.max(1, 0.7 * pitch)));

  const stems = draw(
    trusted.length <= MOST_BARS ? trusted : [],
    (row) => `M${x(row.length)} ${BOTTOM}V${y(row.log10)}`,
  );
  const bars = { name: "", style: `stroke="${BLUE}" stroke-opacity="0.2" stroke-width="${barWidth}"`, marks: stems };
  return [
    { ...bars, symbol: "" },
    { name: exact ? "exact count" : "estimate", style: `fill="${BLUE}"`, marks: dots(trusted), symbol: dot(0, 0, 3.5) },
    {
      name: "95% interval",
      style: `fill="none" stroke="${INK}"`,
      marks: draw(exact ? [] : found, ({ length, low, high }) =>
        low === undefined || high === undefined ? "" : whisker(x(length), y(low), y(high), radius + 1),
      ),
      symbol: whisker(0, 6, -6, 4),
    },
    {
      name: "unreliable",
      style: `fill="none" stroke="${GREY}"`,
      marks: dots(found.filter(({ reliable }) => !reliable)),
      symbol: dot(0, 0, 3.5),
    },
    {
      name: "never hit",
      style: `fill="none" stroke="${GREY}"`,
      marks: draw(lengths, (row) => (row.reliable || Number.isFinite(row.log10) ? "" : cross(x(row.length), BOTTOM))),
      symbol: cross(0, 0),
    },
  ];
}

function fitLayer({ log10a, b, c }: GaussianFit, shortest: number, longest: number, { x, y }: Frame): Layer {
  const points = Array.from({ length: FIT_POINTS + 1 }, (_, i) => shortest + ((longest - shortest) * i) / FIT_POINTS)
    .map((length) => [x(length), y(log10a - ((length - b) / c) ** 2 / Math.LN10)])
    .filter(([, height]) => height > TOP && height < BOTTOM);
  return {
    name: `Gaussian fit (b = ${b.toFixed(1)}, c = ${c.toFixed(1)})`,
    style: `fill="none" stroke="${ORANGE}" stroke-width="2"`,
    marks: points.map((point, i) => `${i === 0 ? "M" : "L"}${point.join(" ")}`).join(""),
    symbol: "M-8 0H8",
  };
}

function axes(across: Axis, up: Axis): string[] {
  const grid = up.ticks.map(({ share }) => `M${LEFT} ${yAt(share)}H${RIGHT}`).join("");
  const notches = across.ticks.map(({ share }) => `M${xAt(share)} ${BOTTOM}v5`).join("");
  const raised = (power?: number): string =>
    power === undefined ? "" : `<tspan dy="-6" font-size="10">${power}</tspan>`;
  return [
    `<path stroke="#e4e7eb" d="${grid}"/>`,
    `<path fill="none" stroke="${GREY}" d="M${LEFT} ${TOP}V${BOTTOM}H${RIGHT}${notches}"/>`,
    ...across.ticks.map((tick) => text(xAt(tick.share), BOTTOM + 20, "middle", tick.text)),
    ...up.ticks.map((tick) => text(LEFT - 8, rounded(yAt(tick.share) + 4), "end", tick.text + raised(tick.power))),
    text((LEFT + RIGHT) / 2, HEIGHT - 14, "middle", across.label),
    `<g transform="rotate(-90)">${text(-(TOP + BOTTOM) / 2, 18, "middle", up.label)}</g>`,
  ];
}

function legend(layers: Layer[]): string[] {
  let left = LEFT + 8;
  return layers
    .filter(({ name }) => name !== "")
    .map(({ name, style, symbol }) => {
      const entry = `<g transform="translate(${left} 50)"><path ${style} d="${symbol}"/>${text(13, 4, "start", name)}</g>`;
      left += 40 + 6 * name.length;
      return entry;
    });
}

function xAt(share: number): number {
  return rounded(LEFT + share * (RIGHT - LEFT));
}

function yAt(share: number): number {
  return rounded(BOTTOM - share * (BOTTOM - TOP));
}

function rounded(pixels: number): number {
  return Math.round(10 * pixels) / 10;
}

function dot(x: number, y: number, radius: number): string {
  const halfTurn = (shift: number): string => `a${radius} ${radius} 0 0 0 ${shift} 0`;
  return `M${rounded(x - radius)} ${y}${halfTurn(2 * radius)}${halfTurn(-2 * radius)}`;
}

function whisker(x: number, from: number, to: number, reach: number): string {
  const cap = (y: number): string => `M${rounded(x - reach)} ${y}H${rounded(x + reach)}`;
  return `M${x} ${from}V${to}${cap(from)}${cap(to)}`;
}

function cross(x: number, y: number): string {
  return `M${x} ${y}m-4 -4l8 8m0 -8l-8 8`;
}

function text(x: number, y: number, anchor: "start" | "middle" | "end", markup: string): string {
  return `<text x="${x}" y="${y}" text-anchor="${anchor}">${markup}</text>`;
}

function shortened(title: string): string {
  const characters = [...title];
  return characters.length > LONGEST_TITLE ? `${characters.slice(0, LONGEST_TITLE - 1).join("")}…` : title;
}

/** XML has no way to write most control characters, half a surrogate pair, U+FFFE or U+FFFF. */
function xmlText(raw: string): string {
  return escapeControls(raw)
    .replace(/[\p{Cs}\ufffe\uffff]/gu, "\ufffd")
    .replace(/[&<>]/g, (character) => `&#${character.charCodeAt(0)};`);
}
