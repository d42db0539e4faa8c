// Any bytes as an instance: JSON, a workbook, a benchmark file, or CSV tables that each follow a line "==name".
// What loads is also solved for a few moves. Only an InputError may come out.

#include "framework/core/encoding.hpp"
#include "framework/core/error.hpp"
#include "framework/core/text.hpp"
#include "framework/tables/containers.hpp"
#include "framework/tables/csv.hpp"
#include "runners/cli.hpp"
#include "runners/solver.hpp"

namespace {

std::optional<takt::Tables> read_bundle(std::string_view text) {
  takt::Tables tables;
  takt::CellBudget budget;
  while (text.starts_with("==") && text.find('\n') != std::string_view::npos) {
    const std::string name(text.substr(2, text.find('\n') - 2));
    text.remove_prefix(name.size() + 3);
    const std::size_t end = std::min(text.find("\n=="), text.size());
    tables.emplace_back(takt::read_csv(text.substr(0, end), name, budget)).name = name;
    text.remove_prefix(std::min(end + 1, text.size()));
  }
  return tables;
}

}  // namespace

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  static const takt::Catalog kCatalog = takt::standard_catalog();
  const auto other = [](std::string_view text, const std::string& source) {
    return text.starts_with("==") ? read_bundle(text) : kCatalog.read_benchmark(text, source);
  };
  try {
    takt::Job job = takt::load_job(
        kCatalog, takt::read_tables_from({reinterpret_cast<const char*>(data), size}, "f", other), "f", "", {});
    takt::SearchOptions options;
    options.budget.seconds = 0.002;
    takt::solve(job, options);
  } catch (const takt::InputError&) {
    return 0;
  }
  return 0;
}
