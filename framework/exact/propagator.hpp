#pragma once

#include <cstdint>
#include <vector>

#include <boost/core/noncopyable.hpp>

#include "framework/exact/literal.hpp"

namespace takt::lcg {

/// Anything that sets bounds and can explain them afterwards. Few bounds are ever asked about, so an explanation is
/// made only when it is needed.
class Cause : boost::noncopyable {
 public:
  virtual ~Cause() = default;

  /// Appends literals that held before `position` on the trail and imply `needed`, which may be weaker than the bound
  /// that was set. `note` is what came with that bound.
  virtual void explain(Literal needed, std::int64_t note, int position, std::vector<Literal>& reason) = 0;
};

/// One rule. It narrows the domains, and it must fail when all its variables are fixed and the rule is broken.
class Propagator : public Cause {
 public:
  enum class Reply { kDone, kLater, kConflict };

  /// Called when a view that it watches under this tag has risen. Reply `kLater` to have `propagate` called once the
  /// cheaper work is done.
  virtual Reply notify(int /*tag*/) { return Reply::kLater; }
  /// Returns false on a conflict. It is also called once at the start.
  virtual bool propagate() = 0;
  /// Called if a conflict arises before the `propagate` that it asked for, or during it.
  virtual void cancel() {}
  /// Takes back the last change that it announced by Trail::remember.
  virtual void undo() {}
  /// A propagator that gives its reasons at once, through Trail::imply, need not override this.
  void explain(Literal /*needed*/, std::int64_t /*note*/, int /*position*/, std::vector<Literal>& /*reason*/) override {
  }
};

}  // namespace takt::lcg
