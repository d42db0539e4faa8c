#include "problems/assignment/measures.hpp"

#include <algorithm>

namespace takt::assignment {
namespace {

double difficulty_of(const CrewModel::Mode& mode) { return mode.difficulty; }
double duration_of(const CrewModel::Mode& mode) { return static_cast<double>(mode.duration); }
using ModeAmount = double (*)(const CrewModel::Mode&);

/// The sum over the tasks of the most that any mode has.
double most_in_all(const CrewModel& model, ModeAmount amount) {
  double total = 0;
  for (int task = 0; task < model.size(); ++task) {
    total -= model.least(task, [&](const CrewModel::Mode& mode) { return -amount(mode); });
  }
  return total;
}

/// For each operator, a variable that equals the sum over their tasks.
std::vector<lcg::Term> totals_by_operator(lcg::CrewEncoding& encoding, ModeAmount amount) {
  const CrewModel& model = encoding.model();
  lcg::Solver& solver = encoding.solver();
  std::vector<lcg::Term> totals;
  std::vector<lcg::Summand> in_all;
  for (int person = 0; person < model.people(); ++person) {
    std::vector<lcg::Summand> parts;
    for (const lcg::Seats::Share& share : encoding.seats().shares(person)) {
      parts.push_back({std::llround(amount(share.mode)), lcg::Term::truth(share.literal)});
    }
    parts.push_back({-1, totals.emplace_back(solver.add_variable(0, std::llround(most_in_all(model, amount))))});
    in_all.push_back(parts.back());
    lcg::Sum::at_most(solver, parts, 0);
    for (lcg::Summand& part : parts) part.weight = -part.weight;
    lcg::Sum::at_most(solver, std::move(parts), 0);
  }
  // Implied, but it tells long before the crews are known that someone must do the work.
  lcg::Sum::at_most(solver, std::move(in_all), 0, encoding.tasks().choices([&](int index) {
    const CrewModel::Mode mode = model.mode(model.pooled.modes[index].task, model.pooled.modes[index].label);
    return std::llround(amount(mode)) * mode.crew;
  }));
  return totals;
}

bool is_in_range(const CrewModel& model, ModeAmount amount) {
  return most_in_all(model, amount) * model.people() * model.people() < lcg::kLargest;
}

/// A variable that is at least the sum of these, times a unit.
lcg::Measure sum_in_units(lcg::Solver& solver, const std::vector<lcg::Term>& terms, double unit) {
  lcg::RealSum sum;
  for (const lcg::Term term : terms) sum.parts.push_back({1, term});
  const lcg::Measure whole = measure_of(solver, sum);
  return {whole.term, [whole, unit](lcg::Value steps) { return whole.value(steps) * unit; }};
}

}  // namespace

std::optional<lcg::Measure> measure_sum_max(lcg::CrewEncoding& encoding) {
  const CrewModel& model = encoding.model();
  if (!is_in_range(model, difficulty_of)) return {};
  const std::vector<lcg::Term> loads = totals_by_operator(encoding, difficulty_of);
  std::vector<lcg::Term> largest;
  for (const std::vector<int>& team : model.teams) {
    largest.push_back(encoding.solver().add_variable(0, std::llround(most_in_all(model, difficulty_of))));
    for (const int person : team) encoding.tasks().lags().add_if(lcg::kTrue, loads[person], largest.back());
  }
  return sum_in_units(encoding.solver(), largest, model.difficulty_step);
}

std::optional<lcg::Measure> measure_mdi(lcg::CrewEncoding& encoding) {
  constexpr int kMostOperators = 64;
  const CrewModel& model = encoding.model();
  const double difficulty = most_in_all(model, difficulty_of);
  if (!is_in_range(model, difficulty_of) || model.people() > kMostOperators) return {};
  const std::vector<lcg::Term> loads = totals_by_operator(encoding, difficulty_of);
  std::vector<lcg::Term> differences;
  for (const std::vector<int>& team : model.teams) {
    for (std::size_t a = 0; a < team.size(); ++a) {
      for (std::size_t b = 0; b < a; ++b) {
        differences.push_back(encoding.solver().add_variable(0, std::llround(difficulty)));
        encoding.tasks().lags().add(loads[team[a]], -differences.back(), loads[team[b]]);
        encoding.tasks().lags().add(loads[team[b]], -differences.back(), loads[team[a]]);
      }
    }
  }
  return sum_in_units(encoding.solver(), differences, 1 / std::max(1.0, (model.people() - 1) * difficulty));
}

std::optional<lcg::Measure> measure_spread(lcg::CrewEncoding& encoding) {
  const CrewModel& model = encoding.model();
  if (!is_in_range(model, duration_of)) return {};
  const std::vector<lcg::Term> worked = totals_by_operator(encoding, duration_of);
  const auto new_time = [&] {
    return encoding.solver().add_variable(0, std::llround(most_in_all(model, duration_of)));
  };
  const lcg::Term most = new_time();
  const lcg::Term least = new_time();
  const lcg::Term spread = new_time();
  lcg::Lags& lags = encoding.tasks().lags();
  for (int person = 0; person < model.people(); ++person) {
    lags.add_if(lcg::kTrue, worked[person], most);
    lags.add_if(encoding.seats().works(person), least, worked[person]);
  }
  lags.add(most, -spread, least);
  return lcg::Measure{spread, [&model](lcg::Value ticks) { return model.grid.value(ticks); }};
}

lcg::Measure measure_cost(lcg::CrewEncoding& encoding) {
  const CrewModel& model = encoding.model();
  lcg::RealSum sum;
  for (int person = 0; person < model.people(); ++person) {
    const CrewModel::Person& own = model.staff[person];
    if (own.cost > 0) sum.parts.push_back({own.cost, lcg::Term::truth(encoding.seats().works(person))});
    if (own.rate == 0) continue;
    for (const lcg::Seats::Share& share : encoding.seats().shares(person)) {
      sum.parts.push_back({own.rate * duration_of(share.mode), lcg::Term::truth(share.literal)});
    }
  }
  return measure_of(encoding.solver(), sum);
}

}  // namespace takt::assignment
