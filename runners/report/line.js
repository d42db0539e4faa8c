// The part of the page that shows one line and lets the user change it: the yamazumi, the moves and the station sheets.

function drawStationSheet(station, reading) {
  const cells = (task, i) => {
    const own = line.tasks[task];
    const fixtures = own.machine_time ? `${timeText(own.machine_time)} in ${counted(Math.ceil((own.machine_time / reading.pace) * (1 - 1e-9)), "fixture")}` : "";
    const remark = !hasToday() || own.home === station.position ? "" : own.home ? `new here, from ${stationLabel(own.home)}` : "new";
    const times = station.options[i].times.map((time, v) => (v > 0 && time === 0 ? "–" : time));
    return [String(i + 1), own.id, own.name ?? "", line.is_u ? (station.way_out.includes(task) ? "way out" : "way in") : "", line.machines[own.machine] ?? "", ...times, fixtures, remark];
  };
  const sumRow = (name, times) => ["", name, "", "", "", ...times, "", ""];
  const rows = [...station.tasks.map(cells), ...(station.walk > 0 ? [sumRow("walk across", station.times.map(() => station.walk))] : []),
    sumRow("total", station.times.map((time) => time * station.copies))];
  const timeColumns = ["time", ...line.variants.map((name) => `for ${name}`)];
  const columns = ["step", "task", "what", "side", "machine", ...timeColumns, "machine time", "change"];
  const filled = (row) => row.filter((_, c) => rows.some((other) => other[c] !== ""));
  const facts = [station.copies > 1 ? `${station.copies} copies, each with a piece every ${timeText(station.copies * reading.pace)}` : `a piece every ${timeText(reading.pace)}`,
    ...(line.equipment.length > 1 ? [line.equipment[station.equipment].name] : []), data.instance];
  return html("section", { class: "sheet" }, html("h3", {}, `Station ${stationLabel(station.position)}`, facts.map((fact) => html("small", {}, fact))),
    drawTable({ columns: filled(columns), time_columns: timeColumns, rows: rows.map(filled) }));
}

function drawMoves({ stations }) {
  const rows = !hasToday() ? [] : stations.flatMap((station) => station.tasks.map((task, i) => [line.tasks[task], station.options[i].times[0]])
    .filter(([own]) => own.home !== station.position)
    .map(([own, time]) => [[own.id, own.name].filter(Boolean).join(" "), time, own.home ? stationLabel(own.home) : "new", stationLabel(station.position)]));
  return rows.length ? [html("h3", {}, "Moves"), html("div", { id: "moves" }, drawTable({ columns: ["task", "time", "from", "to"], time_columns: ["time"], rows }))] : [];
}

const choiceOf = (label, names, chosen, change) => html("label", {}, `${label} `,
  html("select", { "aria-label": label, change: (event) => change(event.target.selectedIndex) }, names.map((name, i) => html("option", i === chosen ? { selected: "" } : {}, name))));

// All that a drag can do, and the choices about the task's station, for the keyboard or a distant station.
function showElement(editor, task, positions) {
  const station = editor.stationOf(task);
  const again = (change) => (index) => {
    change(index);
    showTask(null);
  };
  const targets = positions.flatMap((position, i) => [[editor.positionBetween(positions[i - 1], position), `a new one before ${stationLabel(position)}`], [position, stationLabel(position)]])
    .concat([[editor.positionBetween(positions.at(-1)), "a new one at the end"]]).filter(([position]) => position !== null);
  const copies = Array.from({ length: line.most_copies }, (_, i) => String(i + 1));
  const choices = [
    choiceOf("Station", targets.map(([, name]) => name), targets.findIndex(([position]) => position === station.position), again((i) => editor.move(task, targets[i][0]))),
    line.is_u && choiceOf("Side", ["way in", "way out"], Number(station.way_out.includes(task)), again((i) => editor.setSide(task, i === 1))),
    copies.length > 1 && choiceOf("Copies of its station", copies, station.copies - 1, again((i) => editor.setStation(station.position, { copies: i + 1 }))),
    line.equipment.length > 1 && choiceOf("Equipment of its station", line.equipment.map((own) => own.name), station.equipment, again((equipment) => editor.setStation(station.position, { equipment })))];
  const others = (side) => line.links.filter((link) => link[1 - side] === task).map((link) => elementTitle(link[side])).join(", ");
  showTask(null);
  document.body.append(html("aside", { id: "task" }, html("button", { class: "close", click: () => showTask(null) }, "Close"),
    html("h2", {}, [line.tasks[task].id, line.tasks[task].name].filter(Boolean).join(" ")),
    html("p", {}, others(0) && `After ${others(0)}. `, others(1) && `Before ${others(1)}.`), html("div", { class: "tools" }, choices.filter(Boolean))));
}

function downloadPlan(editor) {
  const href = URL.createObjectURL(new Blob([JSON.stringify(editor.toResult(), null, 1)], { type: "application/json" }));
  html("a", { href, download: "edited-plan.json" }).click();
}

