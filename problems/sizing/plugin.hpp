#pragma once

#include <memory>

#include "framework/plugin/plugin.hpp"

namespace takt::sizing {

std::shared_ptr<const Plugin> make_plugin();

}  // namespace takt::sizing
