// The page of a batch: its tables, and the mean gap over time of each config on each set.

document.title = "Batch · takt";
page.replaceChildren(
  html("h1", {}, "Batch"),
  html("p", { class: "lead" }, "Gaps are to the best-known value where there is one, and otherwise to the best of this batch."),
  ...data.tables.flatMap((table) => [html("h2", {}, table.title), drawTable(table)]),
  ...data.sets.flatMap(({ name, series, seconds }) => [
    html("h2", {}, `Gap over time: ${name}`),
    drawLines(series, "seconds", "mean gap in %, from when every solved run has a plan", seconds),
  ]));
