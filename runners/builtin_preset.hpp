#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "framework/plugin/plugin.hpp"

/// An operator that a program adds joins the preset `default`. The preset `builtin` is the default as it would be
/// without those operators, and so gives the plans of takt itself.
namespace takt {

inline constexpr std::string_view kBuiltinPreset = "builtin";

/// Whether `--config` with this preset's name asks for it. A plugin's own preset of that name comes first.
bool is_builtin_preset(const Plugin& plugin, const std::string& name);

/// Takes out the settings of the operators that the program has added, and returns their keys. A batch gives its
/// `--set` to every config, and those must not bring an operator back into the baseline.
std::vector<std::string> drop_added_operators(std::vector<Setting>& settings, const Catalog& catalog,
                                              const Plugin& plugin);

}  // namespace takt
