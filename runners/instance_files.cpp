// The commands that write an instance: convert, new and generate.

#include "framework/core/error.hpp"
#include "framework/core/limits.hpp"
#include "framework/core/text.hpp"
#include "framework/tables/containers.hpp"
#include "runners/job.hpp"

namespace takt {
namespace {

int write_instance(const Job& job, const std::string& target) {
  Tables tables = job.input->tables();
  for (Table& table : tables) {
    if (table.name != "settings") continue;
    const auto key = static_cast<int>(std::ranges::find(table.columns, "key") - table.columns.begin());
    // An override without a value has removed its setting, and tables and columns now have takt's own names.
    std::erase_if(table.records, [&](const Record& record) {
      return (record.line == 0 && record.cells.size() < 2) || record.text(key).starts_with("table.") ||
             record.text(key).starts_with("column.");
    });
  }
  write_tables(tables, target);
  fmt::print("Written to {}. Next: takt solve {}\n", printable(target), shell_word(printable(target)));
  return kSuccess;
}

int run_convert(const Arguments& arguments, const Catalog& catalog) {
  return write_instance(load_job(catalog, arguments), arguments.operands[1]);
}

int run_new(const Arguments& arguments, const Catalog& catalog) {
  Tables tables = catalog.plugin(arguments.operands[0]).example();
  if (tables.empty()) refuse("{} has no template", arguments.operands[0]);
  return write_instance(load_job(catalog, std::move(tables), "the template", "", {}), arguments.operands[1]);
}

int run_generate(const Arguments& arguments, const Catalog& catalog) {
  Random random(arguments.whole("seed", 1, 0, INT64_MAX));
  Tables tables = catalog.plugin(arguments.operands[0])
                      .generate(static_cast<int>(arguments.whole("tasks", 100, 1, limits::kTasks)), random);
  if (tables.empty()) refuse("{} has no generator", arguments.operands[0]);
  return write_instance(load_job(catalog, std::move(tables), "the generated instance", "", arguments.all("set")),
                        arguments.operands[1]);
}

}  // namespace

Command convert_command() {
  return {"convert",
          {"INSTANCE", "TARGET"},
          "writes an instance as a CSV folder, .xlsx or .json",
          {config_option(), set_option()},
          run_convert};
}

Command new_command() {
  return {"new", {"PROBLEM", "TARGET"}, "writes a small commented instance to edit", {}, run_new};
}

Command generate_command() {
  return {"generate",
          {"PROBLEM", "TARGET"},
          "writes a seeded instance of a chosen size",
          {{"tasks", "N", "how many tasks (100)"}, {"seed", "N", "the random seed (1)"}, set_option()},
          run_generate};
}

}  // namespace takt
