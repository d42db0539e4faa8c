#include "problems/assignment/plugin.hpp"
#include "problems/caldp/plugin.hpp"
#include "problems/leveling/plugin.hpp"
#include "problems/sizing/plugin.hpp"
#include "runners/cli.hpp"

namespace takt {

Catalog standard_catalog() {
  Catalog catalog;
  catalog.add(leveling::make_plugin());
  catalog.add(assignment::make_plugin());
  catalog.add(sizing::make_plugin());
  catalog.add(caldp::make_plugin());
  return catalog;
}

}  // namespace takt
