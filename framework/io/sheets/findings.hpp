#pragma once

#include <map>
#include <string>
#include <vector>

#include "framework/core/error.hpp"
#include "framework/core/note.hpp"

namespace takt {

/// All the errors of an input, one to a line, and the warnings so far: these often explain them.
class ReadError : public InputError {
 public:
  ReadError(const std::string& errors, std::vector<std::string> warnings)
      : InputError(errors), warnings_(std::move(warnings)) {}
  const std::vector<std::string>& warnings() const { return warnings_; }

 private:
  std::vector<std::string> warnings_;
};

/// What reading has to tell the user. Each thing is told once, and beyond a limit only counted.
class Findings {
 public:
  void error(std::string message);
  /// An error in the tables and columns themselves.
  void layout_error(std::string message);
  /// Of the notes with one `topic`, the first is kept and the others are counted.
  void note(Note::Kind kind, std::string text, const std::string& topic = "");

  std::size_t error_count() const { return error_count_; }
  /// A name that is unknown may then only follow from that.
  bool has_layout_errors() const { return layout_errors_ > 0; }
  /// Whether a further error would still be shown.
  bool wants_detail() const;
  /// Throws a ReadError, if there is an error.
  void stop_on_errors() const;

  /// The gravest first.
  std::vector<Note> notes() const;
  /// The texts of all notes but the assumptions.
  const std::vector<std::string>& warnings() const;

 private:
  struct Counted {
    Note note;
    std::size_t more = 0;
  };

  /// Those of the layout first.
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
