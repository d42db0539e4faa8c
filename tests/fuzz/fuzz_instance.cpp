// Any bytes as an instance: JSON, a workbook, a benchmark file, one CSV table, or several that each follow a line
// "==name". What loads is also solved for a few moves. Only an InputError may come out.

#include "framework/core/text.hpp"
#include "framework/io/tables/containers.hpp"
#include "framework/io/tables/csv.hpp"
#include "tests/fuzz/harness.hpp"
#include "tests/fuzz/mutator.hpp"

extern "C" std::size_t LLVMFuzzerCustomMutator(std::uint8_t* data, std::size_t size, std::size_t most, unsigned seed) {
  static const takt::fuzz::FieldMutator kMutator{
      ",\n", ",\n",
      takt::split(
          "0 1 2 7 24 -1 0.000001 1.5 9999999999 10000 x - Total #REF! 0:00 0:00:01 24:00 23:59 99999:00 1wk 3d 1e9d "
          "2weeks 0day "
          "daily Mon-Sun Sun 1900-01-01 9999-12-31 2027-01-15 2027-01-15T23:59:59 03/04/2027 8:00-8:01 s min h day "
          "days "
          "mdi|switches cost|makespan pareto horizon stations day_length start_date start release due every date a;b "
          "1SF-9",
          " ")};
  return kMutator(data, size, most, seed);
}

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
