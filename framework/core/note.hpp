#pragma once

#include <array>
#include <string>
#include <string_view>

namespace takt {

/// Something that a user must know to trust a result.
struct Note {
  /// From the least grave to the gravest.
  enum class Kind { kAssumed, kRounded, kIgnored, kWarning };
  static constexpr std::array<std::string_view, 4> kKindNames = {"assumed", "rounded", "ignored", "warning"};

  std::string_view kind_name() const { return kKindNames[static_cast<std::size_t>(kind)]; }

  Kind kind = Kind::kWarning;
  std::string text;
};

}  // namespace takt
