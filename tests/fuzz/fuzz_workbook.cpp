// A workbook's XML parts, each after a line "==name". They are packed here, as no change to a packed workbook gets past
// its checksums. Only an InputError may come out.

#include <boost/crc.hpp>

#include "framework/io/tables/workbook.hpp"
#include "tests/fuzz/harness.hpp"

namespace {

std::string little_endian(std::size_t value, int bytes) {
  std::string text;
  for (int i = 0; i < bytes; ++i) text += static_cast<char>(value >> (8 * i) & 0xFF);
  return text;
}

/// A zip archive that stores the parts as they are.
std::string pack(std::string_view bundle) {
  const auto parts = takt::fuzz::unbundle(bundle);
  std::string files;
  std::string directory;
  for (const auto& [name, text] : parts) {
    boost::crc_32_type crc;
    crc.process_bytes(text.data(), text.size());
    const std::string facts = little_endian(20, 2) + std::string(8, '\0') + little_endian(crc.checksum(), 4) +
                              little_endian(text.size(), 4) + little_endian(text.size(), 4) +
                              little_endian(name.size(), 4);
    directory.append("PK\1\2")
        .append(2, '\0')
        .append(facts)
        .append(10, '\0')
        .append(little_endian(files.size(), 4))
        .append(name);
    files.append("PK\3\4").append(facts).append(name).append(text);
  }
  return files + directory + "PK\5\6" + std::string(4, '\0') + little_endian(parts.size(), 2) +
         little_endian(parts.size(), 2) + little_endian(directory.size(), 4) + little_endian(files.size(), 4) +
         std::string(2, '\0');
}

}  // namespace

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  try {
    takt::fuzz::solve_and_write(takt::read_workbook(pack({reinterpret_cast<const char*>(data), size}), "f"));
  } catch (const takt::InputError&) {
    return 0;
  }
  return 0;
}
