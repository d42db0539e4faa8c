#include "runners/campaign/dispatch.hpp"

#include <mutex>
#include <set>
#include <thread>

#include <fmt/format.h>

#include "runners/campaign/finding.hpp"

namespace takt {
namespace {

/// The runs that are left, shared by the root's threads.
class RunQueue {
 public:
  RunQueue(const Campaign& campaign, const std::vector<std::int64_t>& runs) : campaign_(campaign), runs_(runs) {}

  /// The next run's number, or -1.
  std::int64_t take() {
    const std::size_t index = next_++;
    return index < runs_.size() && !stop_requested() ? runs_[index] : -1;
  }

  void store(std::int64_t number, const Campaign::Outcome& outcome) {
    try {
      campaign_.store(number, outcome);
      note_warnings(number, outcome.result);
    } catch (...) {
      // Results that cannot be stored are not worth computing.
      const std::scoped_lock lock(mutex_);
      failure_ = std::current_exception();
      stop_requested() = true;
    }
    ++done_;
    failed_ += outcome.error.empty() ? 0 : 1;
  }

  std::string progress() const {
    const double seconds = std::chrono::duration<double>(Clock::now() - began_).count();
    const std::size_t done = done_;
    const auto left = static_cast<long>(
        done == 0 ? 0 : seconds * static_cast<double>(runs_.size() - done) / static_cast<double>(done));
    return fmt::format(
        "{} of {} runs, {} failed, time left {}", done, runs_.size(), failed_.load(),
        done == 0 ? "not known yet" : fmt::format("{}:{:02}:{:02}", left / 3600, left / 60 % 60, left % 60));
  }

  /// The warnings that no earlier run has had.
  std::vector<std::string> take_new_warnings() {
    const std::scoped_lock lock(mutex_);
    return std::exchange(new_warnings_, {});
  }

  void rethrow() const {
    if (failure_) std::rethrow_exception(failure_);
  }

 private:
  void note_warnings(std::int64_t number, const std::string& result) {
    if (result.find("\"notes\"") == std::string::npos) return;
    const std::string& config = campaign_.config_names()[campaign_.run(number).config];
    const std::vector<std::string> warnings = warnings_in(parse_json(result, "a run's result"));
    const std::scoped_lock lock(mutex_);
    for (const std::string& warning : warnings) {
      if (told_.insert(warning).second) new_warnings_.push_back(fmt::format("with the config {}: {}", config, warning));
    }
  }

  const Campaign& campaign_;
  const std::vector<std::int64_t>& runs_;
  std::atomic<std::size_t> next_ = 0;
  std::atomic<std::size_t> done_ = 0;
  std::atomic<std::size_t> failed_ = 0;
  Clock::time_point began_ = Clock::now();
  std::mutex mutex_;
  std::exception_ptr failure_;
  std::set<std::string> told_;
  std::vector<std::string> new_warnings_;
};

// Between ranks, a run's number goes out, and its outcome comes back behind one of these letters.
constexpr char kResultMark = 'R';
constexpr char kErrorMark = 'E';

}  // namespace

void dispatch_runs(const Campaign& campaign, const std::vector<std::int64_t>& runs, int jobs, Cluster& cluster,
                   bool quiet) {
  RunQueue queue(campaign, runs);
  std::atomic<int> working = jobs + cluster.size() - 1;
  {
    std::vector<std::jthread> threads;
    threads.reserve(jobs);
    for (int job = 0; job < jobs; ++job) {
      threads.emplace_back([&] {
        for (std::int64_t number = queue.take(); number >= 0; number = queue.take()) {
          queue.store(number, campaign.execute(number));
        }
        --working;
      });
    }
    std::vector<std::int64_t> handed(cluster.size());
    const auto hand_out = [&](int rank) {
      cluster.send(rank, std::to_string(handed[rank] = queue.take()));
      if (handed[rank] < 0) --working;
    };
    for (int rank = 1; rank < cluster.size(); ++rank) hand_out(rank);
    ProgressLine line(quiet);
    while (working > 0) {
      if (const std::vector<std::string> warnings = queue.take_new_warnings(); !warnings.empty()) {
        line.clear();
        print_warnings(warnings);
      }
      if (line.is_due()) line.show(queue.progress());
      const auto message = cluster.poll();
      if (!message) {
        std::this_thread::sleep_for(std::chrono::milliseconds(cluster.size() > 1 ? 1 : 5));
        continue;
      }
      const std::int64_t number = handed[message->sender];
      hand_out(message->sender);
      const std::string text = message->text.substr(1);
      queue.store(number, message->text[0] == kErrorMark ? Campaign::Outcome{"", text} : Campaign::Outcome{text, ""});
    }
  }
  print_warnings(queue.take_new_warnings());
  cluster.finish();
  queue.rethrow();
}

void serve_runs(const Campaign& campaign, Cluster& cluster) {
  for (std::int64_t number = 0; (number = std::stoll(cluster.receive().text)) >= 0;) {
    const Campaign::Outcome outcome = campaign.execute(number);
    cluster.send(0, outcome.error.empty() ? kResultMark + outcome.result : kErrorMark + outcome.error);
  }
  cluster.finish();
}

}  // namespace takt
