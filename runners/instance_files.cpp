// The commands that write an instance: convert, new and generate.

#include "framework/core/error.hpp"
#include "framework/core/limits.hpp"
#include "framework/core/lists.hpp"
#include "framework/core/text.hpp"
#include "framework/io/tables/containers.hpp"
#include "runners/job.hpp"

namespace takt {
namespace {

int write_instance(const Job& job, const std::string& target) {
  write_tables(clean_tables(job), target);
  fmt::print("Written to {}. Next: takt solve {}\n", printable(target), shell_word(printable(target)));
  return kSuccess;
}

int run_convert(const Arguments& arguments, const Catalog& catalog) {
  return write_instance(load_job(catalog, arguments), arguments.operands[1]);
}

int run_new(const Arguments& arguments, const Catalog& catalog) {
  const Plugin& plugin = catalog.plugin(arguments.operands[0]);
  // A problem's other name may have a template of its own.
  Tables tables = fold(arguments.operands[0]) == plugin.other_name() ? template_tables(plugin.other_name()) : Tables();
  if (tables.empty()) tables = plugin.example();
  if (tables.empty()) refuse("{} has no template", arguments.operands[0]);
  return write_instance(load_job(catalog, std::move(tables), "the template", "", {}), arguments.operands[1]);
}

Tables generate(const Plugin& plugin, const Arguments& arguments) {
  constexpr int kPlainTasks = 100;
  Random random(arguments.whole("seed", 1, 0, INT64_MAX));
  const auto tasks = [&](int usual) { return static_cast<int>(arguments.whole("tasks", usual, 1, limits::kTasks)); };
  const std::string name = fold(arguments.text("shape", arguments.has("graph") ? "paper" : "plain"));
  const std::vector<Shape> shapes = plugin.shapes();
  const auto shape = std::ranges::find(shapes, name, &Shape::name);
  if (arguments.has("graph") && (shape == shapes.end() || !shape->takes_graph)) {
    refuse("--graph: the shape {} of {} takes none", quote(name), plugin.name());
  }
  if (arguments.has("graph") && arguments.has("tasks")) refuse("give either --graph or --tasks, not both");
  if (name == "plain") return plugin.generate(tasks(kPlainTasks), random);
  if (shape != shapes.end()) return shape->generate({tasks(shape->tasks), arguments.text("graph")}, random);
  std::string names = "plain";
  for (const Shape& own : shapes) names += ", " + own.name;
  refuse("--shape is {}, and for {} must be one of {}", quote(name), plugin.name(), names);
}

int run_generate(const Arguments& arguments, const Catalog& catalog) {
  Tables tables = generate(catalog.plugin(arguments.operands[0]), arguments);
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
          "writes a random instance of a chosen size",
          {{"tasks", "N", "how many tasks (100, or as in the shape's paper)"},
           {"shape", "NAME", "plain, or a paper's: paper; for assignment ergonomic, pinned or equity"},
           {"graph", "FILE", "for caldp: draws equipment for the tasks of this .IN2 or .alb file"},
           {"seed", "N", "the random seed (1)"},
           set_option()},
          run_generate};
}

}  // namespace takt
