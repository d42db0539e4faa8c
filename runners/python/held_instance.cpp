#include "runners/python/held_instance.hpp"

#include "framework/core/error.hpp"
#include "framework/core/limits.hpp"
#include "framework/io/tables/containers.hpp"
#include "runners/cli.hpp"
#include "runners/results/document.hpp"
#include "runners/results/plan_files.hpp"
#include "runners/results/verdicts.hpp"

namespace takt::python {

const Catalog& catalog() {
  static const Catalog kCatalog = standard_catalog();
  return kCatalog;
}

HeldInstance::HeldInstance(const Path& path, const std::vector<std::string>& sets) : name_(path.string()) {
  tables_ = read_tables(
      path, [](std::string_view text, const std::string& source) { return catalog().read_benchmark(text, source); },
      [&](std::string_view bytes, const std::string& source) {
        std::optional<Tables> tables = catalog().import_file(bytes, source, stated_overrides("", sets));
        if (tables) imported_ = bytes;
        return tables;
      });
  if (!std::filesystem::is_directory(path)) {
    files_ = {std::filesystem::absolute(path)};
    return;
  }
  for (const Table& table : tables_) files_.push_back(std::filesystem::absolute(table.source));
}

HeldInstance::HeldInstance(const std::string& name, const std::vector<std::pair<std::string, GivenRows>>& sheets)
    : name_(name) {
  if (sheets.size() > limits::kTables) refuse("{}: beyond the limit of {} tables", name, limits::kTables);
  CellBudget budget;
  for (const auto& [title, rows] : sheets) tables_.push_back(to_sheet(title, rows, budget));
}

TableSource HeldInstance::source() const {
  return [this](const Overrides& overrides) {
    return imported_ ? catalog().import_file(*imported_, name_, overrides).value() : tables_;
  };
}

Job HeldInstance::load(const OptionValues& options) const {
  return load_started_job(catalog(), arguments(options), source(), {}).job;
}

json::value HeldInstance::describe(const OptionValues& options) const {
  const Job job = load(options);
  return {{"name", job.name}, {"problem", job.plugin->name()}, {"notes", notes_of(job.input->notes())}};
}

json::value HeldInstance::frames(const OptionValues& options) const {
  json::object frames;
  for (const Table& table : clean_tables(load(options))) {
    // A table that reading has ignored was never given a header.
    if (!table.columns.empty()) frames[table.name] = to_frame(table);
  }
  return frames;
}

void HeldInstance::write(const OptionValues& options, const Path& target) const {
  write_tables(clean_tables(load(options)), target);
}

json::value HeldInstance::check(const OptionValues& options, const PlanFile& file) const {
  const Job job = load_as_planned(catalog(), arguments(options), source(), file);
  std::vector<Note> notes = job.input->notes();
  const std::vector<Plan> plans = read_plans_from(*job.problem, file.bytes, file.path.string(), *job.input, &notes);
  json::array verdicts;
  for (const Verdict& verdict : check_plans(*job.problem, plans, file.path.string())) {
    verdicts.push_back({{"objectives", named_values(job.problem->goal(), verdict.values)},
                        {"broken", to_array(verdict.broken)},
                        {"count", verdict.broken_count}});
  }
  return {{"notes", notes_of(notes)}, {"verdicts", std::move(verdicts)}};
}

}  // namespace takt::python
