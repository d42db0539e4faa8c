// The page of a batch: its tables, and the mean gap over time of each config on each set.

const HEADERS = {
  best_known_reached: "best known reached", gap_upper_pct: "gap to best known, %", gap_lower_pct: "gap to bound, %",
  time_to_best_s: "seconds to best", spread_pct: "spread, %", paired_by: "paired by", mean_difference_pct: "mean difference, %", p_value: "p",
  pairs_in_mean: "pairs in the mean", first_instance: "first instance",
};
const inWords = (table) => ({ ...table, columns: table.columns.map((name) => HEADERS[name] ?? name) });

document.title = "Batch · takt";
page.classList.add("wrapping");
page.replaceChildren(
  html("h1", {}, "Batch"),
  ...(data.caution ? [html("div", { id: "notes", class: "grave" }, html("p", { class: "warning" }, html("b", {}, "Warning: "), data.caution))] : []),
  html("p", { class: "lead" }, "Gaps are to the best-known value where there is one, and otherwise to the best of this batch."),
  ...data.tables.flatMap((table) => [html("h2", {}, table.title), drawTable(inWords(table))]),
  ...data.sets.flatMap(({ name, series, seconds }) => [
    html("h2", {}, `Gap over time: ${name}`),
    drawLines(series, "seconds", "mean gap in %, from when every solved run has a plan", seconds),
  ]));
