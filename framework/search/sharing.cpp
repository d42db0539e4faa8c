#include "framework/search/sharing.hpp"

#include <bit>

#include "framework/core/lists.hpp"

namespace takt {
namespace {

/// What some starts have found, and their work so far.
struct Tally {
  /// The counts of an entry are those that its finder has made since.
  std::vector<Archive::Entry> entries;
  Proofs proofs;
  Start::Closest closest;
  std::int64_t iterations = 0;
  double schedules = 0;
  std::vector<OperatorRecord> operators;
};

Tally tally_of(const Start& start, std::size_t operators) {
  Tally own{start.archive().entries(), start.proofs(),    start.closest(),
            start.iterations(),        start.schedules(), std::vector<OperatorRecord>(operators)};
  for (Archive::Entry& entry : own.entries) {
    entry.iterations = std::max<std::int64_t>(0, own.iterations - entry.iterations);
    entry.schedules = std::max(0.0, own.schedules - entry.schedules);
  }
  start.add_records(own.operators);
  return own;
}

Tally sum_of(std::span<const Tally> group) {
  Tally sum = group[0];
  for (const Tally& other : group.subspan(1)) {
    append(sum.entries, other.entries);
    sum.proofs.merge(other.proofs);
    if (other.closest.violation < sum.closest.violation) sum.closest = other.closest;
    sum.iterations += other.iterations;
    sum.schedules += other.schedules;
    for (std::size_t index = 0; index < sum.operators.size(); ++index) sum.operators[index] += other.operators[index];
  }
  return sum;
}

/// Offers an entry to an archive, with the better of each part if solutions have parts.
bool add_combined(const Searchable& problem, Archive::Entry& entry, Archive& archive) {
  if (!archive.empty() && entry.solution != archive.entries()[0].solution) {
    if (SolutionPtr both = problem.combine(archive[0], *entry.solution)) entry.solution = std::move(both);
  }
  return archive.add(entry);
}

void add_to_result(const Searchable& problem, Archive::Entry entry, SearchResult& result) {
  const TracePoint last = result.trace.empty() ? TracePoint() : result.trace.back();
  entry.iterations = std::max(entry.iterations, last.iterations);
  entry.schedules = std::max(entry.schedules, last.schedules);
  if (!add_combined(problem, entry, result.archive)) return;
  result.trace.push_back({entry.found_at, entry.solution->values, entry.iterations, entry.schedules});
}

void write_values(const Values& values, Letter& letter) {
  for (const double value : values) letter.push_back(std::bit_cast<std::int64_t>(value));
}

Values read_values(std::span<const std::int64_t>& rest) {
  Values values{};
  std::ranges::transform(rest.first(values.size()), values.begin(),
                         [](auto bits) { return std::bit_cast<double>(bits); });
  rest = rest.subspan(values.size());
  return values;
}

/// A count, and then for each solution its values, the count of its numbers, and those numbers.
void write_solutions(const std::vector<SolutionPtr>& solutions, const Breedable& packer, Letter& letter) {
  letter.push_back(count_of(solutions));
  for (const SolutionPtr& solution : solutions) {
    const std::vector<std::int64_t> numbers = packer.pack(*solution);
    write_values(solution->values, letter);
    letter.push_back(count_of(numbers));
    append(letter, numbers);
  }
}

std::vector<SolutionPtr> read_solutions(std::span<const std::int64_t>& rest, const Breedable& packer) {
  const auto next = [&] { return std::exchange(rest, rest.subspan(1))[0]; };
  std::vector<SolutionPtr> solutions;
  for (std::int64_t left = next(); left > 0; --left) {
    const Values values = read_values(rest);
    const std::int64_t count = next();
    if (const std::shared_ptr<Solution> solution = count > 0 ? packer.unpack(rest.first(count)) : nullptr) {
      solution->values = values;
      solutions.push_back(solution);
    }
    rest = rest.subspan(count);
  }
  return solutions;
}

}  // namespace

void gather_findings(const Searchable& problem, const Starts& starts, const ForEach& for_each, SearchResult& result) {
  constexpr int kGroup = 8;
  std::vector<Tally> level(starts.size());
  const auto read = [&](int index) { level[index] = tally_of(*starts[index], result.operators.size()); };
  if (count_of(starts) > kGroup) {
    for_each(count_of(starts), read);
  } else {
    std::ranges::for_each(numbers_below(starts.size()), read);
  }
  while (count_of(level) > kGroup) {
    std::vector<Tally> above(ceil_div(count_of(level), kGroup));
    for_each(count_of(above), [&](int index) {
      const auto rest = std::span(level).subspan(static_cast<std::size_t>(index) * kGroup);
      Tally sum = sum_of(rest.first(std::min(kGroup, count_of(rest))));
      Archive best(problem.goal());
      for (Archive::Entry& entry : sum.entries) add_combined(problem, entry, best);
      sum.entries = best.entries();
      above[index] = std::move(sum);
    });
    level = std::move(above);
  }

  Tally all = sum_of(level);
  result.proofs.merge(all.proofs);
  result.iterations = all.iterations;
  result.schedules = all.schedules;
  if (all.closest.solution) result.closest = all.closest.solution;
  for (std::size_t index = 0; index < all.operators.size(); ++index) {
    result.operators[index] = OperatorRecord{result.operators[index].name} += all.operators[index];
  }
  for (Archive::Entry& entry : all.entries) {
    entry.iterations = all.iterations - entry.iterations;
    entry.schedules = all.schedules - entry.schedules;
    add_to_result(problem, entry, result);
  }
}

std::vector<SolutionPtr> Migration::arrivals(int start, int round) const {
  const Boxes& posted = boxes_[(round + 1) % 2];
  std::vector<SolutionPtr> all = start == 0 ? from_abroad_ : std::vector<SolutionPtr>();
  if (posted.size() > 1) {
    const int places = 1 << (round % static_cast<int>(std::bit_width(posted.size() - 1)));
    append(all, posted[(start + count_of(posted) - places) % count_of(posted)]);
  }
  return all;
}

void Migration::correspond(const SearchOptions& options, const Breedable& packer, int round, SearchResult& result) {
  // A large front goes a few points at a time.
  constexpr int kMostPoints = 4;
  std::vector<SolutionPtr> best;
  for (int k = 0; k < std::min(kMostPoints, result.archive.size()); ++k) {
    best.push_back(result.archive.entries()[(std::int64_t{round} * kMostPoints + k) % result.archive.size()].solution);
  }
  Letter own;
  write_values(result.proofs.bounds(), own);
  write_solutions(best, packer, own);
  write_solutions(boxes_[round % 2].back(), packer, own);

  from_abroad_.clear();
  for (const Letter& letter : options.exchange(own)) {
    std::span<const std::int64_t> rest = letter;
    const Values bounds = read_values(rest);
    for (int k = 0; k < kMostObjectives; ++k) {
      Aim below_bound{k};
      below_bound.below[k] = bounds[k];
      result.proofs.add(below_bound);
    }
    for (const SolutionPtr& solution : read_solutions(rest, packer)) {
      const Archive::Entry entry{solution, options.budget.elapsed(), result.iterations, result.schedules};
      if (result.archive.add(entry)) {
        result.trace.push_back({entry.found_at, solution->values, entry.iterations, entry.schedules});
      }
    }
    append(from_abroad_, read_solutions(rest, packer));
  }
}

}  // namespace takt
