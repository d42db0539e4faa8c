// The page of one result: the answer, the plan, and then how the search went.

const MEANINGS = {
  optimal: "proved to be the best possible",
  feasible: "meets every rule; a better plan may exist",
  infeasible: "proved: no plan can meet every rule",
  unknown: "no plan found; one may exist",
};
const DRAWERS = { gantt: drawGantt, profile: drawProfile, bars: drawBars, table: drawTable };
const card = (style, title, value, note) => html("div", { class: `card ${style}` }, title, html("strong", {}, value), note);

function objectiveCards(solution) {
  return Object.entries(solution.objectives).map(([name, value], i) => {
    const gap = data.gaps?.[name];
    const note = gap === undefined ? "" : `bound ${number(data.bounds[name])} · gap ${(100 * gap).toFixed(2)}%`;
    const unit = data.time_unit && ["makespan", "cycle_time"].includes(name) ? ` (${data.time_unit})` : "";
    return card(i === 0 ? "first" : "", name.replace("_", " ") + unit, number(value), note);
  });
}

function drawFamily(views, frame) {
  const holder = html("div");
  const show = (index) => holder.replaceChildren(drawGantt(views[index], frame));
  const choice = html("select", { "aria-label": views[0].family, change: (event) => show(event.target.selectedIndex) },
    views.map((view) => html("option", {}, view.title)));
  show(0);
  // Paper has no list to choose from, so it gets them all.
  const all = () => views.flatMap((view) => [html("h3", {}, view.title), drawGantt(view, frame, true)]);
  addEventListener("beforeprint", () => views.length <= 50 && holder.replaceChildren(...all()));
  addEventListener("afterprint", () => show(choice.selectedIndex));
  return [html("h2", {}, views[0].family, " ", choice), holder];
}

function drawViews(views) {
  const charts = views.filter((view) => view.type === "gantt");
  const ends = charts.flatMap((view) => [largest(view.bars.map((bar) => bar[2])), largest(view.marks.map((mark) => mark[0]))]);
  const longest = largest(charts.map((view) => largest(view.rows.map((row) => Math.min(row.length, 36)))));
  const frame = { end: Math.max(largest(ends), 1e-9), left: Math.max(90, 16 + 6.3 * longest) };
  return views.flatMap((view) => {
    if (!view.family) return [html("h2", {}, view.title), DRAWERS[view.type](view, frame)];
    const family = views.filter((other) => other.family === view.family);
    return family[0] === view ? drawFamily(family, frame) : [];
  });
}

function drawPlan(solution, first = []) {
  if (!solution.drawn) return [html("p", {}, "This front is too large to draw every plan. This one is in plan.csv and result.json.")];
  return [...(solution.dates ? [html("p", { id: "dates" }, solution.dates)] : []), ...drawViews([...first, ...solution.views])];
}

function drawFront() {
  const [across, up] = data.goal.objectives;
  const valuesOf = (name) => data.solutions.map((solution) => solution.objectives[name]);
  const axis = (values, from, to) => {
    const margin = (largest(values) - smallest(values) || 1) * 0.04;
    return scale(smallest(values) - margin, largest(values) + margin, from, to);
  };
  const x = axis(valuesOf(across), 80, WIDTH - 30);
  let y = axis(valuesOf(up), 300, 24);
  // Levels that crowd just under 1 are told apart by their number of nines.
  const crowded = data.goal.maximized.includes(up) && largest(valuesOf(up)) > 0.995 && largest(valuesOf(up)) < 1;
  if (crowded) {
    const nines = (value) => -Math.log10(1 - value);
    const linear = axis(valuesOf(up).map(nines), 300, 24);
    const marks = [0.5, 0.9, 0.99, 0.999, 0.9999, 0.99999, 0.999999, 0.9999999];
    y = Object.assign((value) => linear(nines(value)), linear, { marks: marks.filter((mark) => nines(mark) >= linear.low && nines(mark) <= linear.high) });
  }
  const chart = canvas(335, { id: "front" });
  drawAxes(chart, x, y, across, crowded ? `${up} (stretched near 1)` : up);
  const detail = html("div", { id: "detail" });
  const describe = (i) => `Solution ${i + 1}: ` + data.goal.objectives.map((name) => `${name} ${number(data.solutions[i].objectives[name])}`).join(", ");
  const choose = (index) => {
    points.forEach((point, i) => point.classList.toggle("chosen", i === index));
    list.selectedIndex = index;
    detail.replaceChildren(html("h2", {}, describe(index)), html("div", { class: "cards" }, objectiveCards(data.solutions[index])), ...drawPlan(data.solutions[index]));
  };
  const points = data.solutions.map(({ objectives }, i) =>
    svg("circle", { class: "point", cx: x(objectives[across]), cy: y(objectives[up]), r: 5.5, "data-tip": describe(i), click: () => choose(i) }));
  const steps = points.map((point, i) => (i ? "H" : "M") + point.getAttribute("cx") + (i ? "V" : ",") + point.getAttribute("cy"));
  chart.append(svg("path", { d: steps.join(""), fill: "none", stroke: "#9db8d9" }), ...points);
  const list = html("select", { "aria-label": "Solution", change: () => choose(list.selectedIndex) }, data.solutions.map((_, i) => html("option", {}, describe(i))));
  const picks = (data.picks ?? []).filter((pick) => pick.solution);
  const buttons = picks.map((pick) => html("button", { click: () => choose(pick.solution - 1) }, pick.pick));
  choose(picks.length ? picks[0].solution - 1 : 0);
  return [html("h2", {}, "The front"), html("div", { class: "tools" }, "Click a point to see its plan, or choose:", list, buttons), chart, detail];
}

