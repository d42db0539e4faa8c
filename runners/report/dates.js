// Dates on an axis of time. A moment is seconds since 1970 on the plant's wall clock, so it is shown as UTC.

const DAY = 86400;

// Where two periods meet, an end belongs to the earlier and a start to the later.
function momentAt(time, isEnd = false) {
  const { periods, unit_seconds: unit } = data.timeline;
  const edge = time + ((isEnd ? -0.5 : 0.5) / unit);
  let low = 0;
  for (let high = periods.length; high - low > 1; ) {
    const middle = (low + high) >> 1;
    if (periods[middle][0] <= edge) low = middle;
    else high = middle;
  }
  return Math.round(periods[low][1] + (time - periods[low][0]) * unit);
}

const dateOf = (moment) => new Date(moment * 1000);
const dayText = (moment) => dateOf(moment).toUTCString().replace(/^(\w+), 0?(\d+) (\w+).*/, "$1 $2 $3");
const clockText = (moment) => dateOf(moment).toISOString().slice(-13, -8);
const momentText = (moment) => `${dayText(moment)} ${dateOf(moment).getUTCFullYear()} ${clockText(moment)}`;

function spanText(start, end) {
  if (data.timeline) return `${momentText(momentAt(start, start === end))} to ${momentText(momentAt(end, true))}`;
  return `${timeText(start)} to ${timeText(end)}`;
}

// A long axis without dates counts in a larger unit. `factor` is how many of the instance's units make one.
function axisUnit(x) {
  const own = UNIT_SECONDS[data.time_unit];
  const seconds = (x.high - x.low) * own;
  const name = seconds >= 5 * 3600 ? "h" : seconds >= 1800 && own === 1 ? "min" : data.time_unit;
  return { name, factor: own ? UNIT_SECONDS[name] / own : 1 };
}

const timeTitle = (x) => (data.timeline ? data.start_date.slice(0, 4) : durationTitle(axisUnit(x).name));

// Round times across a scale, each with its place and its label.
function roundTimes(x) {
  const { factor } = axisUnit(x);
  return ticks({ low: x.low / factor, high: x.high / factor }, 10).map((value) => ({ at: x(value * factor), label: number(value) }));
}

// The times within a scale at which the clock shows a multiple of `step` seconds, or at which work resumes after one.
function clockMarks(x, step) {
  const { periods, unit_seconds: unit } = data.timeline;
  const marks = [];
  let last = null;
  for (const [time, start, end] of periods) {
    if (time > x.high) break;
    const from = Math.max(start, start + (x.low - time) * unit);
    const to = Math.min(end, start + (x.high - time) * unit + 1);
    for (let tick = Math.floor(from / step) * step; tick < to && from < to; tick += step) {
      const moment = Math.max(tick, from);
      if (tick !== last) marks.push({ at: x(time + (moment - start) / unit), moment, whole: moment === tick || moment === start });
      last = tick;
    }
  }
  return marks;
}

// Marks that are at least `gap` pixels apart.
function spaced(marks, gap) {
  let last = -Infinity;
  return marks.filter(({ at }) => at - last >= gap && ((last = at), true));
}

// The first moment of each day on a scale, or of every so many; and round clock times, where there is room for them.
function dateMarks(x) {
  const secondsPerPixel = ((x.high - x.low) * data.timeline.unit_seconds) / (x.to - x.from);
  const days = spaced(clockMarks(x, DAY * Math.ceil((6 * secondsPerPixel) / DAY)), 6);
  const step = [60, 300, 900, 1800, 3600, 7200, 10800, 21600].find((seconds) => seconds >= 42 * secondsPerPixel);
  // A day's name needs room up to the next day's line, unless no day has that much.
  const roomy = days.filter((day, i) => (days[i + 1]?.at ?? Infinity) - day.at >= 68);
  return {
    days,
    named: roomy.length * 2 > days.length ? roomy : spaced(days, 75),
    clocks: step ? spaced(clockMarks(x, step).filter((mark) => mark.whole), 36) : [],
  };
}

// The labels of a time axis with their baseline at `y`: numbers, or clock times below the names of the days.
function timeLabels(x, y) {
  if (!data.timeline) return roundTimes(x).map(({ at, label }) => svg("text", { x: at, y, "text-anchor": "middle" }, label));
  const { named, clocks } = dateMarks(x);
  return [
    ...named.filter(({ at }) => at < WIDTH - 62).map(({ at, moment }) => svg("text", { x: at + 3, y: clocks.length ? y - 13 : y, class: "name day" }, dayText(moment))),
    ...clocks.map(({ at, moment }) => svg("text", { x: at, y, "text-anchor": "middle" }, clockText(moment))),
  ];
}

// Upright lines from `top` to `bottom`: at round times, and darker ones between the days.
function timeLines(x, top, bottom) {
  const line = (at, style) => svg("line", { class: style, x1: at, x2: at, y1: top, y2: bottom });
  if (!data.timeline) return roundTimes(x).map(({ at }) => line(at, "grid"));
  const { days, clocks } = dateMarks(x);
  return [...clocks.map(({ at }) => line(at, "grid")), ...days.filter((day) => day.whole).map(({ at }) => line(at, "day"))];
}
