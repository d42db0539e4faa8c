#include <fmt/format.h>

#include "framework/core/text.hpp"
#include "runners/command.hpp"

namespace takt {
namespace {

std::string first_comment(const Preset& preset) {
  const std::string_view line = std::string_view(preset.text).substr(0, preset.text.find('\n'));
  return line.starts_with(';') ? std::string(trim(line.substr(1))) : "";
}

std::string_view role_name(Role role) {
  switch (role) {
    case Role::kDestroy:
      return "destroy";
    case Role::kRepair:
      return "repair";
    case Role::kConstruction:
      return "construction";
    case Role::kAdjustment:
      return "adjustment";
    case Role::kPerturbation:
      return "perturbation";
    case Role::kMethod:
      return "method";
    case Role::kMove:
      break;
  }
  return "move";
}

void print_plugin(const Catalog& catalog, const Plugin& plugin) {
  fmt::print("{}: {}\n\nObjectives\n", plugin.name(), plugin.summary());
  for (const Objective& objective : plugin.objectives()) {
    fmt::print("  {:<12} {}{}\n", objective.name, objective.meaning, objective.maximize ? " (maximized)" : "");
  }
  fmt::print("\nPresets\n");
  for (const Preset& preset : plugin.presets()) fmt::print("  {:<32} {}\n", preset.name, first_comment(preset));
  fmt::print("\nParameters and operators, with the default preset's values\n");
  const Config config = catalog.default_config(plugin);
  std::map<std::string, std::string> summaries;
  for (const OperatorSpec& spec : catalog.operators(plugin)) {
    summaries["operator." + spec.name] = fmt::format("  ; {}: {}", role_name(spec.role), spec.summary);
  }
  std::string section;
  for (const Parameter& parameter : config.parameters()) {
    const std::size_t dot = parameter.key.rfind('.');
    if (std::exchange(section, parameter.key.substr(0, dot)) != parameter.key.substr(0, dot)) {
      fmt::print("\n[{}]{}\n", section, summaries[section]);
    }
    fmt::print("{:<28} ; {} ({})\n", parameter.key.substr(dot + 1) + " = " + config.text(parameter.key),
               parameter.meaning, parameter.range());
  }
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

}  // namespace

Command list_command() {
  return {"list", {"[PROBLEM]"}, "shows the problems, presets, operators and parameters", {}, run_list};
}

}  // namespace takt
