#pragma once

#include <cassert>
#include <vector>

#include <boost/align/aligned_allocator.hpp>

#include "framework/resources/kernels.hpp"
#include "framework/resources/step_profile.hpp"
#include "framework/time/network.hpp"

namespace takt {

/// A task's claim on one renewable resource. It fits where the load is at most the level less `need`, and adds `take`
/// to the load. The two differ only for tasks that block an area without working in it, and the reverse.
struct Use {
  int row = 0;
  Amount need = 0;
  Amount take = 0;
};

/// Decides how each resource's load is stored: densely, with a slot for each tick, or as a step function. A resource is
/// dense if it is busy and its ticks are coarse. The layout also holds the uses of each demand in that form. A demand
/// is what one mode of a task asks of all resources.
class ProfileLayout {
 public:
  ProfileLayout() = default;
  /// `ceilings` are the highest levels. Loads are kept up to `horizon` and some way beyond.
  ProfileLayout(const std::vector<Amount>& ceilings, const std::vector<std::vector<Use>>& demands,
                const std::vector<Time>& durations, Time horizon, const Kernels& kernels = best_kernels());

  bool is_dense(int row) const { return offsets_[row] >= 0; }

 private:
  friend class Profile;

  const Kernels* kernels_ = nullptr;
  std::vector<int> offsets_;
  std::vector<int> step_rows_;
  int dense_rows_ = 0;
  int slots_ = 0;
  int stride_ = 0;
  Buckets<Lane> lanes_;
  Buckets<Use> steps_;
};

/// The load of every renewable resource over time. The resources' levels are passed to each query and are not stored,
/// so changing a level costs nothing.
class Profile {
 public:
  explicit Profile(const ProfileLayout& layout);

  void clear();
  /// Copies the other profile's loads up to a time, and leaves no load after it.
  void copy_before(const Profile& other, Time time);

  /// The first start, from `from` on, at which a demand has room for `duration` ticks. If there is none up to `last`,
  /// the result is above `last`. `from` must not be negative. Far beyond the horizon, everything fits.
  Time fit(int demand, Time from, Time last, Time duration, const Amount* levels) const {
    assert(from >= 0);
    const std::span<const Use> steps = layout_->steps_[demand];
    for (Time start = from;; from = start) {
      if (const Time dense_last = std::min(last, layout_->slots_ - duration); from <= dense_last) {
        start = from = layout_->kernels_->fit(loads_.data(), layout_->lanes_[demand], levels, static_cast<int>(from),
                                              static_cast<int>(dense_last), static_cast<int>(duration));
      }
      for (const Use& use : steps) {
        start = steps_[use.row].fit(start, duration, std::max<Amount>(0, levels[use.row] - use.need));
      }
      if (start == from || start > last) return start;
    }
  }

  void add(int demand, Span span) { update(demand, span, 1); }
  void remove(int demand, Span span) { update(demand, span, -1); }
  Amount peak(int row, Time from, Time until) const;
  bool has_loads_of(const Profile& other) const { return loads_ == other.loads_ && steps_ == other.steps_; }

 private:
  void update(int demand, Span span, int sign) {
    assert(span.start <= span.end);
    if (span.start == span.end) return;
    if (span.end <= layout_->slots_) {
      layout_->kernels_->update(loads_.data(), layout_->lanes_[demand], static_cast<int>(span.start),
                                static_cast<int>(span.end - span.start), sign);
      used_slots_ = std::max(used_slots_, span.end);
    }
    for (const Use& use : layout_->steps_[demand]) {
      if (use.take > 0) steps_[use.row].add(span.start, span.end, sign * use.take);
    }
  }

  const ProfileLayout* layout_;
  std::vector<std::int16_t, boost::alignment::aligned_allocator<std::int16_t, 64>> loads_;
  std::vector<StepProfile> steps_;
  Time used_slots_ = 0;
};

}  // namespace takt
