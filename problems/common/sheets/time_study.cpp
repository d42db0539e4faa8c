#include "problems/common/sheets/time_study.hpp"

#include <fmt/format.h>

#include "framework/core/lists.hpp"
#include "framework/core/text.hpp"
#include "framework/io/sheets/sheet_editor.hpp"
#include "problems/common/rules/allowances.hpp"
#include "problems/common/sheets/line_layouts.hpp"
#include "problems/common/sheets/planner_words.hpp"
#include "problems/common/sheets/task_times.hpp"

namespace takt {
namespace {

using Column = SheetEditor::Column;

constexpr std::string_view kRatingHeaders =
    "rating|performance rating|rating factor|performance|pace|leistungsgrad|"
    "jugement d'allure|allure|valoración|calificación|ritmo";
constexpr std::string_view kAllowanceHeaders =
    "allowance|allowances|pfd|pf&d|pfd allowance|"
    "zuschlag|verteilzeit|majoration|suplemento|suplementos|tolerância|maggiorazione";
constexpr std::string_view kFrequencyHeaders =
    "frequency|freq|occurrence|occurrences|häufigkeit|fréquence|frecuencia|frequência|frequenza";

/// 110, 1.10 and 110% are one rating, also under a header in percent.
double rating_of(double typed) { return typed > 10 ? typed / 100 : typed < 0.1 ? typed * 100 : typed; }
bool is_likely_rating(double rating) { return rating >= 0.3 && rating <= 2.5; }

/// 15, 0.15 and 15% are one allowance, also under a header in percent.
double read_allowance(const Field& cell) {
  const bool is_bare = !cell.text().ends_with('%') && cell.shown() != Unit::kShare;
  const bool is_under_percent = cell.shown() == Unit::kPercent;
  double share = cell.number();
  if (is_bare && (is_under_percent ? share < 0.01 : share >= 1)) share *= is_under_percent ? 100 : 0.01;
  if (share > 1) cell.error("is an allowance of more than 100%; write it as in 15% or 0.15");
  return share;
}

/// "8", "0.1", "10%", "1/10" or "1 in 10".
double read_frequency(const Field& cell) {
  const std::string_view text = cell.text();
  const std::size_t mark = std::min(text.find('/'), text.find(" in "));
  if (mark == std::string_view::npos) return cell.number(1);
  const Fixed every = cell.amount_in(trim(text.substr(mark + (text[mark] == '/' ? 1 : 4))));
  if (every == 0) cell.error(quote(text) + " divides by 0");
  return to_double(cell.amount_in(trim(text.substr(0, mark)))) / to_double(std::max<Fixed>(1, every));
}

class TimeStudy {
 public:
  TimeStudy(Input& input, Sheet& tasks) : input_(input), tasks_(tasks), editor_(tasks) {
    const std::string header = tasks.typed_header("time");
    is_standard_ = spells_one_of(header, standard_time_words());
    is_rated_ = is_standard_ || spells_one_of(header, normal_time_words());
    if (tasks.has("time")) find_observed_times(header);
    rating_ = find_factor(kRatingHeaders, [](std::string_view text) {
      return is_likely_rating(rating_of(rough_value(text).value_or(0)));
    });
    allowance_ = find_factor(kAllowanceHeaders, [](std::string_view text) { return rough_value(text).has_value(); });
    frequency_ =
        find_factor(kFrequencyHeaders, [](std::string_view text) { return text.find_first_of("0123456789.,") == 0; });
    if (const Field cell = input.setting("allowance"); !cell.empty()) {
      if (rough_value(cell.text()))
        general_allowance_ = read_allowance(cell);
      else
        reject_setting(cell, "must be a share, such as 15%");
    }
  }

  /// `columns` are the places of the variants' times, if there is no column `time`.
  void rewrite(const std::vector<int>& columns) {
    if (readings_.empty() && !observed_ && !rating_ && !allowance_ && !frequency_ && !general_allowance_) return;
    const bool adds_variation = readings_.size() > 1 && !tasks_.has("variation");
    for (const Row& row : tasks_) {
      if (tasks_.has("time")) rewrite_time(row, adds_variation);
      const double factor = columns.empty() ? 1 : rating(row) * (1 + allowance(row)) * frequency(row);
      for (const int place : columns) {
        if (!row.at(place).empty())
          SheetEditor::put(row, place, time_entry(input_, rounded_down(to_double(row.at(place).time()) * factor)));
      }
    }
    tell();
    for (const Column& column : used_) editor_.remove(column.place);
    if (general_allowance_) input_.put_setting("allowance", "");
  }

