#pragma once

#include <array>
#include <functional>
#include <memory>
#include <vector>

#include "framework/search/start.hpp"

/// What the starts of a run tell each other between rounds. None of it depends on the number of threads.
namespace takt {

using Starts = std::vector<std::unique_ptr<Start>>;
/// Calls a function for each number below a count, perhaps in parallel.
using ForEach = std::function<void(int count, const std::function<void(int)>&)>;

/// Brings the result up to date with the solutions, proofs and counts of all starts. They are merged in a tree whose
/// levels run in parallel, so the serial part is O(log starts).
void gather_findings(const Searchable& problem, const Starts& starts, const ForEach& for_each, SearchResult& result);

/// Carries members between the populations of the starts, as in an island model (Whitley, Rana and Heckendorn 1999).
/// In successive rounds, a start hears from the one that lies 1, 2, 4 ... places before it, so that news reaches all in
/// log2(starts) rounds. Each start writes only its own box, and boxes are read a round later, so no lock is needed.
class Migration {
 public:
  explicit Migration(int starts) : boxes_{Boxes(starts), Boxes(starts)} {}

  /// What arrives at a start in a round.
  std::vector<SolutionPtr> arrivals(int start, int round) const;
  void post(int start, int round, std::vector<SolutionPtr> emigrants) {
    boxes_[round % 2][start] = std::move(emigrants);
  }

  /// After a round: writes the bounds, the best solutions and the last start's emigrants to the next rank. What has
  /// come from the rank before goes into the result, and to the first start.
  void correspond(const SearchOptions& options, const Breedable& packer, int round, SearchResult& result);

 private:
  using Boxes = std::vector<std::vector<SolutionPtr>>;

  std::array<Boxes, 2> boxes_;
  std::vector<SolutionPtr> from_abroad_;
};

}  // namespace takt
