#include <algorithm>
#include <set>

#include "framework/core/error.hpp"
#include "framework/core/input_files.hpp"
#include "framework/core/lists.hpp"
#include "framework/core/text.hpp"
#include "framework/search/operator_set.hpp"
#include "runners/campaign/campaign_summary.hpp"
#include "runners/campaign/dispatch.hpp"
#include "runners/campaign/parameter_space.hpp"
#include "runners/population_keys.hpp"

namespace takt {
namespace {

constexpr int kFewestRuns = 40;

/// Loads every instance, so that none fails in the race. Returns the config, and the keys that are of no use.
std::pair<Config, std::vector<std::string>> survey(const Catalog& catalog, const std::vector<ListedInstance>& instances,
                                                   const Arguments& arguments) {
  const Job first = instances[0].load(catalog, arguments.text("config"), arguments.all("set"));
  std::set<std::string> idle;
  for (const OperatorSpec& spec : first.operators) idle.insert("operator." + spec.name + ".");
  std::vector<std::string> without_effect = population_keys(first.operators);
  // With --only, the user may ask for keys of the annealing, and setting them then switches the population off.
  if (!arguments.has("only")) append(without_effect, annealing_keys(first.operators));
  for (const ListedInstance& instance : instances) {
    const Job job = instance.load(catalog, arguments.text("config"), arguments.all("set"));
    if (job.plugin != first.plugin) {
      refuse("{} is {} and {} is {}; tune one problem at a time", instances[0].name, first.plugin->name(),
             instance.name, job.plugin->name());
    }
    if (!job.problem->analyse(job.config, Budget{.seconds = 1}).obstacles.empty()) continue;
    const std::unique_ptr<State> state = job.problem->make_state(job.config);
    for (const OperatorSpec& spec : job.operators) {
      if (make_operator(spec, *state, job.config)) idle.erase("operator." + spec.name + ".");
    }
    const std::vector<std::string> own = keys_without_effect(job, *state);
    std::erase_if(without_effect, [&](const std::string& key) { return !contains(own, key); });
  }
  idle.insert(without_effect.begin(), without_effect.end());
  return {first.config, {idle.begin(), idle.end()}};
}

/// The config's differences from the default, and the instance overrides: all that a file needs to stand for it.
std::vector<Setting> base_settings(const Catalog& catalog, const ListedInstance& instance, const Arguments& arguments) {
  const Job job = instance.load(catalog, arguments.text("config"), arguments.all("set"));
  std::vector<Setting> settings;
  const Config standard = catalog.default_config(*job.plugin, job.problem->kind());
  for (const Parameter& parameter : job.config.parameters()) {
    if (job.config.text(parameter.key) != standard.text(parameter.key)) {
      settings.push_back({parameter.key, job.config.text(parameter.key), ""});
    }
  }
  for (const auto& [key, value] : job.overrides) {
    const auto sets_it = [name = "instance." + key](const std::string& set) { return read_setting(set).key == name; };
    if (std::ranges::none_of(instance.settings.sets, sets_it)) settings.push_back({"instance." + key, value, ""});
  }
  return settings;
}

/// `--set` reaches the race in its config file, which an instance's own settings would otherwise beat.
void drop_overridden(OwnSettings& settings, const std::vector<std::string>& sets) {
  for (const std::string& set : sets) {
    std::erase_if(settings.sets,
                  [&](const std::string& own) { return read_setting(own).key == read_setting(set).key; });
  }
}

/// Runs both configs on the instances that the race has not seen, and says how they compare.
std::string judge(const Catalog& catalog, const std::vector<ListedInstance>& held_out, const SearchOptions& options,
                  const Path& folder, int jobs, const Arguments& arguments) {
  const Campaign trial(catalog, held_out, {(folder / "race" / "base.ini").string(), (folder / "tuned.ini").string()},
                       {}, arguments.whole("seeds", 3, 1, 1000), options, folder / "held-out");
  std::vector<std::int64_t> runs(trial.size());
  std::iota(runs.begin(), runs.end(), 0);
  dispatch_runs(trial, runs, jobs, Cluster::join({folder.string()}), arguments.has("quiet"));
  return summarize_campaign(trial).text;
}

int run_tune(const Arguments& arguments, const Catalog& catalog) {
  if (!arguments.has("out")) refuse("tune needs --out DIR");
  catch_signals();
  const Path folder = arguments.text("out");
  if (std::filesystem::exists(folder / "tuned.ini")) {
    refuse("{}: already exists; choose another --out", (folder / "tuned.ini").string());
  }
  const SearchOptions options = read_search_options(arguments, 1, 1);
  const auto jobs =
      static_cast<int>(arguments.whole("jobs", std::max(1, available_cores() / options.threads), 1, 4096));
  const std::int64_t runs = arguments.whole("budget", 1000, kFewestRuns, 100'000'000);

  auto [training, warnings] = find_instances(catalog, arguments, folder);
  print_warnings(warnings);
  if (training.size() < 2) refuse("tune needs two instances or more, as some are held out from the race");
  for (ListedInstance& instance : training) drop_overridden(instance.settings, arguments.all("set"));
  const auto [config, idle] = survey(catalog, training, arguments);
  Random(options.seed).shuffle(training);
  const int held =
      std::clamp(static_cast<int>(std::lround(arguments.real("hold-out", 0.3, 0.01, 0.9) * count_of(training))), 1,
                 count_of(training) - 1);
  const std::vector<ListedInstance> held_out(training.end() - held, training.end());
  training.erase(training.end() - held, training.end());

  const auto fixed = mapped(arguments.all("set"), [](const std::string& text) { return read_setting(text).key; });
  const ParameterSpace space(config, arguments.all("only"), fixed, idle);
  if (space.size() == 0) refuse("there is nothing to tune: no tunable parameter is left");
  require_writable(folder / "race");
  std::vector<Setting> settings = base_settings(catalog, training[0], arguments);
  write_file(folder / "race" / "base.ini",
             "; What the race started from: the default preset, and these.\n" + to_ini(settings));
  if (!arguments.has("quiet")) {
    fmt::print(stderr, "racing {} parameters on {} instances in at most {} runs; follow {}\n", space.size(),
               training.size(), runs, (folder / "race" / "irace.log").string());
  }
  race(folder / "race", space, training, options, runs, jobs);

  append(settings, read_ini(read_file(folder / "race" / "winner.txt"), "winner.txt"));
  const std::string title =
      fmt::format("; Tuned by irace in at most {} runs on {} instances.\n", runs, training.size());
  write_file(folder / "tuned.ini", title + to_ini(settings));
  const std::string verdict =
      fmt::format("On the {} held-out instances, against base (the default preset with any --config and --set):\n\n{}",
                  held, judge(catalog, held_out, options, folder, jobs, arguments));
  std::string comment;
  for (const std::string& line : split(verdict, "\n")) comment += "; " + line + "\n";
  release_input(folder / "tuned.ini");
  write_file(folder / "tuned.ini", title + comment + to_ini(settings));
  fmt::print("{}Written to {}\n", verdict, printable((folder / "tuned.ini").string()));
  return stop_requested() ? kInterrupted : kSuccess;
}

}  // namespace

Command tune_command() {
  std::vector<Option> options = {
      {"out", "DIR", "the folder for tuned.ini and irace's files"},
      {"budget", "RUNS", "the most runs that irace may make (1000)"},
      {"hold-out", "SHARE", "the share of the instances kept for the final test (0.3)"},
      {"only", "PREFIX", "tunes only the keys that begin so, such as 'operator.'", Option::Kind::kRepeated},
      config_option(),
      settings_option(),
      {"set", "SECTION.KEY=VALUE", "fixes a key, which is then not tuned", Option::Kind::kRepeated},
      {"seed", "N", "the seed for irace and for the held-out instances (1)"},
      {"seeds", "N", "seeds on each held-out instance (3)"},
      {"jobs", "N", "runs at a time (as many as fill the cores)"},
      {"quiet", "", "shows no progress", Option::Kind::kSwitch}};
  append(options, budget_options());
  return {"tune", {"PATH..."}, "tunes the parameters with irace; by default 1 s a run", options, run_tune};
}

}  // namespace takt
