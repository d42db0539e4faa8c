#pragma once

#include <string>
#include <vector>

#include "framework/core/random.hpp"

extern "C" std::size_t LLVMFuzzerMutate(std::uint8_t* data, std::size_t size, std::size_t most);

namespace takt::fuzz {

/// Most changes to single bytes only make a file unreadable, so this mostly replaces a whole field with one of `values`
/// or with another field.
struct FieldMutator {
  std::size_t operator()(std::uint8_t* data, std::size_t size, std::size_t most, unsigned seed) const {
    Random random(seed);
    std::string text(reinterpret_cast<const char*>(data), size);
    if (size == 0 || text.starts_with("PK") || random.chance(0.3)) return LLVMFuzzerMutate(data, size, most);
    const auto any_field = [&] {
      const std::size_t first = text.find_last_of(openers, random.below(count_of(text))) + 1;
      return std::pair(first, std::min(text.find_first_of(closers, first), text.size()) - first);
    };
    const auto [first, length] = any_field();
    const auto [other, other_length] = any_field();
    text.replace(first, length,
                 random.chance(0.7) ? random.pick(values) : text.substr(other, random.chance(0.7) ? other_length : 0));
    return text.copy(reinterpret_cast<char*>(data), most);
  }

  /// What stands before a field, and what after it.
  std::string openers;
  std::string closers;
  std::vector<std::string> values;
};

}  // namespace takt::fuzz
