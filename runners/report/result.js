// The page of one result: the answer, the plan, and then how the search went.

const DRAWERS = { gantt: drawGantt, profile: drawProfile, bars: drawBars, columns: drawColumns, table: drawTable };
const card = (style, title, value, note) => html("div", { class: `card ${style}` }, title, html("strong", {}, value), note);

const drawCards = (cards) => cards.map(([label, text, remark, pursued], i) => card(i === 0 ? "first" : pursued ? "" : "minor", label, text, remark));

function planCards(index) {
  const { spare_text: spare, chance } = index + 1 === answers.solution ? answers.risk ?? {} : {};
  const room = spare === undefined ? [] : [card(chance < 0.5 ? "tight" : "", "Time to spare", spare, `in time in ${Math.floor(100 * chance)}% of simulated runs`)];
  return [...drawCards(data.solutions[index].cards), ...room];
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
  return views.map((view) => {
    if (!view.family) return [html("h2", {}, view.title), DRAWERS[view.type](view, frame)];
    const family = views.filter((other) => other.family === view.family);
    return family[0] === view ? drawFamily(family, frame) : [];
  });
}

// The plan's first chart, then what to worry about and the other answers, and then its tables and further charts.
function drawPlan(index, moved = []) {
  const solution = data.solutions[index];
  if (!solution.drawn) return [html("p", {}, "This front is too large to draw every plan. This one is in plan.csv and result.json.")];
  const answered = index + 1 === answers.solution;
  // In a replan, the changes and the chart of both plans come first.
  const comparison = solution.views.filter((view) => view.title.startsWith("The earlier plan and"));
  const chart = solution.views.filter((view) => view.type === "gantt" && !comparison.includes(view)).slice(0, 1);
  const lead = comparison.length ? [...moved, ...comparison, ...chart] : [...chart, ...moved];
  const yamazumi = solution.views.find((view) => view.type === "yamazumi");
  const drawn = yamazumi && drawLine(yamazumi);
  // A yamazumi has its own list of moves, which follows the user's changes.
  const isLeft = (view) => !lead.includes(view) && view !== yamazumi && !(yamazumi && view.title === "Moves");
  const views = [...lead, ...solution.views.filter(isLeft)];
  const parts = drawViews(views.map((view) => ({ ...view, answered: answered && taskFacts.size > 0 })));
  parts.splice(lead.length, 0, [...drawRecovery(), ...drawConcerns(solution.concerns ?? []), ...(answered ? drawQuestions() : [])]);
  if (drawn) return [html("h2", {}, yamazumi.title), drawn.holder, ...parts.flat(), drawn.sheets];
  return [...(solution.dates ? [html("p", { id: "dates" }, solution.dates)] : []), ...parts.flat(), ...(answered ? drawSheets() : [])];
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
  drawAxes(chart, x, y, data.labels[across], data.labels[up] + (crowded ? " (stretched near 1)" : ""));
  const detail = html("div", { id: "detail" });
  const describe = (i) => `Solution ${i + 1}. ` + data.solutions[i].cards.filter((own) => own[3]).map(([label, text]) => `${label}: ${text}`).join("; ");
  const choose = (index) => {
    points.forEach((point, i) => point.classList.toggle("chosen", i === index));
    list.selectedIndex = index;
    showTask(null);
    detail.replaceChildren(html("h2", {}, `Solution ${index + 1}`), html("p", {}, data.solutions[index].conclusion ?? ""), html("div", { class: "cards" }, planCards(index)), ...drawPlan(index));
  };
  const points = data.solutions.map(({ objectives }, i) =>
    svg("circle", { class: "point", cx: x(objectives[across]), cy: y(objectives[up]), r: 5.5, "data-tip": describe(i), click: () => choose(i) }));
  const steps = points.map((point, i) => (i ? "H" : "M") + point.getAttribute("cx") + (i ? "V" : ",") + point.getAttribute("cy"));
  chart.append(svg("path", { d: steps.join(""), fill: "none", stroke: "#9db8d9" }), ...points);
  const list = html("select", { "aria-label": "Solution", change: () => choose(list.selectedIndex) }, data.solutions.map((_, i) => html("option", {}, describe(i))));
  const picks = (data.picks ?? []).filter((pick) => pick.solution);
  const buttons = picks.map((pick) => html("button", { click: () => choose(pick.solution - 1) }, pick.pick));
  choose(picks.length ? picks[0].solution - 1 : 0);
  return [html("h2", {}, "The plans to choose from"), html("div", { class: "tools" }, "Click a point to see its plan, or choose:", list, buttons), chart, detail];
}

