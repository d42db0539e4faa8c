#include "runners/build_identity.hpp"

#include <cstring>
#include <span>
#include <string_view>

#include <fmt/format.h>
#include <link.h>

namespace takt {
namespace {

std::string_view bytes_of(const dl_phdr_info& object, const ElfW(Phdr) & segment) {
  // NOLINTNEXTLINE(performance-no-int-to-ptr): the loader gives addresses as numbers.
  return {reinterpret_cast<const char*>(object.dlpi_addr + segment.p_vaddr), segment.p_filesz};
}

/// The linker's hash of an object, if these ELF notes hold it.
std::string_view linker_id_in(std::string_view notes, std::size_t alignment) {
  const auto padded = [alignment](std::size_t size) { return (size + alignment - 1) / alignment * alignment; };
  for (ElfW(Nhdr) note{}; notes.size() >= sizeof note;) {
    std::memcpy(&note, notes.data(), sizeof note);
    const std::size_t content = padded(sizeof note + note.n_namesz);
    if (content + note.n_descsz > notes.size()) break;
    if (note.n_type == NT_GNU_BUILD_ID) return notes.substr(content, note.n_descsz);
    notes.remove_prefix(std::min(notes.size(), padded(content + note.n_descsz)));
  }
  return {};
}

/// The linker's hash; or, where the linker wrote none, a hash of the code and the constants.
std::string identity_of(const dl_phdr_info& object) {
  const std::span segments(object.dlpi_phdr, object.dlpi_phnum);
  for (const auto& segment : segments) {
    if (segment.p_type != PT_NOTE) continue;
    const std::string_view id = linker_id_in(bytes_of(object, segment), segment.p_align == 8 ? 8 : 4);
    if (!id.empty()) return std::string(id);
  }
  std::string hashes;
  for (const auto& segment : segments) {
    if (segment.p_type != PT_LOAD || (segment.p_flags & (PF_R | PF_W)) != PF_R) continue;
    hashes += std::to_string(std::hash<std::string_view>()(bytes_of(object, segment)));
  }
  return hashes;
}

std::string in_short(const std::string& identities) {
  return fmt::format("{:016x}", std::hash<std::string>()(identities));
}

std::string identify_build() {
  std::string identities;
  dl_iterate_phdr(
      [](dl_phdr_info* object, std::size_t /*size*/, void* all) {
        // The program has no name here, and the kernel's own library has no folder.
        const std::string_view name = object->dlpi_name;
        const bool is_system = name.starts_with("/lib") || name.starts_with("/usr/lib") || name.find('/') > name.size();
        if (name.empty() || !is_system) *static_cast<std::string*>(all) += identity_of(*object);
        return 0;
      },
      &identities);
  return in_short(identities);
}

// It is taken before `main`, because starting MPI loads further libraries.
const std::string kBuildIdentity = identify_build();

}  // namespace

const std::string& build_identity() { return kBuildIdentity; }

std::string library_identity() {
  std::string identity;
  dl_iterate_phdr(
      [](dl_phdr_info* object, std::size_t /*size*/, void* found) {
        const auto own = reinterpret_cast<ElfW(Addr)>(&kBuildIdentity) - object->dlpi_addr;
        for (const auto& segment : std::span(object->dlpi_phdr, object->dlpi_phnum)) {
          if (segment.p_type != PT_LOAD || own - segment.p_vaddr >= segment.p_memsz) continue;
          *static_cast<std::string*>(found) = identity_of(*object);
          return 1;
        }
        return 0;
      },
      &identity);
  return in_short(identity);
}

}  // namespace takt
