// A Gantt chart that stays quick at thousands of rows: it draws a page of rows at a time, in blocks that print whole.

const ROW_HEIGHT = 20;
const ROWS_IN_BLOCK = 25;
const ROWS_IN_PAGE = 200;
const ROWS_ON_PAPER = 1000;
const NARROWEST_USUAL_BAR = 44;
const gantts = new Set();
// The tasks that stand out; null for all.
let highlighted = null;

function highlightTasks(tasks) {
  highlighted = tasks;
  gantts.forEach(({ body, draw }) => body.isConnected && draw());
}

function groupByRow(items, rows) {
  const groups = rows.map(() => []);
  for (const item of items) groups[item[0]].push(item);
  return groups;
}

function ganttAxis(view, x) {
  const height = data.timeline ? 43 : 30;
  const axis = canvas(height, { class: "axis" });
  axis.append(...timeLabels(x, height - 4), svg("text", { x: 0, y: height - 4, class: "name" }, timeTitle(x)));
  // Labels that would cover each other become one, at the last of their marks.
  const labels = [];
  for (const [time, label] of view.marks.filter(([at]) => at >= x.low && at <= x.high).sort((a, b) => a[0] - b[0])) {
    const before = labels.at(-1);
    const covered = before && before.text !== label && x(time) - before.at < 7 * label.length ? labels.pop().text + ", " : "";
    labels.push({ at: x(time), text: covered + label });
  }
  for (const { at, text } of labels) {
    axis.append(svg("text", { x: at, y: 11, "text-anchor": "end", class: "alarm" }, view.marks.length > 12 ? "" : text));
  }
  return axis;
}

function ganttBlock(view, rows, bars, shades, x, matches) {
  const height = rows.length * ROW_HEIGHT;
  const chart = canvas(height);
  const box = (start, end, y, inset) => {
    const left = Math.max(x(start), x.from);
    return { x: left, y: y + inset, width: Math.max(Math.min(x(end), x.to) - left, 1.5), height: ROW_HEIGHT - 2 * inset };
  };
  const visible = (item) => item[2] >= x.low && item[1] <= x.high;
  const upright = (time, style) => svg("line", { class: style, x1: x(time), x2: x(time), y1: 0, y2: height });
  rows.forEach((_, i) => i % 2 || chart.append(svg("rect", { class: "stripe", y: i * ROW_HEIGHT, width: WIDTH, height: ROW_HEIGHT })));
  chart.append(...timeLines(x, 0, height));
  rows.forEach((row, i) => {
    const y = i * ROW_HEIGHT;
    chart.append(svg("text", { x: 4, y: y + 14, class: "name", "data-tip": view.rows[row] }, cut(view.rows[row], 36)));
    for (const bar of bars[row].filter(visible)) {
      const [, start, end, label, kind, note] = bar;
      const shape = box(start, end, y, 2);
      const slack = view.answered ? taskFacts.get(label)?.slack : undefined;
      const tip = [label, note, view.kinds[kind], spanText(start, end), slack === undefined ? "" : `slack ${timeText(slack)}`].filter(Boolean).join("\n");
      const dim = !matches(bar) || (view.answered && highlighted?.has(label) === false);
      const style = ["task", dim ? "dim" : "", view.answered && onChain.has(label) ? "critical" : ""].join(" ").trim();
      const click = slack === undefined ? {} : { click: () => showTask(label), cursor: "pointer" };
      chart.append(svg("rect", { ...shape, ...click, class: style, fill: colour(kind), "data-tip": tip }));
      if (shape.width > 7 * label.length + 5) chart.append(svg("text", { x: shape.x + 3, y: y + 14, class: "inside" }, label));
    }
    for (const [, start, end] of shades[row].filter(visible)) {
      chart.append(svg("rect", { ...box(start, end, y, 0), class: "off", "data-tip": "not at work" }));
    }
  });
  for (const [time] of view.marks) if (time >= x.low && time <= x.high) chart.append(upright(time, "limit"));
  return chart;
}

// A crowded chart opens on its first stretch, in which the usual bar is wide enough to read.
function openingSpan(view, frame) {
  const lengths = view.bars.map((bar) => bar[2] - bar[1]).filter(Boolean).sort((a, b) => a - b);
  const span = ((WIDTH - 30 - frame.left) * lengths[lengths.length >> 1]) / NARROWEST_USUAL_BAR;
  return view.bars.length > 150 && span < frame.end / 2 ? Math.max(span, frame.end / 4096) : frame.end;
}

