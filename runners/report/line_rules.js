// A line's loads, objectives and broken rules, worked out in the page while the user moves tasks. The rules are those of
// the program's own checker, and a test holds the two against each other. Tasks are numbers, as in `line.tasks`.

const line = data.line;
const sumOf = (items, value) => items.reduce((total, item) => total + value(item), 0);
const elementTitle = (task) => line.tasks[task].name ?? line.tasks[task].id;
const hasToday = () => line.today.length > 0;

function stationLabel(position) {
  if (line.station_names.length === 0) return String(position);
  const start = line.station_names.some(([, name]) => name === "Start") ? "" : "Start";
  const [before, name] = line.station_names.findLast(([own]) => own <= position) ?? [0, start];
  return before === position ? name : `${name}+${position - before}`;
}

// `times` has the mean first, and then each variant. They are all 0 if the equipment cannot do the task.
function optionOf(task, equipment) {
  const [found, time = 0, load = 0, ...variants] = line.tasks[task].options.find((own) => own[0] === equipment) ?? [];
  return { possible: found !== undefined, load, times: [time, ...line.variants.map((_, v) => variants[v] ?? 0)] };
}

// Adds what follows from a station's tasks. Its `times` are for one copy.
function readStation(station) {
  const options = station.tasks.map((task) => optionOf(task, station.equipment));
  const copies = line.long_tasks ? Math.max(1, Math.ceil(largest(options.map((own) => own.times[0])) / line.takt - 1e-12)) : station.copies;
  const walk = station.way_out.length > 0 && station.way_out.length < station.tasks.length ? line.walk : 0;
  const times = [0, ...line.variants].map((_, v) => (walk + sumOf(options, (own) => own.times[v])) / copies);
  const machines = [...new Set(station.tasks.map((task) => line.tasks[task].machine).filter((kind) => kind !== undefined))];
  return { ...station, copies, options, walk, times, machines };
}

const isOver = (time, limit) => limit !== null && time > limit + 1e-6;
const variantLimit = () => (line.overload === null ? null : line.takt * (1 + line.overload));

// Each broken rule is a sentence, and the tasks that it is about.
function faultsOfStation(station) {
  const name = `Station ${stationLabel(station.position)}`;
  const faults = station.tasks.filter((_, i) => !station.options[i].possible)
    .map((task) => [`${name} has ${line.equipment[station.equipment].name}, which cannot do ${elementTitle(task)}.`, task]);
  if (isOver(station.times[0], line.takt)) faults.push([`${name} takes ${timeText(station.times[0])}, ${timeText(station.times[0] - line.takt)} over the limit of ${timeText(line.takt)}.`]);
  line.variants.forEach((variant, v) => {
    if (isOver(station.times[v + 1], variantLimit())) faults.push([`${name} takes ${timeText(station.times[v + 1])} for ${variant}, and the overload allows ${timeText(variantLimit())}.`]);
  });
  if (station.machines.length > line.machine_kinds) {
    faults.push([`${name} needs the machines ${station.machines.map((kind) => line.machines[kind]).join(", ")}, and may have ${counted(line.machine_kinds, "kind")}.`]);
  }
  for (const task of station.tasks.filter((own) => line.tasks[own].fixed && line.tasks[own].home !== station.position)) {
    faults.push([`${elementTitle(task)} is fixed at station ${stationLabel(line.tasks[task].home)}.`, task]);
  }
  return faults;
}

function faultsOfPairs(stations) {
  const at = [];
  const passed = [];
  stations.forEach((station, s) => {
    for (const task of station.tasks) at[task] = passed[task] = s;
    for (const task of station.way_out) passed[task] = 2 * stations.length - s;
  });
  return [
    ...line.links.filter(([from, to]) => passed[from] > passed[to]).map(([from, to]) => [`${elementTitle(to)} comes before its predecessor ${elementTitle(from)}.`, from, to]),
    ...line.zoning.filter(([a, b, together]) => (at[a] === at[b]) !== together)
      .map(([a, b, together]) => [`${elementTitle(a)} and ${elementTitle(b)} must be ${together ? "together" : "apart"}.`, a, b])];
}

function faultsOfCounts(stations) {
  const count = sumOf(stations, (own) => own.copies);
  const isWrong = line.most_stations > 0 && (count > line.most_stations || (line.equips_all && count < line.most_stations));
  const faults = isWrong ? [[`The line has ${counted(count, "station")}, and must have ${line.equips_all ? "exactly" : "at most"} ${line.most_stations}.`]] : [];
  line.equipment.forEach(({ name, available }, kind) => {
    const used = sumOf(stations, (own) => (own.equipment === kind ? own.copies : 0));
    if (used > available) faults.push([`${name} is on ${counted(used, "station")}, and may be on ${available}.`]);
  });
  return faults;
}

function objectivesOf(stations) {
  const cycle = largest(stations.map((own) => own.times[0]));
  const strength = (own) => 1 + Math.expm1(-line.fatigue_rate * sumOf(own.options, (option) => option.times[0] * option.load)) *
    Math.exp(-line.recovery_rate * Math.max(0, own.copies * ((line.takt ?? cycle) - own.times[0])));
  return {
    stations: sumOf(stations, (own) => own.copies),
    cycle_time: cycle,
    variant_time: largest(stations.map((own) => largest(own.times))),
    moved: sumOf(stations, (own) => own.tasks.filter((task) => (line.tasks[task].home ?? own.position) !== own.position).length),
    machines: sumOf(stations, (own) => own.copies * own.machines.length),
    cost: sumOf(stations, (own) => own.copies * line.equipment[own.equipment].cost),
    ergonomics: smallest(stations.map(strength)),
  };
}

function readLine(plan) {
  const stations = plan.map(readStation);
  const objectives = objectivesOf(stations);
  const pace = line.takt === null ? objectives.cycle_time : line.takt / line.loading;
  const work = sumOf(stations, (own) => own.copies * own.times[0]);
  return {
    stations, objectives, pace,
    efficiency: work / (objectives.stations * pace) || 0,
    loss: Math.max(0, 1 - work / (objectives.stations * objectives.cycle_time)) || 0,
    faults: [...stations.flatMap(faultsOfStation), ...faultsOfPairs(stations), ...faultsOfCounts(stations)],
  };
}
