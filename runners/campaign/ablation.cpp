#include "runners/campaign/ablation.hpp"

#include <map>
#include <set>

#include "framework/core/error.hpp"
#include "framework/core/lists.hpp"
#include "framework/core/text.hpp"
#include "runners/idle_operators.hpp"

namespace takt {
namespace {

/// The operators that a config runs on at least one of the instances.
struct OperatorsInUse {
  void add(const Job& job) {
    const std::map<std::string, std::string> idle = idle_operators(job);
    std::vector<std::string> constructions;
    for (const OperatorSpec& spec : job.operators) {
      known.insert(spec.name);
      if (idle.contains(spec.name)) continue;
      names.insert(spec.name);
      if (spec.role == Role::kConstruction) constructions.push_back(spec.name);
      if (!sets_up(spec.role)) groups[std::string(role_name(spec.role)) + "s"].insert(spec.name);
      if (spec.role == Role::kAdjustment) indispensable.insert(spec.name);
    }
    if (constructions.size() == 1) indispensable.insert(constructions[0]);
  }

  std::set<std::string> names;
  /// By the plural of their role, such as "destroys".
  std::map<std::string, std::set<std::string>> groups;
  /// The adjustments and an instance's only construction. The search is not meant to work without them.
  std::set<std::string> indispensable;
  /// Idle ones too.
  std::set<std::string> known;
  /// Why an instance could not be read, if one could not.
  std::string fault;
};

OperatorsInUse operators_in_use(const Variant& base, const std::vector<ListedInstance>& instances,
                                const Catalog& catalog, const Arguments& arguments) {
  OperatorsInUse used;
  for (const ListedInstance& instance : instances) {
    if (stop_requested()) return used;
    try {
      const Job job = instance.load(catalog, base.config, arguments.all("set"));
      if (job.problem->analyse(job.config, {.iterations = 0, .interrupt = &stop_requested()}).obstacles.empty())
        used.add(job);
    } catch (const InputError& error) {
      used.fault = error.what();  // The instance's own runs will say so too.
    }
  }
  return used;
}

/// Each operator, and each role that has several.
std::vector<std::string> every_group(const OperatorsInUse& used) {
  std::vector<std::string> groups;
  for (const std::string& name : used.names) {
    if (!used.indispensable.contains(name)) groups.push_back(name);
  }
  for (const auto& [role, members] : used.groups) {
    if (members.size() > 1) groups.push_back(role);
  }
  return groups;
}

Variant without_group(const Variant& base, const std::string& group, const OperatorsInUse& used) {
  std::set<std::string> off;
  const std::vector<std::string> words = mapped(split(group, "+"), fold);
  if (words.empty()) refuse("--without needs an operator's name");
  for (const std::string& word : words) {
    if (used.names.contains(word)) {
      off.insert(word);
    } else if (used.groups.contains(word)) {
      off.insert(used.groups.at(word).begin(), used.groups.at(word).end());
    } else {
      refuse("--without {}: {} {}; these can be switched off: {}", quote(group), quote(word),
             used.known.contains(word) ? "never runs on these instances with the config " + base.name
                                       : "is no operator, nor a role that is in use",
             join(every_group(used), ", "));
    }
  }
  return {"without-" + join(words, "+"), base.config, {off.begin(), off.end()}};
}

}  // namespace

std::vector<Option> ablation_options() {
  return {{"ablate", "", "also runs the first config without each of its operators, and without each role",
           Option::Kind::kSwitch},
          {"without", "A+B", "also runs it without this operator, group or role, such as destroys; it may repeat",
           Option::Kind::kRepeated}};
}

std::vector<Variant> ablations_of(const Variant& base, const std::vector<ListedInstance>& instances,
                                  const Catalog& catalog, const Arguments& arguments) {
  if (!arguments.has("ablate") && !arguments.has("without")) return {};
  const OperatorsInUse used = operators_in_use(base, instances, catalog, arguments);
  if (stop_requested()) return {};
  if (used.names.empty()) {
    refuse("there is no operator to switch off, as no instance can be searched{}",
           used.fault.empty() ? "" : ": " + used.fault);
  }
  std::vector<std::string> groups = arguments.has("ablate") ? every_group(used) : std::vector<std::string>();
  append(groups, arguments.all("without"));
  std::vector<Variant> variants;
  for (const std::string& group : groups) {
    Variant variant = without_group(base, group, used);
    if (!contains(variants, variant.name, &Variant::name)) variants.push_back(std::move(variant));
  }
  return variants;
}

}  // namespace takt
