#pragma once

#include "runners/campaign/instance_sets.hpp"
#include "runners/campaign/variants.hpp"

/// An ablation study: a config beside itself without each of its operators, or without a group of them.
namespace takt {

/// `--ablate` and `--without`.
std::vector<Option> ablation_options();

/// The variants of `base` that those options ask for. To learn which operators run, it loads and analyses each instance
/// once. No clock is read, so all shards and ranks get the same list. After a signal, it is empty.
std::vector<Variant> ablations_of(const Variant& base, const std::vector<ListedInstance>& instances,
                                  const Catalog& catalog, const Arguments& arguments);

}  // namespace takt
