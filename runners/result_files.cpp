#include "runners/result_files.hpp"

#include <future>

#include "framework/io/tables/workbook.hpp"
#include "runners/report/report.hpp"
#include "runners/results/document.hpp"
#include "runners/results/plan_sheets.hpp"
#include "runners/results/shop_updates.hpp"
#include "runners/results/summary.hpp"

namespace takt {
namespace {

/// Beyond this, a workbook takes longer to write than to find its plan, and is of no use to a reader.
constexpr std::size_t kMostWorkbookRows = 150'000;
/// The seconds to check a row, and write it to result.json and plan.csv.
constexpr double kRowOfPlan = 5e-6;

/// Writes what `make` returns; nothing means that this run has no such file.
template <class Make>
void write_derived(const Path& file, WrittenFiles& written, const Make& make) {
  try {
    if (const std::optional<std::string> bytes = make()) {
      write_file(file, *bytes);
      written.names.push_back(file.filename().string());
    }
  } catch (const std::bad_alloc&) {
    written.failures.push_back(file.string() + ": cannot be written: out of memory");
  } catch (const std::runtime_error& error) {
    written.failures.emplace_back(error.what());
  }
}

/// Excel takes a CSV file for UTF-8 only after a byte-order mark. Plain ASCII needs none, and so stays as it is.
std::string marked_for_excel(std::string text) {
  if (std::ranges::any_of(text, [](char byte) { return (byte & 0x80) != 0; })) text.insert(0, "\xEF\xBB\xBF");
  return text;
}

/// The sheets of plan.xlsx, if the plans fit a workbook.
Tables workbook_sheets(const Job& job, const json::value& document, WrittenFiles& written) {
  const Problem& problem = *job.problem;
  const json::array& plans = array_at(document, "solutions");
  const bool may_fit = plans.size() * problem.plan_rows() <= 2 * kMostWorkbookRows;
  Table by_task = may_fit ? detailed_task_sheet(problem, plans, job.input->times().unit) : Table();
  if (!may_fit || by_task.records.size() > kMostWorkbookRows) {
    written.omissions.push_back(
        fmt::format("there is no plan.xlsx for more than {} rows; plan.csv has them all", kMostWorkbookRows));
    return {};
  }
  std::optional<Table> people = people_sheet(problem, by_task, kMostWorkbookRows - by_task.records.size());
  Tables sheets = summary_sheets(document, problem);
  Tables updates = problem.takes_progress() ? update_sheets(document, by_task) : Tables();
  sheets.push_back(std::move(by_task));
  if (people) {
    sheets.push_back(std::move(*people));
  } else if (!problem.people_column().empty()) {
    written.omissions.push_back(
        fmt::format("plan.xlsx has no sheet by person, which would take it beyond {} rows", kMostWorkbookRows));
  }
  std::ranges::move(updates, std::back_inserter(sheets));
  return sheets;
}

void write_derived_files(const Job& job, const json::value& document, const Path& folder, WrittenFiles& written) {
  const Problem& problem = *job.problem;
  const json::array& plans = array_at(document, "solutions");
  // The workbook needs nothing more of the problem, and so is packed while the other files are made.
  std::future<std::string> workbook;
  std::exception_ptr trouble;
  try {
    Tables sheets = plans.empty() ? Tables() : workbook_sheets(job, document, written);
    if (!sheets.empty()) workbook = std::async([own = std::move(sheets)] { return write_workbook(own); });
  } catch (const std::bad_alloc&) {
    trouble = std::current_exception();
  }
  write_derived(folder / "plan.csv", written, [&] {
    return plans.empty() ? std::nullopt : std::optional(marked_for_excel(plan_csv(problem, plans)));
  });
  write_derived(folder / "report.html", written,
                [&] { return std::optional(result_page(document, problem, job.input->times().timeline.get())); });
  write_derived(folder / kProjectFile, written, [&] {
    return plans.empty() ? std::nullopt : problem.project_xml(plans[chosen_plan(document)].as_object(), job.name);
  });
  write_derived(folder / "plan.xlsx", written, [&] {
    if (trouble) std::rethrow_exception(trouble);
    return workbook.valid() ? std::optional(workbook.get()) : std::nullopt;
  });
}

}  // namespace

int most_plans_to_write(const Problem& problem, const Budget& budget) {
  constexpr double kFewestRows = 200'000;
  constexpr double kMostRows = 5'000'000;
  const double rows = budget.timed() ? std::clamp(budget.seconds / 5 / kRowOfPlan, kFewestRows, kMostRows) : kMostRows;
  return static_cast<int>(std::max(2.0, rows / static_cast<double>(std::max<std::int64_t>(1, problem.plan_rows()))));
}

double seconds_to_write(const Problem& problem, int plans) {
  constexpr double kRowOfPage = 6e-6;
  constexpr double kRowOfWorkbook = 1.2e-5;
  const auto rows = static_cast<double>(problem.plan_rows());
  const double all = rows * plans;
  const auto most = static_cast<double>(kMostWorkbookRows);
  const double in_workbook = all <= most || (plans == 1 && all <= 2 * most) ? std::min(all, most) : 0;
  return kRowOfPlan * all + kRowOfPage * std::min(all, std::max<double>(rows, kMostDrawnRows)) +
         kRowOfWorkbook * in_workbook;
}

WrittenFiles write_result_files(const Job& job, const json::value& document, ResultFolder& folder) {
  WrittenFiles written{{"result.json"}};
  folder.write_last(document, [&] { write_derived_files(job, document, folder.path(), written); });
  std::sort(written.names.begin() + 1, written.names.end());
  return written;
}

WrittenFiles write_result_files(const Job& job, const json::value& document, const Path& folder) {
  ResultFolder own(folder);
  return write_result_files(job, document, own);
}

}  // namespace takt
