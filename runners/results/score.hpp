#pragma once

#include "framework/core/json.hpp"

namespace takt {

/// A number to compare runs on one instance by, where less is better and no plan is infinitely bad.
double score_of(const json::value& document);

}  // namespace takt
