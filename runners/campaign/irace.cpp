#include <algorithm>
#include <csignal>

#include <fcntl.h>
#include <spawn.h>
#include <sys/wait.h>
#include <unistd.h>

#include "framework/core/embedded.hpp"
#include "framework/core/error.hpp"
#include "framework/core/text.hpp"
#include "runners/campaign/parameter_space.hpp"
#include "runners/command.hpp"

namespace takt {
namespace {

constexpr int kIraceMissing = 42;  // See race.R.

/// Runs Rscript in a folder, with its output in irace.log. No shell is involved.
int run_r(const Path& folder, std::vector<std::string> words) {
  words.insert(words.begin(), "Rscript");
  std::vector<char*> argv(words.size() + 1, nullptr);
  std::ranges::transform(words, argv.begin(), [](std::string& word) { return word.data(); });
  posix_spawn_file_actions_t actions;
  posix_spawn_file_actions_init(&actions);
  posix_spawn_file_actions_addchdir_np(&actions, folder.c_str());
  posix_spawn_file_actions_addopen(&actions, STDOUT_FILENO, "irace.log", O_WRONLY | O_CREAT | O_TRUNC, 0644);
  posix_spawn_file_actions_adddup2(&actions, STDOUT_FILENO, STDERR_FILENO);
  pid_t child = 0;
  const int error = posix_spawnp(&child, argv[0], &actions, nullptr, argv.data(), environ);
  posix_spawn_file_actions_destroy(&actions);
  if (error != 0) return kIraceMissing;
  int status = 0;
  while (waitpid(child, &status, WNOHANG) == 0) {
    if (stop_requested()) kill(child, SIGTERM);
    usleep(20'000);
  }
  return WIFEXITED(status) ? WEXITSTATUS(status) : kInterrupted;
}

/// The script that irace calls with a configuration's and an instance's numbers, a seed, a line of instances.txt and
/// the switches. The paths of instances stay inside it, quoted, so irace never handles them.
std::string target_runner(const std::vector<ListedInstance>& instances, const SearchOptions& options) {
  std::string script = "#!/bin/sh\nseed=$3\ncase $4 in\n";
  for (std::size_t i = 0; i < instances.size(); ++i) {
    script += fmt::format("  *instance-{}) shift 4; set -- {}", i, shell_word(instances[i].path.string()));
    for (const std::string& set : instances[i].settings.sets) script += " --set " + shell_word(set);
    script += " \"$@\" ;;\n";
  }
  const Budget& budget = options.budget;
  std::vector<std::string> limits;
  if (budget.timed()) limits.push_back("--time-limit " + exact(budget.seconds));
  if (budget.iterations >= 0) limits.push_back(fmt::format("--iterations {}", budget.iterations));
  if (budget.schedules >= 0) limits.push_back(fmt::format("--schedules {}", budget.schedules));
  for (const StoppingRule& rule : options.stopping_rules) limits.push_back(rule.arguments);
  return script + fmt::format(
                      "esac\nexec {} score --config base.ini --seed \"$seed\" --threads {} "
                      "--starts {} {} \"$@\"\n",
                      shell_word(std::filesystem::read_symlink("/proc/self/exe").string()), options.threads,
                      options.starts, join(limits, " "));
}

}  // namespace

void race(const Path& folder, const ParameterSpace& space, const std::vector<ListedInstance>& instances,
          const SearchOptions& options, std::int64_t runs, int jobs) {
  std::string names;
  for (std::size_t i = 0; i < instances.size(); ++i) names += fmt::format("instance-{}\n", i);
  write_file(folder / "instances.txt", names);
  write_file(folder / "parameters.txt", space.declaration());
  write_file(folder / "first.txt", space.first_configuration());
  write_file(folder / "race.R", embedded("runners/campaign/race.R"));
  write_file(folder / "target-runner", target_runner(instances, options));
  std::filesystem::permissions(folder / "target-runner", std::filesystem::perms::owner_exec,
                               std::filesystem::perm_options::add);
  const int status =
      run_r(folder, {"race.R", std::to_string(runs), std::to_string(jobs), std::to_string(options.seed % INT32_MAX)});
  if (status == kIraceMissing) {
    refuse(
        "takt tune needs R and irace. On Debian or Ubuntu: sudo apt-get install r-cran-irace. Elsewhere, in R: "
        "install.packages(\"irace\")");
  }
  if (status != 0) refuse("irace stopped before the end; see {}", (folder / "irace.log").string());
}

}  // namespace takt