const frontCards = () => [card("first", "Plans to choose from", number(data.solutions.length), ""), ...data.best.map(([label, text, remark]) => card("", label, text, remark))];

function drawRun() {
  const cards = data.goal.pareto ? data.best : data.solutions[0]?.cards;
  const limits = (cards ?? []).filter((own) => own[4]).map(([label, text, , , limit]) => html("li", {}, `${label}: ${text}; ${limit}.`));
  return [html("p", {}, `${data.problem} · ${data.run.seconds.toFixed(2)} s · seed ${data.run.seed} · takt ${data.run.version}`), html("ul", { id: "limits" }, limits)];
}

function drawSearch() {
  const { trace, operators, seconds } = data.run;
  const parts = [];
  for (const name of trace.length === 0 ? [] : data.goal.pareto ? ["hypervolume"] : data.goal.objectives) {
    const points = trace.map((point) => [point.seconds, point[name]]);
    parts.push(drawLines([{ name, points }], "seconds", name, Math.max(seconds, points.at(-1)[0]), data.bounds[name] ?? null));
  }
  if (parts.length) parts.unshift(html("h2", {}, "How the search converged"));
  if (data.hypervolume) {
    const reference = Object.entries(data.hypervolume.reference).map(([name, value]) => `${name} ${number(value)}`);
    parts.push(html("p", {}, `The front's hypervolume is ${number(data.hypervolume.value)}, from ${reference.join(", ")}.`));
  }
  if (operators.length === 0) return parts;
  const effort = operators.reduce((sum, record) => sum + record.effort, 0) || 1;
  const rows = operators.map((record) => [record.name, Math.round((100 * record.effort) / effort), record.calls, record.accepted, record.improvements, record.new_bests]);
  return [...parts, html("h2", {}, "What each kind of search step contributed"),
    drawTable({ columns: ["search step", "effort %", "calls", "accepted", "improvements", "new bests"], rows })];
}

const drawNotes = (kinds) => (data.notes ?? []).filter(({ kind }) => kinds.includes(kind)).map(({ kind, text }) => html("li", { class: kind }, html("b", {}, kind), html("span", {}, text)));

// What was ignored stands right under the answer, which holds only with it.
function drawStatus() {
  const qualified = data.qualified_status !== data.status;
  const notes = drawNotes(["warning", "ignored"]);
  return [
    html("p", { id: "status" }, html("strong", { class: qualified ? "qualified" : data.status }, data.qualified_status), ` ${data.status_meaning}`),
    ...(data.narrowed_claim ? [html("p", { id: "narrowed" }, data.narrowed_claim)] : []),
    ...(notes.length ? [html("ul", { id: "notes", class: "notes grave" }, notes)] : []),
  ];
}

function drawAssumed() {
  const notes = drawNotes(["assumed", "rounded"]);
  return notes.length ? [html("details", { id: "assumed" }, html("summary", {}, `What takt assumed (${notes.length})`), html("ul", { class: "notes" }, notes))] : [];
}

function drawAnswer() {
  if (data.solutions.length === 0) {
    const title = data.status === "infeasible" ? "Why there is no plan" : "The rules that the closest attempt broke";
    const reasons = data.narrowed?.reasons ? [html("h2", {}, `Why no plan fits ${data.narrowed.scope}`), drawReasons(data.narrowed.reasons)]
      : data.reasons ? [html("h2", {}, title), drawReasons(data.reasons, data.status === "infeasible")] : [];
    const late = (data.least_late ?? []).map((view) => ({ ...view, title: `The least late plan, which breaks a deadline. ${view.title}` }));
    const charts = drawViews(late);
    return [...drawRecovery(), ...charts.slice(0, 1).flat(), ...reasons, ...charts.slice(1).flat()];
  }
  const moved = data.changes ? [{ type: "table", title: "What moved", columns: ["task", "change"], rows: data.changes.map((row) => [[row.task, row.name].filter(Boolean).join(" "), row.change]) }] : [];
  return data.goal.pareto ? drawFront() : drawPlan(0, moved);
}

const answer = data.solutions.length === 0 ? [] : data.goal.pareto ? frontCards() : planCards(0);
document.title = `${data.instance} · takt`;
page.replaceChildren(
  html("h1", { class: "over" }, data.instance),
  html("p", { id: "conclusion" }, data.conclusion),
  ...drawStatus(),
  html("div", { class: "cards" }, answer),
  ...drawAnswer(),
  html("footer", {}, drawAssumed(), html("details", { id: "search" }, html("summary", {}, "How the search went"), drawRun(), drawSearch())));
