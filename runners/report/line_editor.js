// A line that the user changes by hand, with an undo list. It draws nothing; `changed` is called after each change.

function lineEditor(given, changed) {
  const history = [given];
  // The order in which the product meets the tasks in takt's plan. Every station keeps its tasks in it.
  const wayIn = given.flatMap((station) => station.tasks.filter((task) => !station.way_out.includes(task)));
  const ranks = new Map([...wayIn, ...[...given].reverse().flatMap((station) => station.way_out)].map((task, rank) => [task, rank]));

  function withTask(task, position, isOut) {
    const others = (tasks) => tasks.filter((own) => own !== task);
    const plan = history.at(-1).map((station) => ({ ...station, tasks: others(station.tasks), way_out: others(station.way_out) }));
    if (!plan.some((station) => station.position === position)) plan.push({ position, copies: 1, equipment: editor.stationOf(task).equipment, tasks: [], way_out: [] });
    const target = plan.find((station) => station.position === position);
    if (isOut) target.way_out.push(task);
    target.tasks = [...target.tasks, task].sort((a, b) => target.way_out.includes(a) - target.way_out.includes(b) || ranks.get(a) - ranks.get(b));
    const kept = plan.filter((station) => line.equips_all || station.tasks.length > 0).sort((a, b) => a.position - b.position);
    return hasToday() ? kept : kept.map((station, s) => ({ ...station, position: s + 1 }));
  }

  function refresh() {
    editor.reading = readLine(history.at(-1));
    editor.isEdited = history.length > 1;
    changed();
  }

  function commit(plan) {
    history.push(plan);
    refresh();
  }

  const editor = {
    reading: readLine(given),
    isEdited: false,
    stationOf: (task) => editor.reading.stations.find((station) => station.tasks.includes(task)),
    // A position that no station has opens a new one. On a U, the task changes sides if that breaks fewer rules.
    move(task, position) {
      const from = editor.stationOf(task);
      if (from.position === position) return;
      const isOut = from.way_out.includes(task);
      const [same, other] = (line.is_u ? [isOut, !isOut] : [false]).map((side) => withTask(task, position, side));
      commit(other && readLine(other).faults.length < readLine(same).faults.length ? other : same);
    },
    setSide: (task, isOut) => commit(withTask(task, editor.stationOf(task).position, isOut)),
    setStation: (position, change) => commit(history.at(-1).map((station) => (station.position === position ? { ...station, ...change } : station))),
    // Takes back this many changes.
    undo(count) {
      history.length = Math.max(1, history.length - count);
      refresh();
    },
    // The position of a new station between two others, either of which may be missing; null if there is no room.
    positionBetween(before = 0, after = Infinity) {
      if (!hasToday()) return before + 0.5;
      return before + 1 < after ? before + 1 : null;
    },
    // What `takt check` and `--start` read. It names the settings of the run, so that the check uses them too.
    toResult() {
      const ids = (tasks) => tasks.map((task) => line.tasks[task].id);
      const stations = editor.reading.stations.map((own) => ({
        station: own.position, copies: own.copies, equipment: line.equipment[own.equipment].name, tasks: ids(own.tasks), way_out: ids(own.way_out),
      }));
      const solution = { objectives: editor.reading.objectives, stations };
      return { format: data.format, instance: data.instance, solutions: [solution], run: { settings: data.run.settings ?? {} } };
    },
  };
  return editor;
}
