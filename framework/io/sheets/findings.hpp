#pragma once

#include <map>
#include <string>
#include <vector>

#include "framework/core/error.hpp"
#include "framework/core/note.hpp"

namespace takt {

/// The exception for bad input. Its text has every error, one to a line. It also carries the warnings so far, because
/// these often explain the errors.
class ReadError : public InputError {
 public:
  ReadError(const std::string& errors, std::vector<std::string> warnings)
      : InputError(errors), warnings_(std::move(warnings)) {}
  const std::vector<std::string>& warnings() const { return warnings_; }

 private:
  std::vector<std::string> warnings_;
};

/// The errors and notes that reading has for the user. A text that comes twice is kept once, and beyond a limit they
/// are only counted.
class Findings {
 public:
  void error(std::string message);
  /// An error in the layout, such as a missing table or column. These are shown first.
  void layout_error(std::string message);
  /// If several notes have the same `topic`, the first is kept and the others are only counted.
  void note(Note::Kind kind, std::string text, const std::string& topic = "");

  std::size_t error_count() const { return error_count_; }
  /// True if a table or column could not be read. Errors about unknown names are then likely to be side effects.
  bool has_layout_errors() const { return layout_errors_ > 0; }
  /// Whether a further error would still be shown.
  bool wants_detail() const;
  /// Throws a ReadError, if there is an error.
  void stop_on_errors() const;

  /// All notes, the gravest first.
  std::vector<Note> notes() const;
  /// The texts of all notes but the assumptions.
  const std::vector<std::string>& warnings() const;

 private:
  struct Counted {
    Note note;
    std::size_t more = 0;
  };

  /// The errors, with those of the layout first.
  std::vector<std::string> errors_;
  std::size_t layout_errors_ = 0;
  std::size_t error_count_ = 0;
  std::vector<Counted> notes_;
  std::map<std::string, std::size_t> topics_;
  std::map<Note::Kind, std::size_t> counts_;
  /// Made when they are asked for, and emptied by each new note.
  mutable std::vector<std::string> warnings_;
};

}  // namespace takt
