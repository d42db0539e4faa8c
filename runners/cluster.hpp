#pragma once

#include <optional>
#include <string>
#include <vector>

#include "framework/search/engine.hpp"

namespace takt {

/// The processes that mpirun or srun started together for the same work; or this one alone. Only the main thread
/// may use it.
class Cluster {
 public:
  struct Message {
    int sender = 0;
    std::string text;
  };

  struct Purpose {
    /// A description of the work. Ranks cooperate only if theirs are equal.
    std::string work;
    /// True if the work has been divided already, as in a job array, so that MPI is not needed.
    bool is_shard = false;
  };

  /// Starts MPI if the environment says that there are several ranks. Only the first call's purpose counts.
  static Cluster& join(const Purpose& purpose);
  /// Ends MPI if it was started. A rank that has failed takes the others with it, as they would wait for ever.
  static void shut_down(int status);

  int rank() const { return rank_; }
  int size() const { return size_; }
  bool is_root() const { return rank_ == 0; }
  /// The cores that this process may use, less those that other ranks on its machine share with it.
  int cores() const { return cores_; }

  void send(int receiver, const std::string& text) const;
  /// A message that has arrived, if there is one.
  std::optional<Message> poll() const;
  /// Waits for a message without keeping a core busy.
  Message receive() const;

  /// The ranks form a ring. This sends a letter to the next, and returns those that have come from the one before.
  /// `in_step` waits for exactly one, unless that rank has ended, so that a counted run repeats. Otherwise nothing
  /// waits, and the letter is dropped if the last has not been read.
  std::vector<Letter> pass_on(const Letter& letter, bool in_step);

  /// Whether another rank has called `gather` with `stop_others`.
  bool hears_stop();
  /// Every rank calls this once. The root gets the texts of the others, in order of rank.
  std::vector<std::string> gather(const std::string& text, bool stop_others);
  /// Says that all ranks have reached their normal end, whatever their status.
  void finish() { finished_ = true; }

 private:
  explicit Cluster(const Purpose& purpose);
  std::optional<Letter> poll_letter();

  int rank_ = 0;
  int size_ = 1;
  int cores_ = 1;
  bool started_ = false;
  bool finished_ = false;
  int farewells_ = 0;
  bool stop_ = false;
  /// True once the rank before this one has sent its last letter, which is empty.
  bool ring_is_closed_ = false;
};

}  // namespace takt
