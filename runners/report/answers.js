// The planner's questions about a plan, and the panel that a click on a task opens.

const answers = data.answers ?? {};
const taskFacts = new Map(Object.entries(data.tasks ?? {}).map(([id, [name, area, crew]]) => [id, { name, area, crew, after: [], before: [] }]));
for (const { task, slack, after } of answers.critical?.tasks ?? []) {
  Object.assign(taskFacts.get(task), { slack, after });
  for (const wait of after) taskFacts.get(wait.task).before.push({ ...wait, task });
}
const onChain = new Set(answers.critical?.chain.map((step) => step.task));

const taskTitle = (id) => [id, taskFacts.get(id)?.name].filter(Boolean).join(" ");
const taskButton = (id) => html("button", { class: "link", click: () => showTask(id) }, taskTitle(id));
const whenText = (time, isEnd = false) => (data.timeline ? momentText(momentAt(time, isEnd)) : timeText(time));

const linkText = (type) => (type === "FS" ? "link" : `link from ${[...type].map((end) => (end === "S" ? "start" : "finish")).join(" to ")}`);

function waitText({ through, type, lag, gap }) {
  const how = through === "link" ? linkText(type ?? "FS") : through === "non-parallel" ? "not at the same time" : `hand-over of ${through}`;
  return [how, lag ? `lag ${timeText(lag)}` : "", gap > 0 ? `${timeText(gap)} between` : ""].filter(Boolean).join(", ");
}

// A line that ends in a colon heads all those after it.
function drawReasons(lines, nested = true) {
  const heading = nested ? lines.findIndex((line) => line.endsWith(":")) : -1;
  const items = (heading < 0 ? lines : lines.slice(0, heading + 1)).map((line) => html("li", {}, line));
  if (heading >= 0) items[heading].append(drawReasons(lines.slice(heading + 1)));
  return html("ul", {}, items);
}

// Null closes the panel.
function showTask(id) {
  document.getElementById("task")?.remove();
  const facts = taskFacts.get(id);
  highlightTasks(facts ? new Set([id, ...[...facts.after, ...facts.before].map((wait) => wait.task)]) : null);
  if (!facts) return;
  const list = (title, waits) =>
    waits.length ? [html("h3", {}, title), html("ul", {}, waits.map((wait) => html("li", {}, taskButton(wait.task), ` ${waitText(wait)}`)))] : [];
  const slack = facts.slack > 0 ? `It can start up to ${timeText(facts.slack)} later.` : "It has no slack: it cannot start later.";
  document.body.append(html("aside", { id: "task" },
    html("button", { class: "close", click: () => showTask(null) }, "Close"),
    html("h2", {}, taskTitle(id)),
    html("p", {}, [facts.slack === undefined ? "" : slack, facts.area && `Area: ${facts.area}.`, facts.crew.length ? `Crew: ${facts.crew.join(", ")}.` : ""].filter(Boolean).join(" ")),
    ...list("Waits for", facts.after), ...list("Holds up", facts.before)));
}
addEventListener("keydown", (event) => event.key === "Escape" && showTask(null));

function drawReplies(id, title, replies, heading) {
  if (!replies) return [];
  const row = (reply) => html("tr", {},
    html("th", {}, html("span", {}, heading(reply))),
    html("td", {}, html("span", { class: reply.proved ? "mark proved" : "mark" }, reply.proved ? "proved" : "not proved")),
    html("td", {}, reply.text, reply.reasons ? drawReasons(reply.reasons) : [], reply.command ? html("code", { class: "command" }, reply.command) : []));
  return replies.length ? [html("h2", {}, title), html("table", { id, class: "replies" }, replies.map(row))] : [];
}

function drawRisk() {
  if (!answers.risk) return [];
  const rows = answers.risk.tasks.map((own) =>
    [taskButton(own.task), `${timeText(own.duration)} ± ${timeText(own.duration * own.variation)}`, `${Math.round(100 * own.critical_share)}% of runs`]);
  const stations = (answers.risk.stations ?? []).filter((own) => own.over_share > 0).map((own) => [own.station, own.over_share < 0.01 ? "under 1%" : `${Math.round(100 * own.over_share)}%`]);
  return [html("h3", {}, "Will it hold?"), html("p", { id: "risk" }, answers.risk.text),
    ...(stations.length ? [html("div", { id: "overruns" }, drawTable({ columns: ["station", "cycles over the takt time"], rows: stations }))] : []),
    ...(rows.length && !answers.risk.stations ? [drawTable({ columns: ["The tasks that matter most", "take", "set the end in"], rows })] : [])];
}

function drawCritical() {
  // On a line, the chain is only the longest station.
  if (!answers.critical || data.line) return [];
  const { chain, tasks } = answers.critical;
  const firstCauses = { pinned: "its pinned start", release: "its release", shift: "the start of its shift" };
  const cause = (step) => (step.after ? waitText(step.after) : (Object.entries(firstCauses).find(([key]) => key in step)?.[1] ?? ""));
  const steps = chain.map((step) => [taskButton(step.task), whenText(step.start, step.start === step.end && step.start > 0), whenText(step.end, true), cause(step)]);
  const links = chain.filter((step) => step.after?.through === "link").length;
  const tight = tasks.filter((own) => own.slack === 0).length;
  const slacks = html("details", { id: "slack" }, html("summary", {}, "The slack of each task"));
  // Thousands of rows are made only when they are asked for.
  slacks.addEventListener("toggle", () => {
    const rows = [...tasks].sort((a, b) => a.slack - b.slack).map((own) => [taskButton(own.task), own.slack]);
    slacks.append(drawTable({ columns: ["task", "can start later by"], time_columns: ["can start later by"], rows }));
  }, { once: true });
  return [html("h3", {}, "What is critical?"),
    html("p", {}, `A chain of ${counted(chain.length, "task")} sets the end, with ${counted(links, "link")} and ${counted(chain.length - 1 - links, "hand-over")}. ` +
      `Of ${counted(tasks.length, "task")}, ${number(tight)} cannot start later without delaying the end or breaking a date.`),
    html("div", { id: "chain" }, drawTable({ columns: ["task", "start", "end", "follows by"], rows: steps })), slacks];
}

function drawConcerns(concerns) {
  const parts = [...(concerns.length ? [html("ul", { id: "concerns" }, concerns.map((text) => html("li", {}, text)))] : []), ...drawRisk(), ...drawCritical()];
  return parts.length ? [html("h2", {}, "What to worry about"), ...parts] : [];
}

function drawRecovery() {
  const { cost_of_keeping: costs, ways, others, losses } = data.recovery ?? {};
  return [
    ...(costs ? [html("h2", {}, "What keeping to the earlier plan costs"), ...costs.map((text) => html("p", { class: "keeping" }, text))] : []),
    ...drawReplies("ways", "Ways to recover", ways, (way) => `${way.way}. ${way.change}`),
    ...(others ? [...(ways ? [] : [html("h2", {}, "Ways to recover")]), html("p", { id: "other-ways" }, others)] : []),
    ...drawReplies("losses", "Whose absence would hurt most?", losses, (loss) => `Without ${loss.change}`)];
}

function drawQuestions() {
  return [
    ...drawReplies("why", "Why this many?", answers.why, (reply) => `${reply.subject}: ${number(reply.level)}`),
    ...drawReplies("what-if", "What if?", answers.what_if, (reply) => reply.change),
    ...drawReplies("ladder", "If demand changes", answers.ladder, (reply) => reply.change)];
}
