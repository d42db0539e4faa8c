#pragma once

#include "framework/schedule/encoding/encoding.hpp"
#include "framework/schedule/encoding/mode_prices.hpp"
#include "framework/schedule/schedule_criteria.hpp"

namespace takt::lcg {

/// The schedule representation's rules, with modes as in Schnell and Hartl (2016) and levels as in Kreter, Schutt,
/// Stuckey and Zimmermann (2018). No rule is left out, unless its numbers could overflow.
class ScheduleEncoding final : public Encoding {
 public:
  /// The model must outlive this.
  ScheduleEncoding(const ScheduleModel& model, const ScheduleCriteria& criteria, const ModePrices& prices,
                   const Scope& scope);

 private:
  void add_levels();
  Measure measure_cost();
  void add_surrogate(const std::vector<double>& weights, double allowance, Term term);

  void add_first_choices(const Draft* draft, Order& order) const override;
  void complete(Draft& draft) const override;

  const ScheduleModel& model_;
  /// By row and station. Empty for a row whose level is not chosen.
  std::vector<std::vector<Term>> levels_;
};

}  // namespace takt::lcg
