#include <algorithm>

#include "framework/core/error.hpp"
#include "framework/core/input_files.hpp"
#include "framework/core/lists.hpp"
#include "framework/core/text.hpp"
#include "runners/build_identity.hpp"
#include "runners/campaign/ablation.hpp"
#include "runners/campaign/campaign_summary.hpp"
#include "runners/campaign/dispatch.hpp"
#include "runners/campaign/finding.hpp"
#include "runners/earlier_files.hpp"

namespace takt {
namespace {

/// The shard's place counted from 0, and the number of shards.
std::pair<std::int64_t, std::int64_t> read_shard(const std::string& text) {
  const std::vector<std::string> parts = split(text, "/");
  const auto whole = [](const std::string& part) {
    return part.size() < 10 && part.find_first_not_of("0123456789") == std::string::npos;
  };
  if (parts.size() != 2 || !std::ranges::all_of(parts, whole) || std::stoll(parts[1]) < 1 ||
      std::stoll(parts[0]) > std::stoll(parts[1])) {
    refuse(
        "--shard is {}, and must be I/N with I from 1 to N (or from 0 to N-1); N counts all shards, also when only "
        "some are run again",
        quote(text));
  }
  // Shard N is shard 0, so that arrays counted from 0 and from 1 both cover every run once.
  return {std::stoll(parts[0]) % std::stoll(parts[1]), std::stoll(parts[1])};
}

/// All of the command that decides which runs there are, and where they go.
std::string work_of(const Arguments& arguments) {
  std::string work = join(arguments.operands, "\n");
  for (const auto& [option, values] : arguments.values) {
    if (option != "jobs" && option != "quiet") work += "\n--" + option + "\n" + join(values, "\n");
  }
  return work;
}

/// The shard's runs that are not finished. Tells the user what becomes of the results that the folder holds.
std::vector<std::int64_t> runs_to_do(const Campaign& campaign, std::int64_t shard, std::int64_t shards,
                                     const Arguments& arguments) {
  std::vector<std::int64_t> runs;
  std::int64_t finished = 0;
  std::int64_t outdated = 0;
  std::int64_t of_other_builds = 0;
  const bool reruns = arguments.has("rerun-other-builds");
  for (std::int64_t number = shard; number < campaign.size(); number += shards) {
    const std::optional<json::value> result = campaign.finished(number);
    const bool is_of_other_build = result && build_of(*result) != build_identity();
    of_other_builds += is_of_other_build ? 1 : 0;
    outdated += !result && std::filesystem::exists(campaign.folder_of(number) / "result.json") ? 1 : 0;
    if (!result || (is_of_other_build && reruns)) {
      runs.push_back(number);
    } else {
      ++finished;
    }
  }
  const auto runs_are = [](std::int64_t count) { return count == 1 ? "1 run is" : fmt::format("{} runs are", count); };
  if (finished > 0 && !arguments.has("quiet")) fmt::print(stderr, "{} finished already\n", runs_are(finished));
  if (outdated > 0) {
    print_warnings({runs_are(outdated) + " done again: unfinished, or with a changed instance, config or budget"});
  }
  if (of_other_builds > 0) {
    print_warnings({reruns ? runs_are(of_other_builds) + " done again: made by another build"
                           : other_build_warning(of_other_builds)});
  }
  return runs;
}

int run_batch(const Arguments& arguments, const Catalog& catalog) {
  if (!arguments.has("out")) refuse("batch needs --out DIR");
  catch_signals();
  Cluster& cluster = Cluster::join({work_of(arguments), arguments.has("shard")});
  const Path folder = arguments.text("out");
  const SearchOptions options = read_search_options(arguments, 1);
  const auto [shard, shards] = read_shard(arguments.text("shard", "1/1"));
  const auto jobs = static_cast<int>(
      arguments.whole("jobs", cluster.size() > 1 ? 1 : std::max(1, cluster.cores() / options.threads), 1, 4096));
  InstanceList found = find_instances(catalog, arguments, folder);
  if (cluster.is_root()) print_warnings(found.warnings);
  std::vector<Variant> variants = read_variants(arguments.all("config"));
  append(variants, ablations_of(variants[0], found.instances, catalog, arguments));
  if (stop_requested()) return kInterrupted;
  const Campaign campaign(catalog, std::move(variants), std::move(found.instances), arguments.all("set"),
                          arguments.whole("seeds", 1, 1, 1'000'000), options, folder);
  if (!cluster.is_root()) {
    serve_runs(campaign, cluster);
    return kSuccess;
  }
  for (const char* name : kSummaryFiles) refuse_if_input(folder / name);
  require_writable(folder);
  const std::vector<std::int64_t> runs = runs_to_do(campaign, shard, shards, arguments);
  keep_foreign_logs(folder);
  // From the first new result on, the last summary no longer tells what the folder holds.
  EarlierFiles earlier;
  for (const char* name : kSummaryFiles) earlier.move_aside(folder / name);
  dispatch_runs(campaign, runs, jobs, cluster, arguments.has("quiet"));

  const CampaignSummary summary = summarize_campaign(campaign);
  earlier.settle();
  fmt::print("{}Written to {}: {}\n", summary.text, printable(folder.string()), join(summary.files, ", "));
  if (stop_requested()) {
    fmt::print(stderr, "interrupted; the same command resumes\n");
    return kInterrupted;
  }
  return summary.failed > 0 ? kBadInput : summary.suspect > 0 ? kCheckFailed : kSuccess;
}

}  // namespace

Command batch_command() {
  std::vector<Option> options = {
      {"out", "DIR", "the batch's folder; the same command resumes in it"},
      {"config", "FILE|PRESET", "a config to run, which NAME= before it names; repeat it to compare several",
       Option::Kind::kRepeated},
      set_option(),
      {"seeds", "N", "how many seeds (1)"},
      {"seed", "N", "the first seed (1)"},
      {"bounds", "CSV", "a table of best known values (a bounds.csv beside the instances)"},
      settings_option(),
      {"shard", "I/N", "does only every Nth run, for job arrays"},
      {"rerun-other-builds", "", "repeats the runs that another build of the program has finished",
       Option::Kind::kSwitch},
      {"jobs", "N", "runs at a time (as many as fill the cores)"},
      {"quiet", "", "shows no progress", Option::Kind::kSwitch}};
  append(options, ablation_options());
  append(options, budget_options());
  return {"batch",
          {"PATH..."},
          "solves every instance with every config and seed; by default 10 s a run",
          options,
          run_batch};
}

}  // namespace takt