function drawGantt(view, frame, forPaper = false) {
  const bars = groupByRow(view.bars, view.rows);
  const shades = groupByRow(view.shades, view.rows);
  // With a row for each task, a page of rows shows the time of its own tasks, until the user chooses another.
  const followsRows = view.rows.length > ROWS_IN_PAGE && view.bars.length === view.rows.length;
  const state = { from: 0, span: view.bars.length > view.rows.length ? openingSpan(view, frame) : frame.end, moved: false, page: 0, query: "" };
  const body = html("div", { class: "scroll" });
  const place = html("span");
  const stretch = html("span");
  const found = (text) => text.toLowerCase().includes(state.query);
  const matches = (bar) => found(view.rows[bar[0]]) || found(bar[3]) || found(bar[5]) || found(view.kinds[bar[4]]);

  function draw(perPage = ROWS_IN_PAGE) {
    const rows = [...view.rows.keys()].filter((row) => found(view.rows[row]) || bars[row].some(matches));
    state.page = Math.max(0, Math.min(state.page, Math.ceil(rows.length / perPage) - 1));
    const first = state.page * perPage;
    const shown = rows.slice(first, first + perPage);
    if (followsRows && !state.moved && shown.length) {
      const own = shown.flatMap((row) => bars[row]);
      state.from = smallest(own.map((bar) => bar[1]));
      state.span = Math.max(largest(own.map((bar) => bar[2])) - state.from, frame.end / 20);
    }
    state.from = Math.max(0, Math.min(state.from, frame.end - state.span));
    // Paper cannot scroll, so it gets the whole time unless the user chose a part.
    const [from, span] = perPage > ROWS_IN_PAGE && !state.moved ? [0, frame.end] : [state.from, state.span];
    const x = scale(from, from + span, frame.left, WIDTH - 30);
    place.textContent = shown.length < view.rows.length ? `rows ${Math.min(first + 1, rows.length)} to ${first + shown.length} of ${rows.length}` : "";
    stretch.textContent = state.span < frame.end ? `showing ${Math.max(1, Math.round((100 * state.span) / frame.end))}% of the time` : "";
    const scrolled = body.scrollTop;
    body.replaceChildren();
    for (let i = 0; i < shown.length; i += ROWS_IN_BLOCK) {
      const block = ganttBlock(view, shown.slice(i, i + ROWS_IN_BLOCK), bars, shades, x, matches);
      // On paper each block needs its own axis; on screen one stays at the top.
      if (perPage > ROWS_IN_PAGE) body.append(html("div", { class: "chart" }, ganttAxis(view, x), block));
      else body.append(...(i === 0 ? [ganttAxis(view, x)] : []), block);
    }
    body.scrollTop = scrolled;
  }

  const button = (label, action) => html("button", { click: () => (action(), (state.moved = true), draw()) }, label);
  const turn = (label, by) => html("button", { click: () => ((state.page += by), draw()) }, label);
  const zoom = (factor) => {
    const span = Math.min(frame.end, Math.max(state.span * factor, frame.end / 4096));
    state.from += state.from > 0 ? (state.span - span) / 2 : 0;
    state.span = span;
  };
  const search = (event) => {
    state.query = event.target.value.trim().toLowerCase();
    const hits = state.query ? view.bars.filter(matches) : [];
    if (hits.length && !hits.some((bar) => bar[2] > state.from && bar[1] < state.from + state.span)) state.from = smallest(hits.map((bar) => bar[1])) - state.span / 10;
    draw();
  };
  const paging = view.rows.length > ROWS_IN_PAGE ? [turn("Previous rows", -1), turn("Next rows", 1)] : [];
  const tools = html("div", { class: "tools" },
    button("Zoom in", () => zoom(0.5)), button("Zoom out", () => zoom(2)), button("Whole plan", () => zoom(Infinity)),
    button("Earlier", () => (state.from -= state.span / 2)), button("Later", () => (state.from += state.span / 2)),
    html("input", { type: "search", placeholder: "Find", "aria-label": "Find", input: search }), paging, place, stretch);
  const kinds = [...new Set(view.bars.map((bar) => bar[4]))].sort((a, b) => a - b);
  const key = kinds.length <= 24 && view.kinds.some(Boolean) ? kinds.map((kind) => swatch(view.kinds[kind] || "other", colour(kind))) : [];
  if (view.shades.length) key.push(swatch("not at work", "#c9d1da"));
  if (view.answered && onChain.size) key.push(html("span", {}, html("i", { class: "swatch critical" }), "sets the end; click a task for its links"));
  draw(forPaper ? ROWS_ON_PAPER : ROWS_IN_PAGE);
  gantts.add({ body, draw });
  return html("div", { class: "gantt" }, tools, html("div", { class: "tools" }, key), body);
}

addEventListener("beforeprint", () => gantts.forEach(({ body, draw }) => body.isConnected && draw(ROWS_ON_PAPER)));
addEventListener("afterprint", () => gantts.forEach(({ body, draw }) => body.isConnected && draw()));
