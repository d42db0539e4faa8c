#pragma once

#include <string>
#include <string_view>
#include <unordered_map>
#include <vector>

#include "framework/core/numbers.hpp"

namespace takt {

/// The identifiers of one kind, numbered from 0 in the order in which they were added.
class Names {
 public:
  /// `kind` is the word for one of them in messages, such as "task".
  explicit Names(std::string kind) : kind_(std::move(kind)) {}

  /// The name's number, adding it if it is new.
  int intern(std::string_view name) {
    const auto [entry, fresh] = index_.try_emplace(std::string(name), size());
    if (fresh) names_.emplace_back(name);
    return entry->second;
  }
  /// The name's number, or -1.
  int find(std::string_view name) const {
    const auto entry = index_.find(std::string(name));
    return entry == index_.end() ? -1 : entry->second;
  }
  int size() const { return count_of(names_); }
  const std::string& operator[](int index) const { return names_[index]; }
  const std::vector<std::string>& all() const { return names_; }
  const std::string& kind() const { return kind_; }

  /// The names that have these numbers.
  std::vector<std::string> of(const std::vector<int>& indices) const {
    std::vector<std::string> chosen;
    chosen.reserve(indices.size());
    for (const int index : indices) chosen.push_back(names_[index]);
    return chosen;
  }

 private:
  std::string kind_;
  std::vector<std::string> names_;
  std::unordered_map<std::string, int> index_;
};

}  // namespace takt