function frontCards() {
  const reference = Object.entries(data.hypervolume.reference).map(([name, value]) => `${name} ${number(value)}`);
  const extremes = data.goal.objectives.map((name) => {
    const values = data.solutions.map((solution) => solution.objectives[name]);
    const best = data.goal.maximized.includes(name) ? largest(values) : smallest(values);
    const bound = data.bounds[name];
    const gap = Math.abs(best - bound) / (Math.max(Math.abs(best), Math.abs(bound)) || 1);
    return card("", `best ${name}`, number(best), bound === undefined ? "" : `bound ${number(bound)} · gap ${(100 * gap).toFixed(2)}%`);
  });
  return [card("first", "plans on the front", number(data.solutions.length), ""), ...extremes,
    card("", "hypervolume", number(data.hypervolume.value), `from ${reference.join(", ")}`)];
}

function drawSearch() {
  const { trace, operators, seconds } = data.run;
  const parts = [];
  for (const name of trace.length === 0 ? [] : data.goal.pareto ? ["hypervolume"] : data.goal.objectives) {
    const points = trace.map((point) => [point.seconds, point[name]]);
    parts.push(drawLines([{ name, points }], "seconds", name, Math.max(seconds, points.at(-1)[0]), data.bounds[name] ?? null));
  }
  if (parts.length) parts.unshift(html("h2", {}, "How the search converged"));
  if (operators.length === 0) return parts;
  const effort = operators.reduce((sum, record) => sum + record.effort, 0) || 1;
  const rows = operators.map((record) => [record.name, Math.round((100 * record.effort) / effort), record.calls, record.accepted, record.improvements, record.new_bests]);
  return [...parts, html("h2", {}, "What each search operator contributed"),
    drawTable({ columns: ["operator", "effort %", "calls", "accepted", "improvements", "new bests"], rows })];
}

// What was ignored, assumed or rounded stands above the answer, as the answer holds only with it.
function drawStatus() {
  const qualified = data.qualified_status !== data.status;
  const notes = (data.notes ?? []).map(({ kind, text }) => html("li", { class: kind }, html("b", {}, kind), html("span", {}, text)));
  const meaning = qualified && data.status === "optimal" ? "the best possible only if the notes below do not matter" : MEANINGS[data.status];
  return [
    html("p", { id: "status" }, html("strong", { class: qualified ? "qualified" : data.status }, data.qualified_status), ` ${meaning}`),
    ...(notes.length ? [html("ul", { id: "notes", class: qualified ? "grave" : "" }, notes)] : []),
  ];
}

// A line that ends in a colon heads all those after it.
function drawReasons(lines) {
  const heading = data.status === "infeasible" ? lines.findIndex((line) => line.endsWith(":")) : -1;
  const items = (heading < 0 ? lines : lines.slice(0, heading + 1)).map((line) => html("li", {}, line));
  if (heading >= 0) items[heading].append(drawReasons(lines.slice(heading + 1)));
  return html("ul", {}, items);
}

function drawAnswer() {
  if (data.solutions.length === 0) {
    const title = data.status === "infeasible" ? "Why there is no plan" : "The rules that the closest attempt broke";
    return data.reasons ? [html("h2", {}, title), drawReasons(data.reasons)] : [];
  }
  const moved = data.changes ? [{ type: "table", title: "What moved", columns: ["task", "change"], rows: data.changes.map((row) => [row.task, row.change]) }] : [];
  return data.goal.pareto ? drawFront() : drawPlan(data.solutions[0], moved);
}

const answer = data.solutions.length === 0 ? [] : data.goal.pareto ? frontCards() : objectiveCards(data.solutions[0]);
document.title = `${data.instance} · takt`;
page.replaceChildren(
  html("h1", {}, data.instance),
  html("p", { class: "lead" }, `${data.problem} · ${data.run.seconds.toFixed(2)} s · seed ${data.run.seed} · takt ${data.run.version}`),
  ...drawStatus(),
  html("div", { class: "cards" }, answer),
  ...drawAnswer(),
  ...drawSearch());
