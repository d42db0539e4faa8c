#pragma once

#include <memory>

#include "framework/plugin/plugin.hpp"

namespace takt::caldp {

std::shared_ptr<const Plugin> make_plugin();

}  // namespace takt::caldp
