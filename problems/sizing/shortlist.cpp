#include "problems/sizing/shortlist.hpp"

#include <algorithm>
#include <cmath>

#include "framework/core/error.hpp"
#include "framework/core/text.hpp"
#include "problems/sizing/sequence_measures.hpp"

namespace takt::sizing {
namespace {

/// The orders to try, times the square of their length.
constexpr double kMostShortlistSteps = 1e8;

/// Sorted, but with one of the rarest variant in front.
std::vector<int> first_order(std::vector<int> order, int variants) {
  std::vector<int> counts(variants);
  for (const int variant : order) ++counts[variant];
  std::ranges::sort(order);
  const auto rarest = std::ranges::min_element(order, {}, [&](int variant) { return counts[variant]; });
  std::rotate(order.begin(), rarest, rarest + 1);
  --counts[order[0]];
  double orders = std::lgamma(count_of(order));
  for (const int count : counts) orders -= std::lgamma(count + 1);
  if (orders + 2 * std::log(count_of(order)) > std::log(kMostShortlistSteps)) {
    refuse("sizing.sequence = shortlist: these shares have too many orders to list, about 10^{:.0f}; use search",
           orders / std::log(10));
  }
  return order;
}

/// Whether no rotation that begins with the same variant comes before it.
bool is_first_rotation(const std::vector<int>& order) {
  std::vector<int> turned;
  for (auto from = order.begin() + 1; from != order.end(); ++from) {
    if (*from != order[0]) continue;
    turned.resize(order.size());
    std::rotate_copy(order.begin(), from, order.end(), turned.begin());
    if (turned < order) return false;
  }
  return true;
}

}  // namespace

Shortlist::Shortlist(const Line& line, int length) : variants_(&line.instance().variants) {
  const TaktSums work = TaktSums::of_work(line);
  const TaktSums teams = TaktSums::of_own_teams(line);
  const auto rank = [](const Entry& entry) {
    return std::tuple(crew_level(entry.work), entry.unevenness, entry.upper);
  };
  int least_upper = INT32_MAX;
  std::vector<int> order = first_order(line.instance().sequence, variants_->size());
  do {
    if (!is_first_rotation(order)) continue;
    ++orders_;
    Entry entry{order, std::ranges::max(work.by_takt(order)), static_cast<int>(std::ranges::max(teams.by_takt(order))),
                unevenness(order, variants_->size())};
    least_upper = std::min(least_upper, entry.upper);
    const auto place = std::ranges::upper_bound(entries_, rank(entry), {}, rank);
    entries_.insert(place, std::move(entry));
    if (count_of(entries_) > length) entries_.pop_back();
  } while (std::next_permutation(order.begin() + 1, order.end()));
  std::erase_if(entries_, [&](const Entry& entry) { return workers_for(entry.work) > least_upper; });
}

Table Shortlist::to_table() const {
  Table table(fmt::format("Shortlist of the {}; the first is solved", counted(orders_, "sequence")),
              {"work", "at least", "at most", "unevenness", "sequence"});
  for (const Entry& entry : entries_) {
    table.add({std::round(100 * entry.work) / 100, workers_for(entry.work), entry.upper, entry.unevenness,
               join(variants_->of(entry.order), " ")});
  }
  return table;
}

json::object Shortlist::to_json() const {
  json::array entries;
  for (const Entry& entry : entries_) {
    entries.push_back({{"sequence", to_array(variants_->of(entry.order))},
                       {"lower", workers_for(entry.work)},
                       {"upper", entry.upper},
                       {"unevenness", entry.unevenness}});
  }
  return {{"of", orders_}, {"sequences", std::move(entries)}};
}

}  // namespace takt::sizing
