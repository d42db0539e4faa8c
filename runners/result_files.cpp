#include "runners/result_files.hpp"

#include "framework/core/text.hpp"
#include "framework/output/plan_sheets.hpp"
#include "framework/report/report.hpp"
#include "framework/tables/csv.hpp"
#include "framework/tables/workbook.hpp"

namespace takt {
namespace {

/// Beyond this, a workbook takes longer to write than to find its plan, and is of no use to a reader.
constexpr std::size_t kMostWorkbookRows = 150'000;

/// Writes what `make` returns; nothing means that this run has no such file.
template <class Make>
void write_derived(const Path& file, WrittenFiles& written, const Make& make) {
  try {
    if (const std::optional<std::string> bytes = make()) {
      write_file(file, *bytes);
      return written.names.push_back(file.filename().string());
    }
  } catch (const std::bad_alloc&) {
    written.failures.push_back(file.string() + ": cannot be written: out of memory");
  } catch (const std::runtime_error& error) {
    written.failures.emplace_back(error.what());
  }
  // An earlier plan must neither be lost nor pass for this run's.
  std::error_code absent;
  if (std::filesystem::is_regular_file(file, absent)) std::filesystem::rename(file, set_aside(file), absent);
}

WrittenFiles write_plan_files(const Problem& problem, const json::array& plans, const Path& folder) {
  WrittenFiles written;
  Tables sheets;
  write_derived(folder / "plan.csv", written, [&]() -> std::optional<std::string> {
    if (plans.empty()) return {};
    return write_csv(sheets.emplace_back(task_sheet(problem, plans)));
  });
  write_derived(folder / "plan.xlsx", written, [&]() -> std::optional<std::string> {
    if (sheets.empty()) return {};
    const std::size_t rows = sheets[0].records.size();
    if (rows > kMostWorkbookRows) {
      written.omissions.push_back(
          fmt::format("there is no plan.xlsx for more than {} rows; plan.csv has them all", kMostWorkbookRows));
      return {};
    }
    if (std::optional<Table> people = people_sheet(problem, sheets[0], kMostWorkbookRows - rows)) {
      sheets.push_back(std::move(*people));
    } else if (!problem.people_column().empty()) {
      written.omissions.push_back(
          fmt::format("plan.xlsx has no sheet by person, which would take it beyond {} rows", kMostWorkbookRows));
    }
    return write_workbook(sheets);
  });
  return written;
}

}  // namespace

Path set_aside(const Path& file) { return Path(file).replace_extension(".previous" + file.extension().string()); }

WrittenFiles write_result_files(const Job& job, const json::value& document, const Path& folder) {
  write_file(folder / "result.json", to_text(document, 6) + "\n");
  WrittenFiles written = write_plan_files(*job.problem, array_at(document, "solutions"), folder);
  written.names.insert(written.names.begin(), "result.json");
  write_derived(folder / "report.html", written,
                [&] { return std::optional(result_page(document, *job.problem, job.input->times().timeline.get())); });
  return written;
}

}  // namespace takt
