#include "problems/common/answers/allowances.hpp"

#include <fmt/format.h>

#include "framework/core/text.hpp"

namespace takt {

double read_variation(const Field& cell, double fallback) {
  const double share = cell.number(fallback);
  if (share > 1) cell.error("is a share of the duration: write a number from 0 to 1, or a percentage such as 20%");
  return std::min(share, 1.0);
}

Fixed take_margin(Input& input, const std::string& name, Fixed& deadline) {
  const Field cell = input.setting("margin");
  if (cell.empty()) return 0;
  if (deadline >= kUnlimited) {
    cell.error("needs a " + name);
    return 0;
  }
  if (cell.shown() == Unit::kShare) cell.rewrite(show(100 * cell.number()) + "%");
  const std::string_view text = cell.text();
  const Fixed margin =
      text.ends_with('%')
          ? static_cast<Fixed>(std::min<Wide>(
                deadline, Wide{deadline} * cell.amount_in(trim(text.substr(0, text.size() - 1))) / (100 * kFixedOne)))
          : cell.time();
  if (margin >= deadline) {
    cell.error("leaves no time of the " + name);
    return 0;
  }
  input.note(Note::Kind::kAssumed, fmt::format("the {} counts as {}, which leaves the margin of {} free", name,
                                               show(to_double(deadline - margin)), show(to_double(margin))));
  deadline -= margin;
  return margin;
}

}  // namespace takt
