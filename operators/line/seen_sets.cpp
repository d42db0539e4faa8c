#include "operators/line/seen_sets.hpp"

#include <algorithm>

#include "framework/core/lists.hpp"

namespace takt {

void SeenSets::clear() {
  // Clearing costs as much as the table has ever held.
  if (entries_.bucket_count() > 64 * entries_.size() + 4096) entries_ = {};
  entries_.clear();
  words_.clear();
  certain_ = true;
}

bool SeenSets::improve(std::uint64_t hash, std::span<const std::uint64_t> set, Amount price) {
  certain_ &= !set.empty() && words_.size() + set.size() <= kMostWords;
  const auto [entry, fresh] = entries_.try_emplace(hash, Entry{price, words_.size()});
  if (fresh) {
    if (certain_) append(words_, set);
    return true;
  }
  certain_ = certain_ && std::ranges::equal(set, std::span(words_).subspan(entry->second.first_word, set.size()));
  if (entry->second.price <= price) return false;
  entry->second.price = price;
  return true;
}

}  // namespace takt
