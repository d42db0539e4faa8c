#pragma once

#include <span>
#include <vector>

#include "framework/exact/cells.hpp"
#include "framework/exact/trail.hpp"

namespace takt::lcg {

/// The given and the learnt clauses, each with two watched literals (Moskewicz et al. 2001). A rise of a bound costs
/// only the watches in the cells that it passes.
class Clauses final : public Cause {
 public:
  Clauses(Trail& trail, const Cells& cells) : trail_(trail), cells_(cells) {}

  /// Adds a clause of at least two literals, no two of them on the same view. The first two are watched. `glue` is the
  /// number of decision levels in a learnt clause, and 0 for a given one. Returns the note that `explain` needs for the
  /// clause's first literal.
  std::int64_t add(std::span<const Literal> literals, int glue);
  /// Call it after variables have been added.
  void make_room() { watches_.resize(cells_.count()); }
  /// Returns false on a conflict.
  bool propagate(Literal risen, Value before);
  void explain(Literal needed, std::int64_t note, int position, std::vector<Literal>& reason) override;

  int learnt() const { return learnt_; }
  /// Drops the clauses that always hold, and the half of the learnt ones that was used longest ago. Call it only at
  /// decision level 0.
  void forget();

 private:
  struct Watch {
    /// The watched literal's negation.
    Literal trigger;
    /// Another literal of the clause. While it holds, the clause need not be read.
    Literal blocker;
    int start;
  };

  struct Record {
    int start, glue;
    std::int64_t last_use;
  };

  void watch(Literal literal, Literal other, int start) {
    watches_[cells_.of(~literal)].push_back({~literal, other, start});
  }
  /// A clause is stored after a header, whose view is its size and whose value is its place among the records.
  std::span<Literal> at(std::int64_t start) {
    return {store_.data() + start + 1, static_cast<std::size_t>(store_[start].view())};
  }

  Trail& trail_;
  const Cells& cells_;
  std::vector<Literal> store_;
  std::vector<Record> records_;
  std::vector<std::vector<Watch>> watches_;
  int learnt_ = 0;
  std::int64_t uses_ = 0;
};

}  // namespace takt::lcg
