"use strict";
// The building blocks of every page. Users' text only ever goes into text nodes and attributes, never into markup.

const data = JSON.parse(document.getElementById("data").textContent);
const page = document.getElementById("page");
const WIDTH = 1100;
const COLOURS = ["#2f6db3", "#d9730d", "#1e8a5a", "#8e5bb5", "#b8862b", "#1a8fa3", "#c2477f", "#6b7f2a", "#5c6b7a", "#a5502f"];

function fill(node, attributes, children) {
  for (const [name, value] of Object.entries(attributes)) {
    if (typeof value === "function") node.addEventListener(name, value);
    else node.setAttribute(name, value);
  }
  for (const child of children.flat()) node.append(child);
  return node;
}
const html = (tag, attributes = {}, ...children) => fill(document.createElement(tag), attributes, children);
const svg = (tag, attributes = {}, ...children) =>
  fill(document.createElementNS("http://www.w3.org/2000/svg", tag), attributes, children);
const canvas = (height, attributes = {}) => svg("svg", { viewBox: `0 0 ${WIDTH} ${height}`, ...attributes });
const colour = (index) => COLOURS[index] ?? `hsl(${(index * 137.5) % 360} 48% ${34 + 7 * (index % 3)}%)`;
const largest = (numbers) => numbers.reduce((a, b) => Math.max(a, b), -Infinity);
const smallest = (numbers) => numbers.reduce((a, b) => Math.min(a, b), Infinity);
const cut = (text, length) => (text.length > length ? text.slice(0, length - 1) + "…" : text);

function number(value) {
  if (value !== 0 && Math.abs(value) < 1e-3) return value.toExponential(2);
  return value.toLocaleString("en", Math.abs(value) >= 100 ? { maximumFractionDigits: 1 } : { maximumSignificantDigits: nearlyWhole(value) ? 8 : 4 });
}
const nearlyWhole = (value) => Math.abs(value) > 0.999 && Math.abs(value) < 1;
const counted = (count, noun) => `${number(count)} ${noun}${count === 1 ? "" : "s"}`;
const UNIT_SECONDS = { tmu: 0.036, cmin: 0.6, s: 1, min: 60, h: 3600 };

// A long time, or an odd share of its unit, comes in parts: "27 h 55 min". The summary's time_phrase has the same rules.
function timeText(time) {
  const unit = data.time_unit ?? "";
  const isOdd = (parts) => time * 60 >= 1 && Math.abs(time * parts - Math.round(time * parts)) > 1e-3;
  if (!{ s: time >= 1000, min: time >= 120 || isOdd(100), h: isOdd(2) }[unit]) return unit === "day" ? counted(time, "day") : `${number(time)} ${unit}`.trim();
  const seconds = Math.round(time * UNIT_SECONDS[unit]);
  const parts = { h: Math.floor(seconds / 3600), min: Math.floor(seconds / 60) % 60, s: seconds % 60 };
  return Object.entries(parts).filter(([, count]) => count > 0).map(([name, count]) => `${number(count)} ${name}`).join(" ");
}

function scale(low, high, from, to) {
  const map = (value) => from + ((value - low) / (high - low || 1)) * (to - from);
  return Object.assign(map, { low, high, from, to });
}

// Round values across a scale.
function ticks(axis, count, whole = false) {
  const rough = (axis.high - axis.low || 1) / count;
  const power = 10 ** Math.floor(Math.log10(rough));
  const step = Math.max(whole ? 1 : 0, [1, 2, 5, 10].find((factor) => factor * power >= rough) * power);
  const values = [];
  for (let i = Math.ceil(axis.low / step); i * step <= axis.high + step / 1e6 && values.length < 50; i++) {
    values.push(Number((i * step).toPrecision(12)));
  }
  return values;
}

