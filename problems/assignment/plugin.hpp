#pragma once

#include <memory>

#include "framework/plugin/plugin.hpp"

namespace takt::assignment {

std::shared_ptr<const Plugin> make_plugin();

}  // namespace takt::assignment
