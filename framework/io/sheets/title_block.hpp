#pragma once

#include <string>
#include <vector>

#include "framework/io/sheets/header.hpp"

/// The settings that people put above a table's header: "Takt time: 60 s" in one cell, or a label with its value to
/// the right of it or below it.
namespace takt {

struct TitleSetting {
  /// The label as a key of the table `settings`, and the vocabulary's settings that it is a word for.
  std::string key;
  std::vector<std::string> meanings;
  Cell value;
  int line = 0;
  /// The cells that it was read from, each as its place among the records and its column.
  std::vector<std::pair<int, int>> cells;
};

std::vector<TitleSetting> find_title_settings(const Table& table, const HeaderPlace& header, const Vocabulary& words);

/// Takes the setting's cells out of the table, so that they are not reported as an unread title.
void remove_from_title(const TitleSetting& setting, Table& table);

/// Turns a label such as "Cycle time (h):" into a key of the table `settings`, and returns the unit in its bracket.
Unit make_setting_key(std::string& label);

}  // namespace takt
