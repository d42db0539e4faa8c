// Any bytes as an instance: JSON, a workbook, a benchmark file, one CSV table, or several that each follow a line
// "==name". What loads is also solved for a few moves. Only an InputError may come out.

#include "framework/tables/containers.hpp"
#include "framework/tables/csv.hpp"
#include "tests/fuzz/harness.hpp"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  const auto other = [](std::string_view text, const std::string& source) -> std::optional<takt::Tables> {
    if (!text.starts_with("==")) return takt::fuzz::catalog().read_benchmark(text, source);
    takt::Tables tables;
    takt::CellBudget budget;
    for (const auto& [name, content] : takt::fuzz::unbundle(text)) {
      tables.emplace_back(takt::read_csv(content, name, budget)).name = name;
    }
    return tables;
  };
  try {
    takt::fuzz::solve_and_write(takt::read_tables_from({reinterpret_cast<const char*>(data), size}, "f", other));
  } catch (const takt::InputError&) {
    return 0;
  }
  return 0;
}
