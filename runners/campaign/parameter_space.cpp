#include "runners/campaign/parameter_space.hpp"

#include <algorithm>
#include <cmath>

#include <fmt/format.h>

#include "framework/core/lists.hpp"
#include "framework/core/text.hpp"

namespace takt {
namespace {

/// irace keeps four decimals.
std::string decimal_text(double value) { return exact(std::round(value * 1e4) / 1e4); }

}  // namespace

ParameterSpace::ParameterSpace(const Config& config, const std::vector<std::string>& prefixes,
                               const std::vector<std::string>& fixed, const std::vector<std::string>& idle) {
  for (const Parameter& parameter : config.parameters()) {
    const auto begins_key = [&](const std::string& prefix) { return parameter.key.starts_with(prefix); };
    if (!parameter.tunable || (!prefixes.empty() && std::ranges::none_of(prefixes, begins_key)) ||
        std::ranges::any_of(idle, begins_key) || contains(fixed, parameter.key)) {
      continue;
    }
    keys_.push_back(parameter.key);
    std::string domain;
    if (parameter.type == Parameter::Type::kChoice) {
      domain = "c (\"" + join(parameter.choices, "\", \"") + "\")";
      values_.push_back('"' + config.text(parameter.key) + '"');
    } else {
      // The range is widened to hold the present value, which is where the race begins.
      const double value = config.real(parameter.key);
      const double low = std::min(parameter.tune_low, value);
      const double high = std::max(parameter.tune_high, value);
      domain = fmt::format("{}{} ({}, {})", parameter.type == Parameter::Type::kWhole ? "i" : "r",
                           low >= 1e-3 && high > 20 * low ? ",log" : "", decimal_text(low), decimal_text(high));
      values_.push_back(decimal_text(value));
    }
    declaration_ += fmt::format("{0} \"--set={0}=\" {1}\n", parameter.key, domain);
  }
}

std::string ParameterSpace::first_configuration() const { return join(keys_, " ") + "\n" + join(values_, " ") + "\n"; }

std::string to_ini(const std::vector<Setting>& settings) {
  std::map<std::string, std::map<std::string, std::string>> sections;
  for (const Setting& setting : settings) {
    const std::size_t dot = setting.key.rfind('.');
    sections[setting.key.substr(0, dot)][setting.key.substr(dot + 1)] = setting.value;
  }
  std::string text;
  for (const auto& [section, values] : sections) {
    text += fmt::format("\n[{}]\n", section);
    for (const auto& [key, value] : values) text += fmt::format("{} = {}\n", key, printable(value));
  }
  return text;
}

}  // namespace takt
