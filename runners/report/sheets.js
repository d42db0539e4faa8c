// A sheet for each operator and day, to look at or to print and hand out.

const sheetDay = (sheet) => (sheet.date ? `${dayText(Date.parse(sheet.date) / 1000)} ${sheet.date.slice(0, 4)}` : sheet.day ? `Day ${sheet.day}` : "The whole plan");

const unitHours = (data.timeline?.unit_seconds ?? UNIT_SECONDS[data.time_unit]) / 3600;
const standardTitle = unitHours ? "standard hours" : "standard time";
const standard = (work) => (!unitHours ? timeText(work) : work * unitHours < 0.1 ? number(work * unitHours) : (work * unitHours).toFixed(2));
const workOf = (line) => line.end - line.start - (line.paused ?? 0);
const box = () => html("span", { class: "box" });

function drawSheet(sheet) {
  // Without dates, the clock counts from the start of the day.
  const unit = sheet.day && { s: 1 / 60, min: 1, h: 60 }[data.time_unit];
  const clock = (line, edge) => {
    if (sheet.date) return line[`${edge}_at`].slice(11, 16);
    const minutes = Math.round((line[edge] - sheet.day_start) * unit);
    return unit ? `${Math.floor(minutes / 60)}:${String(minutes % 60).padStart(2, "0")}` : timeText(line[edge]);
  };
  const cells = (line) => {
    const { name, area, crew } = taskFacts.get(line.task) ?? { name: "", area: "", crew: [] };
    const others = crew.filter((who) => who !== sheet.operator).join(", ");
    return [clock(line, "start"), clock(line, "end"), line.task, name, area, others, standard(workOf(line)), box(), box(), "☐"];
  };
  const rows = sheet.tasks.map(cells);
  const total = standard(sheet.tasks.reduce((sum, line) => sum + workOf(line), 0));
  const columns = [unit ? "hours in, from" : "from", "to", "task", "what", "where", "with", standardTitle, "actual start", "actual finish", "done"];
  const filled = (row) => row.filter((_, c) => rows.some((other) => other[c]));
  return html("section", { class: "sheet" },
    html("h3", {}, `${sheet.operator} · ${sheetDay(sheet)}`, html("small", {}, `${standardTitle}: ${total}`), html("small", {}, data.instance)),
    drawTable({ columns: filled(columns), rows: rows.map(filled) }));
}

// On paper the sheets stand alone, one to a page, in place of the report.
function printOnPaper(sheets) {
  const paper = html("div", { id: "paper" }, sheets);
  document.getElementById("paper")?.remove();
  document.body.append(paper);
  addEventListener("afterprint", () => paper.remove(), { once: true });
  print();
}

function drawSheets() {
  if (!answers.days) return [];
  const MOST_ON_SCREEN = 60;
  const byDay = [...answers.days].sort((a, b) => (a.date ? a.date.localeCompare(b.date) : a.day - b.day) || 0);
  const choice = (label, all, values) => html("select", { "aria-label": label, change: () => show() }, html("option", {}, all), values.map((value) => html("option", {}, value)));
  const people = [...new Set(answers.days.map((sheet) => sheet.operator))];
  const days = [...new Set(byDay.map(sheetDay))];
  const who = choice("Operator", "Everyone", people);
  const day = choice("Day", "Every day", days);
  const holder = html("div", { id: "sheets" });
  const chosen = () => byDay.filter((sheet) =>
    (who.selectedIndex === 0 || sheet.operator === people[who.selectedIndex - 1]) && (day.selectedIndex === 0 || sheetDay(sheet) === days[day.selectedIndex - 1]));
  function show() {
    const sheets = chosen();
    const rest = sheets.length === 0 ? "No work then." : sheets.length > MOST_ON_SCREEN ? `And ${number(sheets.length - MOST_ON_SCREEN)} more, which all print.` : "";
    holder.replaceChildren(...sheets.slice(0, MOST_ON_SCREEN).map(drawSheet), html("p", {}, rest));
  }
  who.selectedIndex = 1;
  show();
  return [html("div", { id: "days" }, html("h2", {}, "What do I do today?"),
    html("div", { class: "tools" }, who, day, html("button", { click: () => printOnPaper(chosen().map(drawSheet)) }, "Print these sheets")), holder)];
}
