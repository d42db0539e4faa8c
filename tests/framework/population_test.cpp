#include <set>

#include "framework/core/lists.hpp"
#include "framework/search/sharing.hpp"
#include "tests/support/catch.hpp"

namespace takt::test {
namespace {

/// A member that lies at a point on a line.
Population::Member member_at(int place, double energy, int side = 0) {
  return {std::make_shared<Solution>(), {.amounts = {as_trait(place)}, .side = side}, energy};
}

std::vector<int> places_of(const std::vector<Population::Member>& members) {
  return mapped(members, [](const Population::Member& member) { return int{member.traits.amounts[0]}; });
}

TEST_CASE("The distance adds the differences in amounts, and a fixed step for each other label") {
  CHECK(distance({{0, 7, 3}, {1, 2, 3}, 10}, {{4, 2, 3}, {1, 0, 9}, 10}) == 4 + 5 + 2 * 10);
  const Traits high{.amounts = std::vector<std::int16_t>(100'000, INT16_MAX)};
  const Traits low{.amounts = std::vector<std::int16_t>(100'000, 0)};
  CHECK(distance(low, high) == std::int64_t{INT16_MAX} * 100'000);
  CHECK(distance(high, low) == distance(low, high));
}

TEST_CASE("Survivors keep the radius from better ones, and crowded members only fill places that are left") {
  const auto survivors = [](int capacity, int radius) {
    Population population;
    for (const auto& [place, energy] : {std::pair{10, 1}, {11, 2}, {12, 3}, {20, 4}, {30, 5}}) {
      population.add(member_at(place, energy));
    }
    population.add(member_at(10, 9, 1));
    population.select(capacity, radius);
    CHECK(places_of(population.members(1)) == std::vector{10});
    CHECK(population.worst_energy() == 9);
    return places_of(population.members(0));
  };
  CHECK(survivors(3, 1) == std::vector{10, 11, 12});
  CHECK(survivors(3, 2) == std::vector{10, 12, 20});
  CHECK(survivors(3, 5) == std::vector{10, 20, 30});
  CHECK(survivors(4, 5) == std::vector{10, 20, 30, 12});
}

TEST_CASE("The selection, which skips distances that it knows, picks what the plain rule picks") {
  constexpr int kCapacity = 8;
  Random random(GENERATE(1, 2, 3));
  Population population;
  for (int generation = 0; generation < 60; ++generation) {
    std::vector<Population::Member> all = population.members(0);
    for (int child = 0; child < kCapacity; ++child) {
      all.push_back(member_at(random.below(300), random.unit()));
      population.add(all.back());
    }
    const int radius = 1 + random.below(40);
    std::ranges::sort(all, {}, &Population::Member::energy);
    std::vector<int> apart;
    for (const int place : places_of(all)) {
      const auto is_close = [&](int better) { return std::abs(better - place) < radius; };
      if (count_of(apart) < kCapacity && std::ranges::none_of(apart, is_close)) apart.push_back(place);
    }
    population.select(kCapacity, radius);
    std::vector<int> chosen = places_of(population.members(0));
    REQUIRE(count_of(chosen) == kCapacity);
    chosen.resize(apart.size());
    REQUIRE(chosen == apart);
  }
}

TEST_CASE("Parents are two members, and with many mates they are neighbours") {
  Population population;
  for (const int place : {0, 1, 100, 101}) population.add(member_at(place, place));
  population.select(4, 1);
  Random random(1);
  for (int draw = 0; draw < 50; ++draw) {
    const Population::Parents any = population.parents(0, 1, random);
    CHECK(any[0] != any[1]);
    const Population::Parents near = population.parents(0, 100, random);
    CHECK(distance(near[0]->traits, near[1]->traits) == 1);
  }
}

TEST_CASE("News of every start reaches all others in a logarithmic number of rounds") {
  const auto [starts, rounds] = GENERATE(table<int, int>({{2, 1}, {5, 3}, {64, 6}}));
  Migration migration(starts);
  std::vector<std::set<SolutionPtr>> known(starts);
  for (std::set<SolutionPtr>& own : known) own.insert(std::make_shared<Solution>());
  for (int round = 0; round <= rounds; ++round) {
    for (int start = 0; start < starts; ++start) {
      for (const SolutionPtr& news : migration.arrivals(start, round)) known[start].insert(news);
      migration.post(start, round, {known[start].begin(), known[start].end()});
    }
  }
  for (const std::set<SolutionPtr>& own : known) CHECK(count_of(own) == starts);
}

}  // namespace
}  // namespace takt::test
