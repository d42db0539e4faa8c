// A yamazumi: each station's tasks stacked against the takt time. `shown` is 0 for the mean, or a variant's number from 1.

const STACK_HEIGHT = 300;
const percent = (share) => `${(100 * share).toFixed(1)}%`;
const variantColour = (v) => colour(v + 2);
const machineColour = (kind) => (kind === undefined ? "#d5e3f4" : `hsl(${(95 + kind * 137.5) % 360} 50% 84%)`);

function drawElement(station, index, { shown, y, faulty, movedTo }) {
  const task = station.tasks[index];
  const own = line.tasks[task];
  const time = station.options[index].times[shown];
  const isOut = station.way_out.includes(task);
  const goes = movedTo?.get(task);
  const isNew = !movedTo && hasToday() && own.home !== station.position;
  const move = goes ? `to ${stationLabel(goes)}` : !isNew ? "" : own.home ? `from ${stationLabel(own.home)}` : "new";
  const facts = [timeText(time), move, isOut && "way out", own.fixed && "fixed", line.machines[own.machine]].filter(Boolean);
  const height = y(time / station.copies);
  const classes = ["element", height < 28 && "flat", move && "moved", isOut && "out", faulty?.has(task) && "faulty"].filter(Boolean).join(" ");
  return html("div", {
    class: classes, style: `height:${height}px;background-color:${machineColour(own.machine)}`, "data-tip": `${own.id} ${own.name ?? ""}\n${facts.join(", ")}`,
    ...(movedTo ? {} : { "data-task": task, tabindex: 0, role: "button" }),
  }, height < 11 ? [] : [html("span", {}, elementTitle(task)), " ", html("small", {}, [number(Number(time.toPrecision(3))), move].filter(Boolean).join(" "))]);
}

function drawStack(position, station, style) {
  const { shown, y } = style;
  const label = html("div", { class: "label" }, stationLabel(position), station?.copies > 1 ? ` × ${station.copies}` : "",
    station && line.equipment.length > 1 ? html("small", {}, line.equipment[station.equipment].name) : []);
  if (!station) return html("div", { class: "station", "data-position": position }, html("div", { class: "stacks" }), label);
  const walk = station.walk > 0 ? [html("div", { class: "element walk", style: `height:${y(station.walk / station.copies)}px`, "data-tip": `The walk across\n${timeText(station.walk)}` })] : [];
  const total = html("b", { class: isOver(station.times[shown], line.takt) ? "total over" : "total" }, timeText(station.times[shown]));
  const variants = shown > 0 || line.variants.length > 6 ? [] : line.variants.map((name, v) =>
    html("i", { class: "variant", style: `height:${y(station.times[v + 1])}px;background:${variantColour(v)}`, "data-tip": `${name}\n${timeText(station.times[v + 1])}` }));
  const stack = html("div", { class: "stack" }, station.tasks.map((_, i) => drawElement(station, i, style)), walk, total);
  return html("div", { class: "station", "data-position": position }, html("div", { class: "stacks" }, stack, variants), label);
}

// One row of stations. `gapAt(i)` gives the position for a new station before the row's i-th, or null.
function drawStacks(title, positions, stations, style, gapAt = () => null) {
  const { y } = style;
  const level = (time, name, ...text) => html("div", { class: `level ${name}`, style: `top:${STACK_HEIGHT - y(time)}px` }, html("span", {}, text));
  const limits = [[line.takt, line.loading < 1 ? `${number(100 * line.loading)}% of takt` : "takt"], [line.variants.length ? variantLimit() : null, "variants"]]
    .filter(([time], i) => time !== null && time <= y.high && (i === 0 || time > line.takt)).map(([time, name], i) => level(time, i ? "limit second" : "limit", `${name} ${timeText(time)}`));
  const gap = (i) => html("div", gapAt(i) === null ? { class: "gap" } : { class: "gap", "data-position": gapAt(i) });
  const byPosition = new Map(stations.map((station) => [station.position, station]));
  const columns = positions.flatMap((position, i) => [gap(i), drawStack(position, byPosition.get(position), style)]);
  return html("div", { class: "chart" }, title ? html("h3", {}, title) : [],
    html("div", { class: style.movedTo ? "yamazumi today" : "yamazumi" }, ticks(y, 6).map((time) => level(time, "tick", number(time))), columns, gap(positions.length), limits));
}

function drawLineLegend(shown) {
  const key = (name, style) => html("span", {}, html("i", { class: `swatch element ${style}` }), name);
  return [
    ...(line.machines.length > 12 ? [] : line.machines.map((name, kind) => swatch(name, machineColour(kind)))),
    ...(hasToday() ? [key("moves", "moved")] : []), ...(line.is_u ? [key("on the way out", "out")] : []), ...(line.walk > 0 ? [key("walk across", "walk")] : []),
    ...(shown > 0 || line.variants.length > 6 ? [] : line.variants.map((name, v) => swatch(name, variantColour(v))))];
}

function lineFigures({ objectives, efficiency, loss }) {
  const perHour = 3600 / (objectives.cycle_time * UNIT_SECONDS[data.time_unit]);
  return [
    ["stations", number(objectives.stations)], ["longest", timeText(objectives.cycle_time)],
    line.variants.length > 0 && ["longest for a variant", timeText(objectives.variant_time)],
    ["efficiency", percent(efficiency)], ["balance loss", percent(loss)], Number.isFinite(perHour) && ["at most an hour", number(perHour)],
    hasToday() && ["moved", number(objectives.moved)], line.machines.length > 0 && ["machines", number(objectives.machines)],
    line.has_costs && ["cost", number(objectives.cost)], line.has_loads && ["strength left", percent(objectives.ergonomics)],
  ].filter(Boolean);
}

// Calls `dropped(task, position)` when a task is let go over a station or a gap, and `clicked(task)` if it was not dragged.
function allowDragging(holder, dropped, clicked) {
  holder.addEventListener("keydown", (event) => event.key === "Enter" && event.target.dataset.task && clicked(Number(event.target.dataset.task)));
  holder.addEventListener("pointerdown", (down) => {
    const element = down.target.closest("[data-task]");
    if (!element || down.button !== 0) return;
    const task = Number(element.dataset.task);
    const ghost = html("div", { id: "ghost" }, elementTitle(task));
    const listening = new AbortController();
    let target = null;
    const aim = (place) => {
      target?.classList.remove("target");
      (target = place)?.classList.add("target");
    };
    const drag = (event) => {
      if (!ghost.isConnected && Math.hypot(event.clientX - down.clientX, event.clientY - down.clientY) < 5) return;
      document.body.append(ghost);
      holder.classList.add("dragging");
      ghost.style = `left:${event.clientX + 10}px;top:${event.clientY + 10}px`;
      aim(document.elementFromPoint(event.clientX, event.clientY)?.closest(".yamazumi:not(.today) [data-position]"));
      if (Math.min(event.clientY, innerHeight - event.clientY) < 30) scrollBy(0, event.clientY < 30 ? -20 : 20);
    };
    const end = (event) => {
      const [position, wasDragged] = [target?.dataset.position, ghost.isConnected];
      listening.abort();
      aim(null);
      ghost.remove();
      holder.classList.remove("dragging");
      if (event.type !== "pointerup") return;
      if (position) dropped(task, Number(position));
      if (!wasDragged) clicked(task);
    };
    for (const [type, listener] of [["pointermove", drag], ["pointerup", end], ["pointercancel", end]]) addEventListener(type, listener, { signal: listening.signal });
  });
}
