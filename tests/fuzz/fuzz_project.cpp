// Any bytes as a Primavera XER file, Project XML or an export. What loads is solved for a few moves, and written.
// Only an InputError may come out.

#include "framework/core/text.hpp"
#include "framework/io/tables/containers.hpp"
#include "tests/fuzz/harness.hpp"
#include "tests/fuzz/mutator.hpp"

extern "C" std::size_t LLVMFuzzerCustomMutator(std::uint8_t* data, std::size_t size, std::size_t most, unsigned seed) {
  static const takt::fuzz::FieldMutator kMutator{
      ">\t,", "<\t,\n",
      takt::split("0 1 2 3 4 5 6 7 8 19 20 100 -1 0.0000001 9999999999 -9999999999 PT0H0M0S PT999999H0M0S P1D 00:00:00 "
                  "24:00:00 "
                  "0001-01-01T00:00:00 9999-12-31T23:59:00 2027-01-12T09:30:00 2020-01-01 TT_Mile TT_LOE CS_MANDFIN "
                  "CS_MEO PR_SF "
                  "3edays 1SS-9999% 2FF+1emo",
                  " ")};
  return kMutator(data, size, most, seed);
}

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  const auto none = [](std::string_view /*text*/, const std::string& /*source*/) {
    return std::optional<takt::Tables>();
  };
  const auto project = [](std::string_view bytes, const std::string& source) {
    return takt::fuzz::catalog().import_file(bytes, source, {});
  };
  try {
    takt::fuzz::solve_and_write(
        takt::read_tables_from({reinterpret_cast<const char*>(data), size}, "f", none, project));
  } catch (const takt::InputError&) {
    return 0;
  }
  return 0;
}
