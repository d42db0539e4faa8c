#pragma once

#include <map>
#include <string>
#include <string_view>
#include <vector>

#include "framework/config/parameter.hpp"

namespace takt {

/// One "key = value" and where it was given.
struct Setting {
  std::string key;
  std::string value;
  std::string place;
};

/// The settings of an INI file's decoded text, with keys as "section.key".
std::vector<Setting> read_ini(std::string_view text, const std::string& source);

/// Parses the argument of `--set`, which is SECTION.KEY=VALUE.
Setting read_setting(const std::string& argument);

/// The value of every declared parameter.
class Config {
 public:
  explicit Config(Parameters parameters);

  /// Later settings beat earlier ones. Throws an InputError that lists every unknown key and bad value.
  void apply(const std::vector<Setting>& settings);

  /// For every key that both configs declare, takes the other config's value, unless that is a choice which this one
  /// lacks.
  void inherit(const Config& other);

  const std::string& text(const std::string& key) const;
  double real(const std::string& key) const;
  int whole(const std::string& key) const { return static_cast<int>(real(key)); }
  const Parameters& parameters() const { return parameters_; }

 private:
  void set(const std::string& key, const std::string& value);

  Parameters parameters_;
  std::map<std::string, std::string> values_;
};

/// The parameters of one section, by their short keys.
class Section {
 public:
  Section(const Config& config, const std::string& name) : config_(&config), prefix_(name + ".") {}
  const std::string& text(const std::string& key) const { return config_->text(prefix_ + key); }
  double real(const std::string& key) const { return config_->real(prefix_ + key); }
  int whole(const std::string& key) const { return config_->whole(prefix_ + key); }
  /// The whole config, for reading the keys of other sections.
  const Config& config() const { return *config_; }

 private:
  const Config* config_;
  std::string prefix_;
};

}  // namespace takt
