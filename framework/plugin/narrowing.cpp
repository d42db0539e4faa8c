#include "framework/plugin/narrowing.hpp"

#include "framework/search/director.hpp"

namespace takt {

Claims sort_claims(const Proof& searched, const std::optional<Narrowing>& narrowing, const Archive& archive,
                   const Goal& goal, const Config& config) {
  if (!narrowing) return {searched};
  const Director director(goal, Section(config, "search"));
  const bool is_complete =
      archive.empty() ? !narrowing->obstacles.empty() : director.is_settled(archive, Proofs(narrowing->bounds));
  Claims claims{{narrowing->bounds, is_complete, narrowing->obstacles}};
  if (!is_complete) claims.narrowed = NarrowedProof{searched, narrowing->scope};
  return claims;
}

}  // namespace takt
