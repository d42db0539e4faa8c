// Any bytes as an INI file. Only an InputError may come out.

#include "framework/core/encoding.hpp"
#include "framework/core/error.hpp"
#include "runners/cli.hpp"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  static const takt::Catalog kCatalog = takt::standard_catalog();
  static const takt::Config kDefaults = kCatalog.default_config(kCatalog.plugin("leveling"));
  try {
    takt::Config(kDefaults).apply(
        takt::read_ini(takt::decode_text({reinterpret_cast<const char*>(data), size}, "f"), "f"));
  } catch (const takt::InputError&) {
    return 0;
  }
  return 0;
}
