#pragma once

#include <stdexcept>
#include <utility>

#include <fmt/format.h>

namespace takt {

/// Something that the user can put right: a bad file, flag or folder. The program exits with status 2.
class InputError : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

template <class... Args>
[[noreturn]] void refuse(fmt::format_string<Args...> format, Args&&... args) {
  throw InputError(fmt::format(format, std::forward<Args>(args)...));
}

}  // namespace takt
