#pragma once

#include <string>
#include <vector>

#include "framework/core/interval.hpp"
#include "framework/core/json.hpp"
#include "framework/core/names.hpp"
#include "framework/io/tables/table.hpp"

/// The charts that a problem can ask the report to draw. result.js has one function for each.
namespace takt {

/// Of a plan's takts, or a front's plans, a page draws as many as have about this many rows together.
inline constexpr std::int64_t kMostDrawnRows = 100'000;

/// Bars over time, in named rows.
class GanttView {
 public:
  explicit GanttView(std::string title) : title_(std::move(title)) {}

  /// Rows are shown in the order in which they are first named.
  void add_row(const std::string& row) { rows_.intern(row); }
  /// Kinds get their colours in this order, so that several charts agree.
  void set_kinds(const Names& kinds) { kinds_ = kinds; }
  /// Bars of one `kind` share a colour.
  void add(const std::string& row, Interval when, const std::string& label, const std::string& kind,
           const std::string& note = "");
  /// A time in which the row does not work.
  void shade(const std::string& row, Interval when);
  /// A vertical line, such as the end of a cycle.
  void mark(double time, const std::string& label);
  /// Charts of one family are shown one at a time, with a list to choose from.
  json::object to_json(const std::string& family = "") const;

 private:
  std::string title_;
  Names rows_{"row"};
  Names kinds_{"kind"};
  json::array bars_;
  json::array shades_;
  json::array marks_;
};

/// A load over time with its peak marked, and the capacity if that is finite.
json::object profile_view(const std::string& title, const std::vector<LoadStep>& steps, double capacity);

struct Bar {
  std::string label;
  double value = 0;
  double limit = kInfinity;
  std::string note;
};

/// One horizontal bar for each item, each against its limit.
json::object bars_view(const std::string& title, const std::vector<Bar>& bars);

/// The same where the values are times.
json::object time_bars_view(const std::string& title, const std::vector<Bar>& bars);

/// A group of upright bars for each item, with one of each series, against one limit. `values` are by group, then
/// series.
json::object columns_view(const std::string& title, const std::vector<std::string>& groups,
                          const std::vector<std::string>& series, const std::vector<std::vector<double>>& values,
                          double limit, const std::string& limit_name);

json::object table_view(const Table& table);

}  // namespace takt
