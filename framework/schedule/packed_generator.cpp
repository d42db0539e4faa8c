#include "framework/schedule/packed_generator.hpp"

#include <algorithm>
#include <bit>

#include <boost/dynamic_bitset.hpp>

#include "framework/core/lists.hpp"

#if defined(__x86_64__)
#include <immintrin.h>
#endif

namespace takt {
namespace {

/// Each task's predecessors, without those that another of them waits for anyway. Some public sets list twenty times
/// the arcs that they need. Finding them takes O(tasks^2) bits, so a large network keeps them all.
std::vector<std::vector<int>> needed_predecessors(const Network& network) {
  constexpr int kMostTasks = 2000;
  const int size = network.size();
  std::vector<std::vector<int>> needed(size);
  std::vector<boost::dynamic_bitset<>> ancestors(size <= kMostTasks ? size : 0, boost::dynamic_bitset<>(size));
  for (const int task : numbers_by(size, [&](int other) { return network.rank(other); })) {
    append(needed[task], network.predecessors(task));
    if (ancestors.empty()) continue;
    for (const int other : needed[task]) ancestors[task] |= ancestors[other];
    std::erase_if(needed[task], [&](int other) { return ancestors[task].test(other); });
    for (const int other : needed[task]) ancestors[task].set(other);
  }
  return needed;
}

}  // namespace

bool PackedGenerator::suits(const ScheduleModel& model) {
  constexpr Time kLongestHorizon = 1'000'000;
  const auto is_small = [](const ScheduleModel::Mode& mode) {
    return mode.duration <= kTicks &&
           std::ranges::all_of(mode.uses, [](const Use& use) { return use.need == use.take && use.need <= UINT8_MAX; });
  };
  return model.stations == 1 && !model.timing.forward.has_lags() && model.downtime.empty() && model.by_clock.empty() &&
         model.rows() <= kMostRows && model.horizon <= kLongestHorizon && std::ranges::all_of(model.modes, is_small);
}

PackedGenerator::Links::Links(const Network& network) {
  const int nobody = network.size();
  for (std::vector<int>& own : needed_predecessors(network)) {
    if (own.size() < 4) own.resize(4, nobody);
    first_four.push_back({own[0], own[1], own[2], own[3]});
    further.add(std::span(own).subspan(4));
  }
}

PackedGenerator::PackedGenerator(const ScheduleModel& model, const Kernels& kernels) : model_(model) {
  if (&kernels == &scalar_kernels() || !suits(model)) return;
  rows_ = static_cast<int>(std::bit_ceil(static_cast<unsigned>(std::max(2, model.rows()))));
  for (const ScheduleModel::Mode& mode : model.modes) {
    Demand& demand = demands_.emplace_back();
    demand.duration = static_cast<std::int32_t>(mode.duration);
    if (mode.duration == 0) continue;
    for (const Use& use : mode.uses) demand.needs[use.row] = static_cast<std::uint32_t>(use.need) * 0x01010101U;
    int covered = 1;
    for (std::uint8_t& shift : demand.shifts) {
      shift = static_cast<std::uint8_t>(std::min(covered, demand.duration - covered));
      covered += shift;
    }
  }
  for (const bool mirrored : {false, true}) links_.emplace_back(model.timing.network(mirrored));
  ends_.resize(model.size() + 1);
  blocks_.resize((2 * model.horizon / kTicks + 2) * rows_);
}

#if defined(__x86_64__)

template <int kRows>
__attribute__((target("avx2,bmi,bmi2"))) bool PackedGenerator::generate_rows(const Input& input, Span* times) {
  using Vector = __m256i;
  // Plain arrays, because a template argument loses the vector type's alignment.
  Vector levels[kRows];  // NOLINT(modernize-avoid-c-arrays)
  Vector needs[kRows];   // NOLINT(modernize-avoid-c-arrays)
  for (int row = 0; row < kRows; ++row) {
    levels[row] = _mm256_set1_epi8(static_cast<char>(row < model_.rows() ? input.levels[row] : 0));
  }
  auto* const left = reinterpret_cast<Vector*>(blocks_.data());
  const std::int64_t blocks = count_of(blocks_) / kRows;
  std::int64_t filled = 0;
  Time* const ends = ends_.data();
  // Vector stores may alias anything, so the compiler would read members and arguments again for every task.
  const Links& links = links_[input.mirrored ? 1 : 0];
  const auto* const first_four = links.first_four.data();
  const bool has_further = links.further.total() > 0;
  const Demand* const demands = demands_.data();
  const int* const modes = input.modes;
  const Span* const floors = input.floors;
  // For each duration: two blocks of free ticks, and then two that begin with so many busy ones.
  alignas(4 * kTicks) static constexpr auto kBusyTicks = [] {
    std::array<std::array<std::uint8_t, 4L * kTicks>, kTicks + 1> masks{};
    for (int duration = 0; duration <= kTicks; ++duration) std::fill_n(&masks[duration][2L * kTicks], duration, 0xff);
    return masks;
  }();

  for (const int task : input.list) {
    const Demand& demand = demands[modes[task]];
    Time start = std::max(floors[task].start, floors[task].end - demand.duration);
    for (const std::int32_t other : first_four[task]) start = std::max(start, ends[other]);
    if (has_further) {
      for (const int other : links.further[task]) start = std::max(start, ends[other]);
    }
    for (int row = 0; row < kRows; ++row) needs[row] = _mm256_set1_epi32(static_cast<int>(demand.needs[row]));

    // A gap that begins in one block ends in it or in the next, so two blocks are tested at a time.
    std::int64_t block = start >> 5;
    for (std::uint64_t wanted = ~std::uint64_t{0} << (start & (kTicks - 1));; wanted = ~std::uint64_t{0}, ++block) {
      if (block + 2 > filled) [[unlikely]] {
        if (block + 2 > blocks) return false;
        for (const std::int64_t until = std::min(blocks, block + 8); filled < until; ++filled) {
          for (int row = 0; row < kRows; ++row) left[filled * kRows + row] = levels[row];
        }
      }
      Vector short_now = _mm256_setzero_si256();
      Vector short_next = short_now;
      for (int row = 0; row < kRows; ++row) {
        short_now |= _mm256_subs_epu8(needs[row], left[block * kRows + row]);
        short_next |= _mm256_subs_epu8(needs[row], left[(block + 1) * kRows + row]);
      }
      const std::uint32_t now = _mm256_movemask_epi8(_mm256_cmpeq_epi8(short_now, _mm256_setzero_si256()));
      const std::uint32_t next = _mm256_movemask_epi8(_mm256_cmpeq_epi8(short_next, _mm256_setzero_si256()));
      std::uint64_t gaps = (now | std::uint64_t{next} << kTicks) & wanted;
      for (const std::uint8_t shift : demand.shifts) gaps &= gaps >> shift;
      if (gaps == 0) continue;
      const int offset = std::countr_zero(gaps);
      start = block * kTicks + offset;

      const std::uint8_t* const busy = &kBusyTicks[demand.duration][2 * kTicks - offset];
      const Vector busy_now = _mm256_loadu_si256(reinterpret_cast<const Vector*>(busy));
      const Vector busy_next = _mm256_loadu_si256(reinterpret_cast<const Vector*>(busy + kTicks));
      for (int row = 0; row < kRows; ++row) {
        Vector* const own = left + block * kRows + row;
        own[0] = _mm256_sub_epi8(own[0], needs[row] & busy_now);
        own[kRows] = _mm256_sub_epi8(own[kRows], needs[row] & busy_next);
      }
      break;
    }
    times[task] = {start, start + demand.duration};
    ends[task] = start + demand.duration;
  }
  return true;
}

#else

template <int kRows>
bool PackedGenerator::generate_rows(const Input& /*input*/, Span* /*times*/) {
  return false;
}

#endif

bool PackedGenerator::generate(const Input& input, Span* times) {
  const auto is_large = [](Amount level) { return level > UINT8_MAX; };
  if (rows_ == 0 || std::any_of(input.levels, input.levels + model_.rows(), is_large)) return false;
  if (rows_ == 2) return generate_rows<2>(input, times);
  return rows_ == 4 ? generate_rows<4>(input, times) : generate_rows<kMostRows>(input, times);
}

}  // namespace takt
