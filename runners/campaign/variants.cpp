#include "runners/campaign/variants.hpp"

#include "framework/core/error.hpp"
#include "framework/core/lists.hpp"
#include "framework/core/text.hpp"

namespace takt {
namespace {

Variant read_variant(const std::string& config) {
  const std::size_t equals = config.find('=');
  if (equals == std::string::npos || std::filesystem::exists(config)) return {Path(config).stem().string(), config};
  const std::string name = config.substr(0, equals);
  if (name.empty() || name.starts_with('.') || name.find('/') != std::string::npos) {
    refuse("--config {}: there is no such file, and {} cannot name a config, as it must be a folder's name",
           quote(config), quote(name));
  }
  return {name, config.substr(equals + 1)};
}

}  // namespace

void Variant::apply_to(Job& job) const {
  for (const std::string& off : without) {
    if (!contains(job.operators, off, &OperatorSpec::name)) continue;
    job.config.apply({{"operator." + off + ".weight", "0", name}});
    job.asked_operators.erase(off);
  }
}

std::vector<Variant> read_variants(const std::vector<std::string>& configs) {
  return configs.empty() ? std::vector<Variant>{{"default", "default"}} : mapped(configs, read_variant);
}

}  // namespace takt
