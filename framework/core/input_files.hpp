#pragma once

#include <string>

#include <boost/core/noncopyable.hpp>

#include "framework/core/files.hpp"

// No command may replace a file that it has read as an instance, a config or a table. Readers of such files go through
// `read_input_file`, and FileSet, which makes every write, refuses to touch them.
namespace takt {

/// Input files are protected for as long as an object of this class exists, which is for the length of a command. A
/// program that uses takt as a library makes none, and so may rewrite its own files.
class InputProtection : boost::noncopyable {
 public:
  InputProtection();
  ~InputProtection();
};

/// As `read_file`, and protects the file.
std::string read_input_file(const Path& path);
/// The same for a text file, whose bytes are decoded as `decode_text` does.
std::string read_input_text(const Path& path);

void protect_input(const Path& path);
/// Ends the protection of a file that takt wrote itself and has only read back.
void release_input(const Path& path);

/// Whether this is a protected file, under whatever name or link it was read.
bool is_input(const Path& path);
/// Throws an InputError if the file is protected.
void refuse_if_input(const Path& path);

}  // namespace takt
