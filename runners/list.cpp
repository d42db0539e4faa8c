// The commands that describe the search: list and config.

#include <fmt/format.h>

#include "framework/core/text.hpp"
#include "runners/builtin_preset.hpp"
#include "runners/idle_operators.hpp"

namespace takt {
namespace {

std::string first_comment(const Preset& preset) {
  const std::string_view line = std::string_view(preset.text).substr(0, preset.text.find('\n'));
  return line.starts_with(';') ? std::string(trim(line.substr(1))) : "";
}

/// The keys of idle operators become comments.
void print_ini(const Config& config, const std::vector<OperatorSpec>& operators,
               const std::map<std::string, std::string>& idle) {
  std::string section;
  std::string_view mark;
  for (const Parameter& parameter : config.parameters()) {
    const std::size_t dot = parameter.key.rfind('.');
    if (std::exchange(section, parameter.key.substr(0, dot)) != parameter.key.substr(0, dot)) {
      fmt::print("\n[{}]", section);
      mark = "";
      for (const OperatorSpec& spec : operators) {
        if (section != "operator." + spec.name) continue;
        fmt::print("  ; {}: {}", role_name(spec.role), spec.summary);
        if (!idle.contains(spec.name)) continue;
        fmt::print("\n; Idle: {}.", idle.at(spec.name));
        if (config.real(section + ".weight") > 0) mark = "; ";
      }
      fmt::print("\n");
    }
    fmt::print("{:<28} ; {} ({})\n",
               fmt::format("{}{} = {}", mark, parameter.key.substr(dot + 1), config.text(parameter.key)),
               parameter.meaning, parameter.range());
  }
}

void print_plugin(const Catalog& catalog, const Plugin& plugin) {
  fmt::print("{}: {}\n\nObjectives\n", plugin.name(), plugin.summary());
  for (const Objective& objective : plugin.objectives()) {
    fmt::print("  {:<12} {}{}\n", objective.name, objective.meaning, objective.maximize ? " (maximized)" : "");
  }
  fmt::print("\nPresets\n");
  for (const Preset& preset : plugin.presets()) fmt::print("  {:<32} {}\n", preset.name, first_comment(preset));
  if (is_builtin_preset(plugin, std::string(kBuiltinPreset)))
    fmt::print("  {:<32} The default, without any operator that a program has added to takt.\n", kBuiltinPreset);
  fmt::print(
      "\nParameters and operators, with the default preset's values. An instance's kind changes some of them, so start "
      "a file\nfrom 'takt config INSTANCE'.\n");
  print_ini(catalog.default_config(plugin), catalog.operators(plugin), {});
}

int run_list(const Arguments& arguments, const Catalog& catalog) {
  if (!arguments.operands.empty()) {
    print_plugin(catalog, catalog.plugin(arguments.operands[0]));
    return kSuccess;
  }
  for (const auto& plugin : catalog.plugins()) fmt::print("{:<12} {}\n", plugin->name(), plugin->summary());
  for (const auto& plugin : catalog.plugins()) {
    fmt::print("\n{:=<100}\n", "");
    print_plugin(catalog, *plugin);
  }
  return kSuccess;
}

int run_config(const Arguments& arguments, const Catalog& catalog) {
  const Job job = load_job(catalog, arguments);
  const bool searchable = job.problem->analyse(job.config, Budget{.seconds = 1}).obstacles.empty();
  if (searchable) print_warnings(idle_operator_warnings(job));
  const std::string kind = job.problem->kind();
  fmt::print(
      "; The config of {}: {}{}.\n; Keep only the lines that you change, and other kinds of instance keep their own.\n",
      printable(job.name), job.plugin->name(), kind.empty() ? "" : ", of the kind " + kind);
  print_ini(job.config, job.operators, searchable ? idle_operators(job) : std::map<std::string, std::string>());
  if (!job.overrides.empty()) fmt::print("\n[instance]\n");
  for (const auto& [key, value] : job.overrides) {
    if (value.find_first_of(";#") == std::string::npos) {
      fmt::print("{} = {}\n", printable(key), printable(value));
    } else {
      print_warnings({fmt::format("instance.{} is left out, as an INI file cannot hold ; or # in a value", key)});
    }
  }
  return kSuccess;
}

}  // namespace

Command config_command() {
  return {"config",
          {"INSTANCE"},
          "prints the config that an instance gets, as an INI file to edit",
          {config_option(), set_option()},
          run_config};
}

Command list_command() {
  return {"list", {"[PROBLEM]"}, "shows the problems, presets, operators and parameters", {}, run_list};
}

}  // namespace takt
