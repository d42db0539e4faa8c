#include "problems/common/rules/allowances.hpp"

#include <fmt/format.h>

#include "framework/core/text.hpp"
#include "framework/io/tables/cell_text.hpp"

namespace takt {

void reject_setting(const Field& cell, const std::string& cause) {
  if (cell.is_override()) return cell.error(cause);
  cell.note(Note::Kind::kIgnored, "is ignored, as it " + cause);
}

bool looks_like_share(const std::string& text) {
  return text.find_first_not_of("0123456789.,% ") == std::string::npos &&
         (text.ends_with('%') || text == "1" || text.starts_with("0") || text.starts_with("."));
}

double read_variation(CleanTables& tables) {
  constexpr double kUsual = 0.1;
  const Field cell = tables.setting("variation");
  if (cell.empty() || looks_like_share(std::string(cell.text()))) return read_variation(cell, kUsual);
  reject_setting(cell, "must be a number from 0 to 1, or a percentage such as 20%");
  return kUsual;
}

double read_variation(const Field& cell, double fallback) {
  const double share = cell.number(fallback);
  if (share > 1) cell.error("is a share of the duration: write a number from 0 to 1, or a percentage such as 20%");
  return std::min(share, 1.0);
}

double read_share_of_time(const Field& cell) {
  if (cell.empty()) return 1;
  double share = rough_value(cell.text()) ? cell.number() : 0;
  // Nobody plans with more than all of the time, so 85 is 85%.
  if (share > 2) share /= 100;
  if (share > 0 && share <= 1) return share;
  reject_setting(cell, "must be a share above 0 and up to 1, or a percentage such as 85%");
  return 1;
}

Fixed take_margin(CleanTables& tables, const std::string& name, Fixed& deadline) {
  const Field cell = tables.setting("margin");
  if (cell.empty()) return 0;
  if (deadline >= kUnlimited || cell.text().find_first_of("0123456789") != 0) {
    reject_setting(cell, deadline >= kUnlimited ? "needs a " + name : "must be a time or a percentage");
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
    reject_setting(cell, "leaves no time of the " + name);
    return 0;
  }
  tables.note(Note::Kind::kAssumed, fmt::format("the {} counts as {}, which leaves the margin of {} free", name,
                                                show(to_double(deadline - margin)), show(to_double(margin))));
  deadline -= margin;
  return margin;
}

bool is_time_setting(const Field& cell) {
  if (cell.empty()) return false;
  if (cell.holds_date() || cell.text().find_first_of("0123456789.-") == 0) return true;
  reject_setting(cell, quote(cell.text()) + " is not a time");
  return false;
}

}  // namespace takt
