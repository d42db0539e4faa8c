#include "runners/planned_job.hpp"

#include "framework/core/encoding.hpp"
#include "framework/core/error.hpp"
#include "framework/core/lists.hpp"
#include "framework/core/text.hpp"
#include "problems/common/sheets/guesses.hpp"
#include "problems/common/sheets/planner_words.hpp"
#include "runners/results/plan_files.hpp"
#include "runners/results/remembered_settings.hpp"
#include "runners/results/shop_updates.hpp"

namespace takt {
namespace {

/// Whether the instance's own status date is after this one.
bool has_later_status_date(const Tables& tables, const std::string& source, const std::string& given) {
  Input settings(tables, source);
  settings.open_settings({});
  settings.try_words(planner_words());
  const std::string own(settings.setting("status_date").text());
  const TypedDate date = read_date(own, settings.survey().date_order());
  const TypedDate other = read_date(given);
  if (date.status == TypedDate::Status::kDate && other.status == TypedDate::Status::kDate)
    return date.moment > other.moment;
  return looks_like_number(own) && looks_like_number(given) && rough_value(own) > rough_value(given);
}

/// `updates.settings` count unless the user gives others.
Job load_with(const Catalog& catalog, const Arguments& arguments, const TableSource& source, ShopUpdates updates,
              std::function<Plan(const Job&)> read_start = {}) {
  const Path instance = arguments.operands[0];
  Overrides overrides = stated_overrides(arguments.text("config"), arguments.all("set"));
  std::erase_if(updates.settings, [&](const auto& own) { return overrides.contains(own.first); });
  overrides.insert(updates.settings.begin(), updates.settings.end());
  Tables tables = source(overrides);
  const auto now = updates.settings.find("status_date");
  const bool is_stale =
      now != updates.settings.end() && read_start && has_later_status_date(tables, instance.string(), now->second);
  if (is_stale) updates.settings.erase(now);
  std::vector<std::string> sets = as_sets(updates.settings);
  append(sets, arguments.all("set"));
  try {
    Job job = load_job(catalog, std::move(tables), instance.string(), arguments.text("config"), sets,
                       {std::move(updates.tables), std::move(read_start)});
    if (job.name.empty()) job.name = stem_of(instance);
    if (is_stale)
      job.input->note(Note::Kind::kAssumed,
                      "the instance has a later status_date than the start plan, so that one is now");
    return job;
  } catch (const InputError& error) {
    if (updates.places.empty()) throw;
    // To the instance, these are settings from the command line.
    std::string message = error.what();
    for (const auto& [key, value] : updates.settings) {
      const std::string given = "--set instance." + key + ":";
      for (std::size_t at = 0; updates.places.contains(key) && (at = message.find(given)) != std::string::npos;)
        message.replace(at, given.size(), updates.places.at(key) + ":");
    }
    refuse("{}", message);
  }
}

void tell_of_settings(const Job& job, const Overrides& settings, const Path& file) {
  std::vector<std::string> items;
  for (const auto& [key, value] : settings) {
    if (job.overrides.contains(key) && job.overrides.at(key) == value && !value.empty())
      items.push_back(key + " = " + printable(value));
  }
  if (!items.empty())
    job.input->note(Note::Kind::kAssumed, fmt::format("{} gives the settings {}", file.string(), join(items, ", ")));
}

Plan checked_start(const Job& job, Plan plan, const Path& file) {
  try {
    job.problem->check(plan);
  } catch (const InputError& error) {
    refuse("{}: {}", file.string(), error.what());
  }
  return plan;
}

Plan read_start(const Job& job, std::string_view bytes, const Path& file) {
  std::vector<Note> notes;
  std::vector<Plan> plans = read_plans_from(*job.problem, bytes, file.string(), *job.input, &notes);
  if (plans.empty()) refuse("{}: holds no plan to start from", file.string());
  if (plans.size() > 1) {
    notes.push_back({Note::Kind::kAssumed,
                     fmt::format("{}: of its {} plans, the first is the start", file.string(), plans.size())});
  }
  for (Note& note : notes) job.input->note(note.kind, std::move(note.text));
  return checked_start(job, std::move(plans[0]), file);
}

StartedJob load_way(const Catalog& catalog, const Arguments& arguments, const TableSource& source, const Path& file,
                    std::string_view bytes) {
  const std::string text = bytes.starts_with("PK") ? "" : decode_text(bytes, file.string());
  const json::value result = trim(text).starts_with('{') ? parse_json(text, file.string()) : json::value();
  if (!has(result, "recovery") || items_at(result.at("recovery"), "ways").empty())
    refuse("{}: has no ways to recover; --way needs the result.json of a replan that lists them", file.string());
  const json::value& recovery = result.at("recovery");
  const json::array& ways = array_at(recovery, "ways");
  const json::value& way = ways[arguments.whole("way", 1, 1, count_of(ways)) - 1];
  if (!has(way, "plan") || !way.at("plan").is_object() || !has(way, "settings") || !way.at("settings").is_object())
    refuse("{}: the way lacks its plan or its settings", file.string());
  ShopUpdates updates = read_shop_updates(bytes, file, arguments.operands[0]);
  updates.settings.clear();
  for (const auto& member : way.at("settings").as_object())
    updates.settings[std::string(member.key())] = as_text(member.value());
  std::function<Plan(const Job&)> earlier;
  if (has(recovery, "earlier")) {
    earlier = [&](const Job& job) {
      return by_its_dates(checked_start(job, {{"tasks", array_at(recovery, "earlier")}}, file), *job.input);
    };
  }
  StartedJob started{load_with(catalog, arguments, source, updates, earlier), way.at("plan").as_object()};
  tell_of_settings(started.job, updates.settings, file);
  const Verdict verdict = started.job.problem->check(checked_start(started.job, *started.way, file));
  if (verdict.broken_count > 0)
    refuse("{}: the way no longer fits the instance: {}; replan without --way", file.string(),
           join(verdict.broken, "; ", 3));
  return started;
}

}  // namespace

std::vector<Option> start_options() {
  return {
      {"start", "RESULT", "a plan to start from or to replan, whole or partial: result.json, plan.csv or plan.xlsx"},
      {"way", "N", "takes the way to recover with this number from the result of --start, as it is"}};
}

PlanFile read_plan_file(const Path& path) {
  const Path file = std::filesystem::is_directory(path) ? path / "result.json" : path;
  return {file, read_file(file)};
}

TableSource tables_on_disk(const Catalog& catalog, const Arguments& arguments) {
  return [&](const Overrides& overrides) { return read_instance_tables(catalog, arguments.operands[0], overrides); };
}

StartedJob load_started_job(const Catalog& catalog, const Arguments& arguments, const TableSource& source,
                            const std::optional<PlanFile>& start) {
  if (arguments.has("way") && !start) refuse("--way needs --start, with the result.json that lists the way");
  if (!start) return {load_with(catalog, arguments, source, {})};
  if (arguments.has("way")) return load_way(catalog, arguments, source, start->path, start->bytes);
  const ShopUpdates updates = read_shop_updates(start->bytes, start->path, arguments.operands[0]);
  Job job = load_with(catalog, arguments, source, updates,
                      [&](const Job& loaded) { return read_start(loaded, start->bytes, start->path); });
  tell_of_settings(job, updates.settings, start->path);
  return {std::move(job)};
}

Job load_as_planned(const Catalog& catalog, const Arguments& arguments, const TableSource& source,
                    const PlanFile& file) {
  const ShopUpdates now = read_shop_updates(file.bytes, file.path, arguments.operands[0]);
  const Overrides stated = stated_overrides(arguments.text("config"), arguments.all("set"));
  Overrides remembered = remembered_settings(file.bytes, file.path, arguments.operands[0]);
  std::erase_if(remembered,
                [&](const auto& own) { return stated.contains(own.first) || now.settings.contains(own.first); });
  const std::string made_with =
      "the plan was made with --set " + join(mapped(as_sets(remembered), shell_word), " --set ");
  const auto load = [&](const ShopUpdates& updates, const Note& note) {
    Job job = load_with(catalog, arguments, source, updates);
    if (!note.text.empty()) job.input->note(note.kind, note.text);
    tell_of_settings(job, now.settings, file.path);
    return job;
  };
  if (remembered.empty()) return load(now, {});
  try {
    ShopUpdates all = now;
    all.settings.merge(remembered);
    return load(all, {Note::Kind::kAssumed, made_with + ", and is checked so too"});
  } catch (const InputError&) {
    // The instance may have been converted or edited since.
    return load(now, {Note::Kind::kWarning, made_with + "; the instance cannot be read so, and is read without"});
  }
}

}  // namespace takt