function drawVerdict(editor) {
  const { faults } = editor.reading;
  const verdict = faults.length ? `Your plan breaks ${counted(faults.length, "rule")}:` : "Your plan meets every rule.";
  return !editor.isEdited ? [] : [html("div", { id: "verdict", class: faults.length ? "notes broken" : "notes kept", role: "status" },
    html("p", {}, html("strong", {}, verdict)), html("ul", {}, faults.map(([text]) => html("li", {}, text))),
    html("small", {}, "The pale parts of this page are still about takt's plan. To go on from yours, download it and give it to takt check or to --start."))];
}

// Returns the yamazumi with its tools, and the station sheets, which stand further down the page.
function drawLine(view) {
  const [IN_ROW, ON_PAGE] = line.tasks.some((task) => task.name) ? [8, 48] : [12, 60];
  const today = hasToday() ? readLine(line.today) : null;
  const [holder, sheets, sheet] = [html("div", { class: "line" }), html("div", { id: "days", class: "live" }), html("div", { id: "sheets" })];
  const editor = lineEditor(view.stations, () => draw());
  const positions = () => [...new Set([...line.today, ...editor.reading.stations].map((own) => own.position))].sort((a, b) => a - b);
  let [shown, first, sheetShown] = [0, 0, 0];

  function drawCharts(from, to) {
    const all = positions();
    const { stations, faults } = editor.reading;
    const y = scale(0, 1.12 * largest([line.takt ?? 0, ...[...stations, ...(today?.stations ?? [])].map((own) => largest(own.times))]), 0, STACK_HEIGHT);
    const movedTo = new Map(stations.flatMap((own) => own.tasks.filter((task) => line.tasks[task].home !== own.position).map((task) => [task, own.position])));
    const faulty = new Set(faults.flatMap(([, ...tasks]) => tasks));
    const width = Math.ceil(Math.min(all.length, ON_PAGE) / Math.ceil(Math.min(all.length, ON_PAGE) / IN_ROW));
    const charts = [];
    for (let start = from; start < Math.min(to, all.length); start += width) {
      const row = all.slice(start, start + width);
      if (today) charts.push(drawStacks("Today", row, today.stations, { shown, y, movedTo }));
      charts.push(drawStacks(today && (editor.isEdited ? "Your plan" : "After the moves"), row, stations, { shown, y, faulty }, (i) => editor.positionBetween(all[start + i - 1], all[start + i])));
    }
    return html("div", { style: `--columns:${width}` }, charts);
  }

  function drawTools() {
    const all = positions();
    const pages = all.filter((_, i) => i % ON_PAGE === 0).map((position, i) => `${stationLabel(position)} to ${stationLabel(all[Math.min(all.length, (i + 1) * ON_PAGE) - 1])}`);
    const button = (text, click, enabled = true) => html("button", enabled ? { click } : { disabled: "" }, text);
    const variants = ["the mix, on average", ...line.variants.map((name, v) => `${name} (${percent(line.shares[v])})`)];
    return html("div", { class: "tools" },
      line.variants.length ? choiceOf("Times for", variants, shown, (i) => draw((shown = i))) : [],
      pages.length > 1 ? choiceOf("Stations", pages, first / ON_PAGE, (i) => draw((first = i * ON_PAGE))) : [],
      html("span", { class: "hint" }, "Drag a task to a station, or between two for a new one."),
      button("Undo", () => editor.undo(1), editor.isEdited), button("Back to takt's plan", () => editor.undo(Infinity), editor.isEdited),
      button("Download this plan", () => downloadPlan(editor)));
  }

  function drawSheetTools() {
    const { stations } = editor.reading;
    const show = (index) => sheet.replaceChildren(drawStationSheet(stations[(sheetShown = index)], editor.reading));
    show(Math.min(sheetShown, stations.length - 1));
    return html("div", { class: "tools" }, choiceOf("Sheet of station", stations.map((own) => stationLabel(own.position)), sheetShown, show),
      html("button", { click: () => printOnPaper(stations.map((own) => drawStationSheet(own, editor.reading))) }, "Print every station's sheet"));
  }

  function draw() {
    if (first >= positions().length) first = 0;
    holder.classList.toggle("edited", editor.isEdited);
    const figures = lineFigures(editor.reading).map(([name, value]) => html("span", {}, `${name} `, html("b", {}, value)));
    holder.replaceChildren(drawTools(), drawCharts(first, first + ON_PAGE), html("div", { class: "tools" }, drawLineLegend(shown)),
      html("div", { class: "standing" }, html("div", { id: "figures", class: "tools" }, figures), drawVerdict(editor)), ...drawMoves(editor.reading));
    sheets.replaceChildren(html("h2", {}, "A sheet for each station"), drawSheetTools(), sheet);
  }

  allowDragging(holder, editor.move, (task) => showElement(editor, task, positions()));
  draw();
  return { holder, sheets };
}
