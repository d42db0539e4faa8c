#include "runners/campaign/campaign.hpp"

#include "framework/core/error.hpp"
#include "framework/core/input_files.hpp"
#include "framework/core/lists.hpp"
#include "framework/core/text.hpp"
#include "runners/builtin_preset.hpp"
#include "runners/compat/migrations.hpp"
#include "runners/earlier_files.hpp"
#include "runners/results/document.hpp"

namespace takt {
namespace {

/// What a config sets, so that a new comment or layout is no change. Refuses one that no problem could use.
std::string config_content(const Catalog& catalog, const std::string& config, const std::vector<std::string>& sets) {
  const bool file = std::filesystem::is_regular_file(config);
  std::vector<Setting> settings;
  if (file) settings = read_ini(read_input_text(config), config);
  for (const std::string& argument : sets) settings.push_back(read_setting(argument));
  std::map<std::string, std::string> values;
  for (const Setting& setting : settings) values[setting.key] = setting.value;
  std::erase_if(settings, [](const Setting& setting) { return setting.key.starts_with("instance."); });

  std::vector<std::string> presets = {"default", std::string(kBuiltinPreset)};
  std::string fault;
  bool usable = false;
  for (const auto& plugin : catalog.plugins()) {
    for (const Preset& preset : plugin->presets()) {
      presets.insert(presets.end(), {preset.name, plugin->name() + "/" + preset.name});
    }
    try {
      std::vector<Setting> current = settings;
      drop_retired_operators(current, catalog.operators(*plugin));
      catalog.default_config(*plugin).apply(current);
      usable = true;
    } catch (const InputError& error) {
      if (fault.empty() || std::string_view(error.what()).size() < fault.size()) fault = error.what();
    }
  }
  if (!usable) throw InputError(fault);
  if (!file && !contains(presets, fold(successor_of_preset(config)), fold)) {
    refuse("--config {}: neither a file nor a preset{}", quote(config), suggest(config, presets));
  }
  std::string content = file ? "" : fold(config) + "\n";
  for (const auto& [key, value] : values) content.append(key).append("=").append(value).append("\n");
  return content;
}

}  // namespace

Campaign::Campaign(const Catalog& catalog, std::vector<Variant> variants, std::vector<ListedInstance> instances,
                   std::vector<std::string> sets, std::int64_t seeds, SearchOptions options, Path folder)
    : catalog_(catalog),
      instances_(std::move(instances)),
      variants_(std::move(variants)),
      sets_(std::move(sets)),
      seeds_(seeds),
      options_(std::move(options)),
      folder_(std::move(folder)) {
  const Budget& budget = options_.budget;
  std::string effort =
      budget.timed() ? fmt::format("{} s, {} threads, {} starts", budget.seconds, options_.threads, options_.starts)
                     : fmt::format("{} iterations, {} starts", budget.iterations, options_.starts);
  if (budget.schedules >= 0) effort += fmt::format(", {} schedules", budget.schedules);
  for (const StoppingRule& rule : options_.stopping_rules) effort += ", " + rule.name;
  for (const auto& [name, config, without] : variants_) {
    const std::string ablated = without.empty() ? "" : ", without " + join(without, "+");
    config_digests_.push_back(text_digest(config_content(catalog, config, sets_).append(effort).append(ablated)));
    if (contains(config_names_, name)) {
      refuse("two configs are named {}; rename one, or give it as NAME=FILE, as the name is its folder's", quote(name));
    }
    config_names_.push_back(name);
  }
  for (const ListedInstance& instance : instances_) {
    try {
      instance_digests_.push_back(content_digest(instance.path));
    } catch (const std::runtime_error&) {
      instance_digests_.emplace_back("unreadable");  // Its runs will say why.
    }
  }
}

Campaign::Run Campaign::run(std::int64_t number) const {
  const auto instance = static_cast<int>(number / seeds_ / std::ssize(variants_));
  return {instances_[instance], instance, static_cast<int>(number / seeds_ % std::ssize(variants_)),
          options_.seed + number % seeds_};
}

Path Campaign::folder_of(std::int64_t number) const {
  const Run own = run(number);
  return folder_ / "runs" / own.instance.set / own.instance.name / config_names_[own.config] /
         fmt::format("seed-{}", own.seed);
}

std::string Campaign::fingerprint(const Run& run) const {
  const std::vector<std::string>& own = run.instance.settings.sets;
  return instance_digests_[run.instance_index] + "-" + config_digests_[run.config] +
         (own.empty() ? "" : "-" + text_digest(join(own, "\n")));
}

std::optional<json::value> Campaign::finished(std::int64_t number) const {
  const Path file = folder_of(number) / "result.json";
  if (!std::filesystem::exists(file)) return {};
  try {
    json::value document = parse_json(read_file(file), file.string());
    if (!has(document, "run") || !has(document, "goal") || !has(document, "solutions")) return {};
    const json::value& facts = document.at("run");
    if (text_at(facts, "finished") == "true" && text_at(facts, "fingerprint") == fingerprint(run(number))) {
      return document;
    }
  } catch (const InputError&) {
    return {};  // A damaged result is run again.
  }
  return {};
}

std::string Campaign::error_of(std::int64_t number) const {
  const Path file = folder_of(number) / "error.txt";
  return std::filesystem::exists(file) ? std::string(trim(read_file(file))) : "";
}

Campaign::Outcome Campaign::execute(std::int64_t number) const {
  const Run own = run(number);
  SearchOptions options = options_;
  options.budget.origin = Clock::now();
  options.seed = own.seed;
  try {
    Job job = own.instance.load(catalog_, variants_[own.config].config, sets_);
    variants_[own.config].apply_to(job);
    if (content_digest(own.instance.path) != instance_digests_[own.instance_index]) {
      refuse("{}: changed while the batch ran", own.instance.path.string());
    }
    Result result = solve(job, options);
    if (!result.run.at("finished").as_bool()) return {};
    result.run["fingerprint"] = fingerprint(own);
    return {to_text(to_document(std::move(result), *job.problem, job.config), 6) + "\n", ""};
  } catch (const std::exception& error) {
    return {"", error.what()};
  }
}

void Campaign::store(std::int64_t number, const Outcome& outcome) const {
  namespace fs = std::filesystem;
  if (outcome.result.empty() && outcome.error.empty()) return;
  const Path folder = folder_of(number);
  const bool fresh = fs::create_directories(folder);
  refuse_if_input(folder / "result.json");
  if (!fresh && fs::exists(folder / "result.json"))
    fs::rename(folder / "result.json", set_aside(folder / "result.json"));
  if (!outcome.error.empty()) return write_file(folder / "error.txt", outcome.error + "\n");
  write_file(folder / "result.json", outcome.result);
  if (!fresh) fs::remove(folder / "error.txt");
}

}  // namespace takt
