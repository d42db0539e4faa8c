#include "framework/config/parameter.hpp"

#include <fmt/format.h>

#include "framework/core/text.hpp"

namespace takt {

Parameter Parameter::text(std::string key, std::string fallback, std::string meaning) {
  Parameter parameter;
  parameter.key = std::move(key);
  parameter.fallback = std::move(fallback);
  parameter.meaning = std::move(meaning);
  return parameter;
}

Parameter Parameter::real(std::string key, double fallback, double least, double most, std::string meaning) {
  Parameter parameter = text(std::move(key), exact(fallback), std::move(meaning));
  parameter.type = Type::kReal;
  parameter.least = least;
  parameter.most = most;
  return parameter;
}

Parameter Parameter::whole(std::string key, long fallback, long least, long most, std::string meaning) {
  Parameter parameter = real(std::move(key), static_cast<double>(fallback), static_cast<double>(least),
                             static_cast<double>(most), std::move(meaning));
  parameter.type = Type::kWhole;
  return parameter;
}

Parameter Parameter::choice(std::string key, std::vector<std::string> choices, std::string meaning) {
  Parameter parameter = text(std::move(key), choices.front(), std::move(meaning));
  parameter.type = Type::kChoice;
  parameter.choices = std::move(choices);
  return parameter;
}

Parameter Parameter::tuned(double low, double high) && {
  tunable = true;
  tune_low = low;
  tune_high = high;
  return std::move(*this);
}

std::string Parameter::range() const {
  if (type == Type::kText) return "text";
  if (type == Type::kChoice) return "one of " + join(choices, ", ");
  return fmt::format("a {}number from {} to {}", type == Type::kWhole ? "whole " : "", exact(least), exact(most));
}

void declare(Parameters& all, const std::string& section, Parameters own) {
  for (Parameter& parameter : own) {
    parameter.key = section + "." + parameter.key;
    all.push_back(std::move(parameter));
  }
}

}  // namespace takt
