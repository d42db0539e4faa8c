#include "problems/leveling/plugin.hpp"
#include "runners/cli.hpp"

namespace takt {

Catalog standard_catalog() {
  Catalog catalog;
  catalog.add(leveling::make_plugin());
  return catalog;
}

}  // namespace takt
