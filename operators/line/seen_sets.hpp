#pragma once

#include <span>
#include <vector>

#include <boost/version.hpp>
#if BOOST_VERSION >= 108100
#include <boost/unordered/unordered_flat_map.hpp>
#else
#include <unordered_map>
#endif

#include "framework/core/numbers.hpp"

namespace takt {

/// The memory of a station search: the least price at which each set of tasks has been reached.
///
/// Sets are found by a Zobrist (1970) hash. A hash alone can take a new set for an old one, which costs a heuristic
/// nothing and would make a proof false. So while a proof is possible the sets themselves are kept, at a bit a task,
/// and compared.
class SeenSets {
 public:
  void clear();

  /// Notes the price, unless the set has been reached as cheaply. Returns whether it did. `set` holds the set's bits,
  /// or is empty once the caller has given up on a proof.
  bool improve(std::uint64_t hash, std::span<const std::uint64_t> set, Amount price);
  Amount price_of(std::uint64_t hash) const {
    const auto entry = entries_.find(hash);
    return entry == entries_.end() ? 0 : entry->second.price;
  }
  void forget(std::uint64_t hash) { entries_.erase(hash); }
  /// Whether every set that was taken for an earlier one was compared with it, and is equal to it.
  bool is_certain() const { return certain_; }

 private:
  /// 128 MB. A search with more sets than that proves nothing.
  static constexpr std::size_t kMostWords = std::size_t{1} << 24;

  struct Entry {
    Amount price;
    std::size_t first_word;
  };

#if BOOST_VERSION >= 108100
  boost::unordered_flat_map<std::uint64_t, Entry> entries_;
#else
  std::unordered_map<std::uint64_t, Entry> entries_;
#endif
  std::vector<std::uint64_t> words_;
  bool certain_ = true;
};

}  // namespace takt
