#pragma once

#include <optional>
#include <string>
#include <vector>

#include "framework/search/engine.hpp"

namespace takt {

/// The mark of an instance that takt searches under stricter rules than the user gave, as when it fixes one sequence of
/// variants out of many. Every plan of the narrowed instance is a plan of the user's, but not the other way round. So
/// a proof that it has no plan, or no better one, says nothing about the user's instance.
struct Narrowing {
  /// The words that make such a proof true when they end its sentence: "in this sequence of the variants".
  std::string scope;
  /// Bounds that hold for the user's instance too, oriented so that less is better.
  Values bounds = all_of(-kInfinity);
  /// Why even the user's instance has no plan, if that is proved.
  std::vector<std::string> obstacles;
};

/// What is proved of an instance.
struct Proof {
  /// Oriented so that less is better.
  Values bounds = all_of(-kInfinity);
  /// True if the plans that were found are optimal, or are the whole front. If none was found, it means that there is
  /// no plan.
  bool is_complete = false;
  /// If there is no plan: the reasons.
  std::vector<std::string> reasons;
};

/// What is proved only of a narrowed instance.
struct NarrowedProof : Proof {
  /// As in the Narrowing. Whoever tells of this proof must add these words.
  std::string scope;
};

/// A search's proofs, sorted by what they are about.
struct Claims {
  /// About the user's instance. Only this may become a status, a bound, or an answer that is called proved.
  Proof outright;
  /// Present if the instance is narrowed and `outright` is not complete.
  std::optional<NarrowedProof> narrowed;
};

/// The only way from a search's proofs to a result or an answer. `searched` is what the analysis and the search have
/// proved of the instance as they saw it, and `archive` holds their plans.
Claims sort_claims(const Proof& searched, const std::optional<Narrowing>& narrowing, const Archive& archive,
                   const Goal& goal, const Config& config);

}  // namespace takt