function drawAxes(chart, x, y, xTitle, yTitle, whole = false) {
  for (const value of y.marks ?? ticks(y, (y.from - y.to) / 22, whole)) {
    chart.append(svg("line", { class: "grid", x1: x.from, x2: x.to, y1: y(value), y2: y(value) }));
    chart.append(svg("text", { x: x.from - 6, y: y(value) + 4, "text-anchor": "end" }, number(value)));
  }
  for (const value of x.marks ?? ticks(x, 10)) {
    chart.append(svg("text", { x: x(value), y: y.from + 15, "text-anchor": "middle" }, number(value)));
  }
  chart.append(svg("text", { x: x.to, y: y.from + 30, "text-anchor": "end", class: "name" }, xTitle));
  chart.append(svg("text", { x: x.from, y: y.to - 8, class: "name" }, yTitle));
}

const swatch = (name, background) => html("span", {}, html("i", { class: "swatch", style: `background:${background}` }), name);
const legend = (names) => names.map((name, i) => swatch(name, colour(i)));

const durationTitle = (unit = data.time_unit) => (unit ? `time (${unit})` : "time");

function drawTable(view) {
  const numeric = view.columns.map((_, c) => view.rows.some((row) => typeof row[c] === "number"));
  const wording = view.columns.map((column) => (view.time_columns?.includes(column) ? timeText : number));
  const cell = (tag, value, c) =>
    html(tag, { class: numeric[c] ? "number" : "" }, typeof value === "number" ? wording[c](value) : value);
  const line = (tag, row) => html("tr", {}, row.map((value, c) => cell(tag, value, c)));
  const body = html("tbody", {}, view.rows.map((row) => line("td", row)));
  return html("div", { class: "scroll" }, html("table", {}, html("thead", {}, line("th", view.columns)), body));
}

// `frame` is the left edge and the last time that all of a plan's charts share.
function drawProfile(view, frame) {
  const peak = largest(view.steps.map((step) => step[1]));
  const capacity = view.capacity !== null && view.capacity <= 2 * peak ? view.capacity : 0;
  const x = scale(0, frame.end, frame.left, WIDTH - 30);
  const y = scale(0, Math.max(peak, capacity, 1e-9), 110, 22);
  const chart = canvas(145);
  const title = `peak ${number(Math.max(peak, 0))}` + (view.capacity === null ? "" : `, capacity ${number(view.capacity)}`);
  x.marks = [];
  drawAxes(chart, x, y, data.timeline ? "" : timeTitle(x), title, Number.isInteger(peak));
  let outline = `M${x(0)},${y(0)}`;
  let tops = "";
  view.steps.forEach(([time, load], i) => {
    outline += `H${x(time)}V${y(load)}`;
    if (load === peak && view.steps[i + 1]) tops += `M${x(time)},${y(load)}H${x(view.steps[i + 1][0])}`;
  });
  chart.append(svg("path", { class: "area", d: outline + "Z" }), svg("path", { class: "peak", d: tops }));
  if (data.timeline) chart.append(...timeLines(x, y.to, y.from).filter((line) => line.matches(".day")), ...timeLabels(x, y.from + 28));
  else chart.append(...timeLabels(x, y.from + 15));
  if (capacity > peak) chart.append(svg("line", { class: "limit", x1: x.from, x2: x.to, y1: y(capacity), y2: y(capacity) }));
  return html("div", { class: "chart" }, chart);
}

function drawBars(view) {
  const longest = largest(view.bars.map((bar) => Math.min(bar[0].length, 36)));
  const x = scale(0, largest(view.bars.map(([, value, limit]) => Math.max(value, limit ?? 0))), 16 + 6.5 * longest, WIDTH - 300);
  const charts = [];
  view.bars.forEach(([label, value, limit, note], i) => {
    if (i % 25 === 0) charts.push(canvas(20 * Math.min(25, view.bars.length - i)));
    const y = 20 * (i % 25);
    const over = limit !== null && value > limit * (1 + 1e-9);
    const text = (view.holds_times ? timeText : number)(value) + (limit === null ? "" : ` of ${number(limit)}`) + (note ? ` · ${note}` : "");
    charts.at(-1).append(
      svg("text", { x: x.from - 8, y: y + 14, "text-anchor": "end", class: "name" }, cut(label, 36)),
      svg("rect", { x: x.from, y: y + 3, width: x(value) - x.from, height: 14, fill: over ? "#c0392b" : colour(0), "data-tip": `${label}\n${text}` }),
      svg("text", { x: x.to + 10, y: y + 14 }, cut(text, 48)));
    if (limit !== null) charts.at(-1).append(svg("line", { class: "limit", x1: x(limit), x2: x(limit), y1: y, y2: y + 20 }));
  });
  return html("div", { class: "scroll" }, charts);
}