 private:
  std::optional<Column> take(std::optional<Column> column) {
    if (!column) return {};
    editor_.apply_unit(*column);
    return used_.emplace_back(*column);
  }

  void find_observed_times(const std::string& header) {
    if (is_reading_header(header)) readings_.push_back(editor_.own_column("time"));
    for (const Column& column : editor_.all_unread()) {
      if (is_reading_header(column.header)) readings_.push_back(take(column)->place);
    }
    if (readings_.empty() && !is_rated_ && !spells_one_of(header, observed_time_words())) return;
    observed_ = take(editor_.find(observed_time_words() + "|average|avg|mean|time|time (unused)|cycle time"));
    take(editor_.find(normal_time_words()));
  }

  /// A column of this name may hold something else, such as a grade from A to E. It is then left unread.
  template <class Fits>
  std::optional<Column> find_factor(std::string_view headers, const Fits& fits) {
    const std::optional<Column> column = editor_.find(headers);
    if (!column) return {};
    int balance = 0;
    for (const Row& row : tasks_) {
      if (const std::string_view text = row.record().text(column->place); !text.empty()) balance += fits(text) ? 1 : -1;
    }
    return balance >= 0 ? take(column) : std::nullopt;
  }

  double rating(const Row& row) const {
    const Field cell = row.at(rating_ ? rating_->place : -1);
    const std::string typed(cell.text());
    const double value = rating_of(cell.number(1));
    if (!is_likely_rating(value)) cell.error(quote(typed) + " is no rating; write it as in 110, 110% or 1.10");
    return value;
  }
  double allowance(const Row& row) const {
    const Field cell = row.at(allowance_ ? allowance_->place : -1);
    return cell.empty() ? general_allowance_.value_or(0) : read_allowance(cell);
  }
  double frequency(const Row& row) const { return frequency_ ? read_frequency(row.at(frequency_->place)) : 1; }

  std::vector<double> readings_of(const Row& row) const {
    std::vector<double> times;
    for (const int place : readings_) {
      if (!row.at(place).empty()) times.push_back(to_double(row.at(place).time()));
    }
    if (times.empty() && observed_ && !row.at(observed_->place).empty())
      times.push_back(to_double(row.at(observed_->place).time()));
    return times;
  }

  void rewrite_time(const Row& row, bool adds_variation) {
    const std::vector<double> readings = readings_of(row);
    const bool has_own = !row["time"].empty() && (is_rated_ || readings.empty());
    if (!has_own && readings.empty()) return;
    const double mean = std::accumulate(readings.begin(), readings.end(), 0.0) / std::max(1, count_of(readings));
    double time = has_own ? to_double(row["time"].time()) : mean;
    double times = frequency(row);
    // A rated time that is nearer to the observed time of all the repeats than to that of one has the frequency in it.
    if (has_own && mean > 0 && times > 0 && std::abs(std::log(time / (mean * times))) < std::abs(std::log(time / mean)))
      times = 1;
    if (!has_own || !is_rated_) time *= rating(row);
    if (!has_own || !is_standard_) time *= 1 + allowance(row);
    if (!has_own) compare_with_sheet(row, mean, time, times);
    editor_.put(row, "time", time_entry(input_, rounded_down(time * times)));
    if (!adds_variation || readings.size() < 2 || mean == 0) return;
    double squares = 0;
    for (const double reading : readings) squares += (reading - mean) * (reading - mean);
    // The symmetric triangle with this standard deviation is √6 times as wide.
    const double width = std::sqrt(6 * squares / (count_of(readings) - 1)) / mean;
    editor_.put(row, "variation", std::round(std::min(1.0, width) * 1e4) / 1e4);
  }

  /// The sheet's own mean may leave out a reading that was struck through.
  void compare_with_sheet(const Row& row, double mean, double rated, double times) const {
    const Field cell = row["time"];
    if (cell.empty() || is_reading_header(tasks_.typed_header("time"))) return;
    const double typed = to_double(cell.time());
    const auto is_near = [&](double time) { return std::abs(typed - time) <= 0.05 * time; };
    if (is_near(mean) || is_near(rated) || is_near(rated * times)) return;
    cell.note(Note::Kind::kWarning,
              fmt::format("is not the mean of the readings, which is {} and is used instead", show(mean)), "mean");
  }

