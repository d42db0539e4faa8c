#pragma once

#include "framework/search/operator.hpp"

namespace takt {

/// For the relay representation, to which `shift` and `swap` apply too.
OperatorSpec relay_change_operator();

}  // namespace takt