// As many groups as fit go into each chart.
function drawColumns(view) {
  const top = Math.max(view.limit, largest(view.values.map(largest)));
  const inChart = Math.max(1, Math.min(16, Math.floor(160 / (view.series.length + 1))));
  const charts = [];
  for (let first = 0; first < view.groups.length; first += inChart) {
    const x = Object.assign(scale(0, Math.min(inChart, view.groups.length), 80, WIDTH - 30), { marks: [] });
    const y = scale(0, top, 200, 24);
    const chart = canvas(225);
    drawAxes(chart, x, y, "", durationTitle());
    const width = (x(1) - x(0)) / (view.series.length + 1);
    view.groups.slice(first, first + inChart).forEach((group, g) => {
      chart.append(svg("text", { x: x(g + 0.5), y: y.from + 15, "text-anchor": "middle", class: "name" }, cut(group, Math.floor((x(1) - x(0)) / 6.5))));
      view.values[first + g].forEach((value, s) => chart.append(svg("rect",
        { class: "column", x: x(g) + (s + 0.5) * width, y: y(value), width: 0.9 * width, height: y.from - y(value), fill: colour(s), "data-tip": `${group}, ${view.series[s]}\n${timeText(value)}` })));
    });
    chart.append(svg("line", { class: "limit", x1: x.from, x2: x.to, y1: y(view.limit), y2: y(view.limit) }),
      svg("text", { x: x.to, y: y.to - 8, "text-anchor": "end", class: "alarm" }, `- - ${view.limit_name}`));
    charts.push(chart);
  }
  return html("div", {}, html("div", { class: "tools" }, legend(view.series)), html("div", { class: "scroll" }, charts));
}

// Each series is a name and its [x, y] points, drawn as steps.
function drawLines(series, xTitle, yTitle, xEnd, bound = null) {
  const values = series.flatMap((line) => line.points.map((point) => point[1])).concat(bound ?? []);
  const margin = (largest(values) - smallest(values) || 1) * 0.05;
  const x = scale(0, xEnd, 80, WIDTH - 30);
  const y = scale(smallest(values) - margin, largest(values) + margin, 190, 22);
  const chart = canvas(225);
  drawAxes(chart, x, y, xTitle, yTitle, values.every(Number.isInteger));
  series.forEach(({ points }, i) => {
    if (points.length === 0) return;
    const steps = points.map(([a, b]) => `H${x(a)}V${y(b)}`).join("");
    const d = `M${x(points[0][0])},${y(points[0][1])}${steps}H${x.to}`;
    chart.append(svg("path", { d, fill: "none", stroke: colour(i), "stroke-width": 2 }));
  });
  if (bound !== null) {
    chart.append(svg("line", { class: "limit", x1: x.from, x2: x.to, y1: y(bound), y2: y(bound) }));
    chart.append(svg("text", { x: x.to, y: y(bound) - 5, "text-anchor": "end", class: "alarm" }, "no plan can do better"));
  }
  const key = series.length > 1 ? html("div", { class: "tools" }, legend(series.map((line) => line.name))) : [];
  return html("div", { class: "chart" }, key, chart);
}

document.addEventListener("mousemove", (event) => {
  const tip = document.getElementById("tip");
  const text = event.target.dataset?.tip;
  tip.hidden = !text;
  if (!text) return;
  tip.textContent = text;
  tip.style.left = `${Math.min(event.clientX + 14, innerWidth - tip.offsetWidth - 20)}px`;
  tip.style.top = `${Math.min(event.clientY + 14, innerHeight - tip.offsetHeight - 8)}px`;
});
