#include "framework/plugin/views.hpp"

#include <cstdlib>

namespace takt {

void GanttView::add(const std::string& row, Interval when, const std::string& label, const std::string& kind,
                    const std::string& note) {
  bars_.push_back(json::array{rows_.intern(row), when.start, when.end, label, kinds_.intern(kind), note});
}

void GanttView::shade(const std::string& row, Interval when) {
  shades_.push_back(json::array{rows_.intern(row), when.start, when.end});
}

void GanttView::mark(double time, const std::string& label) {
  if (std::isfinite(time)) marks_.push_back(json::array{time, label});
}

json::object GanttView::to_json(const std::string& family) const {
  json::object view{{"type", "gantt"}, {"title", title_}, {"family", family}, {"marks", marks_}};
  view["rows"] = to_array(rows_.all());
  view["kinds"] = to_array(kinds_.all());
  view["bars"] = bars_;
  view["shades"] = shades_;
  return view;
}

json::object profile_view(const std::string& title, const std::vector<LoadStep>& steps, double capacity) {
  json::array points;
  for (const LoadStep& step : steps) points.push_back(json::array{step.time, step.load});
  return {{"type", "profile"}, {"title", title}, {"steps", std::move(points)}, {"capacity", capacity}};
}

json::object bars_view(const std::string& title, const std::vector<Bar>& bars) {
  json::array items;
  for (const Bar& bar : bars) items.push_back(json::array{bar.label, bar.value, bar.limit, bar.note});
  return {{"type", "bars"}, {"title", title}, {"bars", std::move(items)}};
}

json::object time_bars_view(const std::string& title, const std::vector<Bar>& bars) {
  json::object view = bars_view(title, bars);
  view["holds_times"] = true;
  return view;
}

json::object columns_view(const std::string& title, const std::vector<std::string>& groups,
                          const std::vector<std::string>& series, const std::vector<std::vector<double>>& values,
                          double limit, const std::string& limit_name) {
  json::array all;
  for (const std::vector<double>& group : values) all.push_back(json::array(group.begin(), group.end()));
  return {{"type", "columns"},        {"title", title}, {"groups", to_array(groups)}, {"series", to_array(series)},
          {"values", std::move(all)}, {"limit", limit}, {"limit_name", limit_name}};
}

json::object table_view(const Table& table) {
  json::array rows;
  for (const Record& record : table.records) {
    json::array row(table.columns.size(), json::value(""));
    for (const Cell& cell : record.cells) {
      row.at(cell.column) = cell.number ? json::value(std::strtod(cell.text.c_str(), nullptr)) : json::value(cell.text);
    }
    rows.push_back(std::move(row));
  }
  return {{"type", "table"},
          {"title", table.name},
          {"columns", to_array(table.columns)},
          {"time_columns", to_array(table.time_columns)},
          {"rows", std::move(rows)}};
}

}  // namespace takt
