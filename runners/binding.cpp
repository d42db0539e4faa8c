#include "runners/binding.hpp"

#include <algorithm>
#include <cstdlib>

#include <sched.h>
#include <unistd.h>

#include "runners/command.hpp"

namespace takt {

void undo_default_binding() {
  const char* neighbours = std::getenv("OMPI_COMM_WORLD_LOCAL_SIZE");
  const auto requests = {"OMPI_MCA_hwloc_base_binding_policy", "OMPI_MCA_hwloc_base_cpu_list",
                         "OMPI_MCA_hwloc_base_cpu_set",        "OMPI_MCA_orte_rankfile",
                         "OMPI_MCA_rmaps_rank_file_path",      "OMPI_MCA_rmaps_base_cpus_per_rank"};
  const char* mapping = std::getenv("OMPI_MCA_rmaps_base_mapping_policy");
  const bool asked = std::ranges::any_of(requests, has_variable) ||
                     (mapping != nullptr && std::string_view(mapping).find('=') != std::string_view::npos);
  if (neighbours == nullptr || std::string_view(neighbours) != "1" || asked) return;
  cpu_set_t own{};
  cpu_set_t launcher{};
  if (sched_getaffinity(0, sizeof own, &own) != 0 || sched_getaffinity(getppid(), sizeof launcher, &launcher) != 0) {
    return;
  }
  // Only up to version 4 does Open MPI set this, and pass the user's requests on.
  const bool widened = has_variable("OMPI_MCA_orte_bound_at_launch") && CPU_COUNT(&launcher) > CPU_COUNT(&own) &&
                       sched_setaffinity(0, sizeof launcher, &launcher) == 0;
  if (!widened && CPU_COUNT(&own) <= 2 && sysconf(_SC_NPROCESSORS_ONLN) > CPU_COUNT(&own)) {
    print_warnings({"this rank is alone on its machine, and bound to a core; mpirun --bind-to none lets it use all"});
  }
}

}  // namespace takt
