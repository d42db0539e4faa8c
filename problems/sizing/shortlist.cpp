#include "problems/sizing/shortlist.hpp"

#include <algorithm>
#include <cmath>

#include "framework/core/error.hpp"
#include "framework/core/text.hpp"
#include "problems/sizing/cyclic_orders.hpp"
#include "problems/sizing/sequence_measures.hpp"

namespace takt::sizing {

Shortlist::Shortlist(const Line& line, int length) : variants_(&line.instance().variants) {
  constexpr double kMostSteps = 1e8;
  const CyclicOrders orders(line.instance().sequence, variants_->size());
  if (!orders.fits(kMostSteps)) {
    refuse("sizing.sequence = shortlist: these shares have too many orders to list, about 10^{:.0f}; use search",
           orders.magnitude());
  }
  const TaktSums work = TaktSums::of_work(line);
  const TaktSums teams = TaktSums::of_own_teams(line);
  const auto rank = [](const Entry& entry) {
    return std::tuple(crew_level(entry.work), entry.unevenness, entry.upper);
  };
  int least_upper = INT32_MAX;
  orders.for_each([&](const std::vector<int>& order) {
    ++orders_;
    Entry entry{order, std::ranges::max(work.by_takt(order)), static_cast<int>(std::ranges::max(teams.by_takt(order))),
                unevenness(order, variants_->size())};
    least_upper = std::min(least_upper, entry.upper);
    const auto place = std::ranges::upper_bound(entries_, rank(entry), {}, rank);
    entries_.insert(place, std::move(entry));
    if (count_of(entries_) > length) entries_.pop_back();
  });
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
