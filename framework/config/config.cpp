#include "framework/config/config.hpp"

#include <algorithm>
#include <cmath>
#include <cstdlib>
#include <optional>
#include <sstream>
#include <utility>

#include <boost/program_options/options_description.hpp>
#include <boost/program_options/parsers.hpp>

#include "framework/core/decimal.hpp"
#include "framework/core/error.hpp"
#include "framework/core/limits.hpp"
#include "framework/core/lists.hpp"
#include "framework/core/text.hpp"

namespace takt {
namespace {

/// Boost knows only "#" comments.
std::string_view without_comment(std::string_view line) { return trim(line.substr(0, line.find_first_of(";#"))); }

std::string clean_key(std::string_view key) {
  std::vector<std::string> parts = split(key, ".");
  for (std::string& part : parts) part = fold(part);
  return join(parts, ".");
}

std::string clean_value(std::string_view value) {
  value = trim(value);
  for (const auto& [open, close] :
       {std::pair<std::string_view, std::string_view>{"\"", "\""}, {"'", "'"}, {"\xE2\x80\x9C", "\xE2\x80\x9D"}}) {
    if (value.size() >= 2 * open.size() && value.starts_with(open) && value.ends_with(close)) {
      return std::string(value.substr(open.size(), value.size() - 2 * open.size()));
    }
  }
  return std::string(value);
}

/// The value in its plain form, or nothing if the parameter cannot take it.
std::optional<std::string> checked_value(const Parameter& parameter, const std::string& value) {
  if (parameter.type == Parameter::Type::kText) return value;
  for (const std::string& choice : parameter.choices) {
    if (fold(choice) == fold(value)) return choice;
  }
  if (parameter.type == Parameter::Type::kChoice) return {};
  const bool comma = value.find(',') != std::string::npos;
  const Decimal number = read_decimal(value, comma ? DecimalMark::kUnknown : DecimalMark::kPoint);
  const auto real = static_cast<double>(number.value);
  if (number.status != Decimal::Status::kNumber || real < parameter.least || real > parameter.most) return {};
  if (parameter.type == Parameter::Type::kWhole && real != std::floor(real)) return {};
  return exact(real);
}

}  // namespace

std::vector<Setting> read_ini(std::string_view text, const std::string& source) {
  namespace po = boost::program_options;
  std::vector<Setting> settings;
  std::map<std::string, int> first_line;
  std::string section;
  std::istringstream lines{std::string(text)};
  int number = 0;
  // Boost does not report line numbers, so it gets one line at a time, under the heading that is in force.
  for (std::string raw; std::getline(lines, raw);) {
    const std::string place = fmt::format("{}, line {}", source, ++number);
    const std::string line(without_comment(raw));
    if (line.size() > 4096 || settings.size() > 10'000) refuse("{}: too long to be a config", place);
    if (line.starts_with('[') && line.ends_with(']')) {
      section = "[" + clean_key(line.substr(1, line.size() - 2)) + "]\n";
      continue;
    }
    try {
      std::istringstream stream(section + line);
      for (const auto& option : po::parse_config_file(stream, po::options_description(), true).options) {
        const std::string key = clean_key(option.string_key);
        const auto [first, fresh] = first_line.emplace(key, number);
        if (!fresh) refuse("{}: {} is already set on line {}", place, quote(key), first->second);
        settings.push_back({key, clean_value(option.value.at(0)), place});
      }
    } catch (const po::error&) {
      refuse("{}: {} is neither '[section]' nor 'key = value'", place, quote(line));
    }
  }
  return settings;
}

Setting read_setting(const std::string& argument) {
  const std::size_t equals = argument.find('=');
  if (equals == std::string::npos) refuse("--set {}: write it as SECTION.KEY=VALUE", quote(argument));
  return {clean_key(argument.substr(0, equals)), std::string(trim(argument.substr(equals + 1))), "--set"};
}

Config::Config(Parameters parameters) : parameters_(std::move(parameters)) {
  for (const Parameter& parameter : parameters_) values_[parameter.key] = parameter.fallback;
}

void Config::apply(const std::vector<Setting>& settings) {
  std::vector<std::string> errors;
  for (const Setting& setting : settings) {
    if (errors.size() == limits::kErrorsShown) break;
    const auto parameter = std::ranges::find(parameters_, setting.key, &Parameter::key);
    if (parameter == parameters_.end()) {
      const std::vector<std::string> keys = mapped(parameters_, &Parameter::key);
      errors.push_back(
          fmt::format("{}: unknown key {}{}", setting.place, quote(setting.key), suggest(setting.key, keys)));
    } else if (const auto value = checked_value(*parameter, setting.value)) {
      set(setting.key, *value);
    } else {
      errors.push_back(fmt::format("{}: {} is {}, and must be {}", setting.place, setting.key, quote(setting.value),
                                   parameter->range()));
    }
  }
  if (!errors.empty()) throw InputError(join(errors, "\n"));
}

void Config::set(const std::string& key, const std::string& value) {
  if (std::exchange(values_[key], value) == value) return;
  for (const Parameter& parameter : parameters_) {
    if (parameter.shorthand.key == key) values_[parameter.key] = parameter.shorthand.value == value ? "1" : "0";
  }
}

void Config::inherit(const Config& other) {
  for (const Parameter& parameter : parameters_) {
    const auto given = other.values_.find(parameter.key);
    if (given == other.values_.end()) continue;
    // The other config may have further choices, such as a program's own policies.
    if (parameter.type != Parameter::Type::kChoice || contains(parameter.choices, given->second)) {
      set(parameter.key, given->second);
    }
  }
}

const std::string& Config::text(const std::string& key) const {
  const auto value = values_.find(key);
  if (value == values_.end()) throw std::logic_error("the parameter " + key + " was never declared");
  return value->second;
}

double Config::real(const std::string& key) const { return std::strtod(text(key).c_str(), nullptr); }

}  // namespace takt