  void tell() const {
    std::string formula = is_rated_ || readings_.empty()
                              ? (tasks_.has("time") ? quote(tasks_.typed_header("time")) : "each variant's time")
                              : "the mean of its readings";
    if (rating_ && !is_rated_) formula += " × " + quote(rating_->header);
    if (!is_standard_ && (allowance_ || general_allowance_)) {
      formula += fmt::format(" × (1 + {})",
                             allowance_ ? quote(allowance_->header) : show(100 * general_allowance_.value_or(0)) + "%");
    }
    if (frequency_)
      formula +=
          fmt::format(" × {}{}", quote(frequency_->header),
                      is_rated_ && (observed_ || !readings_.empty()) ? ", unless it has that in it already" : "");
    if (is_standard_) formula += "; a standard time is not rated again, and gets no further allowance";
    input_.note(Note::Kind::kAssumed, fmt::format("{}: a task's time is {}", tasks_.source(), formula));
  }

  Input& input_;
  Sheet& tasks_;
  SheetEditor editor_;
  /// What the column `time` already has in it: the rating and the allowance, or at least the rating.
  bool is_standard_ = false;
  bool is_rated_ = false;
  std::vector<int> readings_;
  std::optional<Column> observed_, rating_, allowance_, frequency_;
  std::optional<double> general_allowance_;
  std::vector<Column> used_;
};

/// Whether the variants' columns have ticks, or nothing but 0 and 1.
bool holds_marks(const Sheet& tasks, const std::vector<int>& columns) {
  bool has_times = false;
  for (const Row& row : tasks) {
    for (const int place : columns) {
      const std::string_view text = row.record().text(place);
      if (is_tick(text)) return true;
      has_times |= !text.empty() && text != "0" && text != "1";
    }
  }
  return !has_times;
}

void give_time_to_marked_variants(Input& input, Sheet& tasks, const std::vector<int>& columns) {
  for (const Row& row : tasks) {
    const Entry time = time_entry(input, rounded_down(to_double(row["time"].time())));
    bool is_marked = false;
    for (const int place : columns) {
      const Field cell = row.at(place);
      const bool has_mark = is_tick(cell.text()) || cell.text() == "1";
      if (!has_mark && !cell.empty() && cell.text() != "0" && !is_blank_mark(cell.text())) {
        cell.error(quote(cell.text()) + " is no mark; write x if the variant has this task, or leave it empty");
      }
      SheetEditor::put(row, place, has_mark ? time : "");
      is_marked |= has_mark;
    }
    if (!is_marked) row["time"].note(Note::Kind::kWarning, "no variant is marked, so the task takes no time");
  }
  input.note(Note::Kind::kAssumed,
             tasks.source() + ": a task has its time for each variant that is marked, and the others skip it");
}

}  // namespace

bool is_time_study(const Input& input) {
  const Survey survey = input.survey();
  const int table = survey.find_table("tasks");
  if (table < 0) return false;
  const std::vector<std::string> header = survey.header_of(input.tables()[table]).columns;
  const auto has = [&](std::string_view words) {
    return std::ranges::any_of(header, [&](const std::string& own) { return spells_one_of(own, words); });
  };
  return has("reading 2") || (has("rating|performance rating") && has(observed_time_words()));
}

void work_out_times(Input& input, Sheet& tasks, const Names& variants) {
  std::vector<int> columns = mapped(variants.all(), [&](const std::string& name) { return tasks.claimed(name); });
  std::erase(columns, -1);
  SheetEditor editor(tasks);
  const bool has_both = !columns.empty() && tasks.has("time");
  const bool has_marks = has_both && holds_marks(tasks, columns);
  if (has_both && !has_marks) {
    input.note(Note::Kind::kAssumed, fmt::format("{}: the variants' own times count, and not {}", tasks.source(),
                                                 quote(tasks.typed_header("time"))));
    editor.remove(editor.own_column("time"));
  }
  TimeStudy(input, tasks).rewrite(has_marks ? std::vector<int>() : columns);
  if (!has_marks) return;
  give_time_to_marked_variants(input, tasks, columns);
  editor.remove(editor.own_column("time"));
}

}  // namespace takt
