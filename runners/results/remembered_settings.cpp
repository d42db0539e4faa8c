#include "runners/results/remembered_settings.hpp"

#include "framework/core/encoding.hpp"
#include "framework/core/error.hpp"
#include "framework/core/limits.hpp"
#include "framework/core/text.hpp"
#include "framework/io/tables/workbook.hpp"

namespace takt {
namespace {

constexpr std::string_view kSettingLabel = "Made with the setting";

Overrides settings_in_workbook(const Tables& sheets) {
  Overrides settings;
  for (const Table& sheet : sheets) {
    for (const Record& row : sheet.records) {
      const std::size_t mark = row.text(1).find('=');
      if (sheet.name != "summary" || row.text(0) != kSettingLabel || mark == std::string_view::npos) continue;
      settings[std::string(trim(row.text(1).substr(0, mark)))] = trim(row.text(1).substr(mark + 1));
    }
  }
  return settings;
}

Overrides settings_of(std::string_view bytes, const Path& plan, const Path& instance) {
  if (bytes.starts_with("PK\x03\x04")) return settings_in_workbook(read_workbook(bytes, plan.string()));
  const std::string text = decode_text(bytes, plan.string());
  if (trim(text).starts_with('{')) return settings_in_result(parse_json(text, plan.string()));
  return settings_in_result(result_beside(plan, instance));
}

}  // namespace

json::value result_beside(const Path& plan, const Path& instance) {
  const Path beside = plan.parent_path() / "result.json";
  if (!std::filesystem::exists(plan) || !std::filesystem::is_regular_file(beside)) return {};
  try {
    json::value result = parse_json(read_file(beside), beside.string());
    const bool belongs =
        plan.filename() == "plan.csv" || (has(result, "instance") && text_at(result, "instance") == stem_of(instance));
    return belongs ? result : json::value();
  } catch (const InputError&) {
    // Another program's file may have this name.
    return {};
  }
}

Overrides settings_in_result(const json::value& document) {
  Overrides settings;
  if (!has(document, "run") || !has(document.at("run"), "settings")) return settings;
  if (const json::object* members = document.at("run").at("settings").if_object()) {
    for (const auto& member : *members) settings[std::string(member.key())] = as_text(member.value());
  }
  return settings;
}

void add_settings_rows(const json::value& document, Table& summary) {
  for (const auto& [key, value] : settings_in_result(document)) {
    const std::string text = fmt::format("{} = {}", key, value);
    if (text.size() <= limits::kCellBytes) summary.add({kSettingLabel, text});
  }
}

Overrides remembered_settings(std::string_view bytes, const Path& plan, const Path& instance) {
  try {
    return settings_of(bytes, plan, instance);
  } catch (const InputError&) {
    // Reading the plan itself reports the fault.
    return {};
  }
}

}  // namespace takt
