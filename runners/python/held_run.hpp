#pragma once

#include <atomic>
#include <functional>
#include <mutex>

#include "runners/answers.hpp"
#include "runners/python/held_instance.hpp"

namespace takt::python {

/// One search of an instance, as `takt solve` makes it, and then the job that its plans are shown with.
///
/// The answers and the files are made only when they are asked for, so the search keeps no time back for them. Calls
/// from several threads wait for each other, except `stop`.
class HeldRun {
 public:
  /// Is given each better plan's `seconds`, `iterations`, `schedules` and `objectives`.
  using Listener = std::function<void(const json::value&)>;

  /// Loads the job. The time limit counts from here.
  HeldRun(const HeldInstance& instance, const OptionValues& options, const std::optional<PlanFile>& start);

  /// Returns the result's document. The listener is called on this thread, between the search's rounds.
  json::value search(const Listener& listener);
  /// Ends the search with the best so far. Without a `reason` for the result's `stopped_by`, it counts as interrupted.
  void stop(const std::string& reason);
  /// In place of `search`: takes the document of a result that was found in another process.
  void adopt(json::value document);

  json::value plan_frame();
  json::value answers();
  std::string summary();
  std::string page();
  /// Returns the `names` of the files, and their `omissions`. It never replaces a file that the run has read.
  json::value write(const Path& folder);

 private:
  /// A copy of the options for what follows the search, with a clock that starts now.
  SearchOptions later_options() const;
  /// The document, to which the first call adds the answers.
  const json::value& answered();

  std::mutex mutex_;
  std::atomic<bool> stop_ = false;
  /// It is written once, before `stop_` is set.
  std::string stopped_by_;
  json::value document_;
  bool is_answered_ = false;
  Arguments arguments_;
  SearchOptions options_;
  StartedJob started_;
  std::vector<Path> inputs_;
  bool is_on_disk_;
  std::optional<Path> start_file_;
};

}  // namespace takt::python
