#pragma once

#include <array>
#include <vector>

#include "framework/schedule/schedule_state.hpp"
#include "framework/search/operator.hpp"

namespace takt {

/// The base of the recombinations of activity lists. The child is the first parent with some stretches of its list in
/// the order of the second. Modes travel with their tasks, and each level comes from either parent. Both lists respect
/// the arcs, and so does the child.
///
/// The lists are in order of time, so a stretch of the list is a stretch of time. They run against the parents' own
/// direction, as in Debels and Vanhoucke (2007): parents that are justified to the left have a child that is justified
/// to the right, and so its first decoding is a pass of justification too. A child costs up to 1 + `passes` decodings,
/// and only one if it is far worse than all members. That cut-off is a guess.
class ListCrossover : public OperatorOn<ScheduleState> {
 public:
  static Parameters parameters();
  ListCrossover(ScheduleState& state, const Section& section);

  bool apply(Step& step) final;

 protected:
  /// A parent, with its tasks in the child's direction of time.
  struct Parent {
    const ScheduleSolution* solution = nullptr;
    std::vector<int> list;
    /// Only the starts count. They may be negative.
    std::vector<Span> times;
  };

  /// Fills the child's list, with `inherit` and `reorder`.
  virtual void cross(const Parent& first, const Parent& second, Random& random) = 0;
  /// Appends the parent's first tasks that the child lacks, until it has `length` tasks.
  void inherit(const Parent& parent, int length);
  /// Appends the tasks of the first parent's list up to the position `end`, in the order and modes of the second.
  void reorder(const Parent& first, const Parent& second, int end);

 private:
  enum class Mark : std::int16_t { kWaiting, kInStretch, kListed };

  void read(const Solution& solution, bool mirrored, Parent& parent, Random& random);
  void append_marked(const Parent& parent, Mark mark, int length);
  void mutate(Random& random);
  void choose_levels(Random& random);
  void mend_modes(Random& random);

  double mutation_ = section_.real("mutation");
  double mode_mutation_ = section_.real("mode_mutation");
  int passes_ = section_.whole("passes");
  double margin_ = section_.real("margin") * state_.model().mean_duration;

  /// For each direction, some random orders that respect the arcs. Tasks that start together keep one of these.
  std::array<std::vector<std::vector<int>>, 2> tie_orders_;
  ListSorter sorter_;
  std::array<Parent, 2> parents_;
  std::span<int> child_;
  int length_ = 0;
  std::vector<Mark> marks_;
  std::vector<int> modes_;
  std::vector<Amount> levels_;
};

}  // namespace takt
