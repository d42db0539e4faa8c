#pragma once

#include <atomic>
#include <cstdint>
#include <map>
#include <string>
#include <vector>

#include <boost/core/noncopyable.hpp>

#include "framework/plugin/plugin.hpp"

namespace takt {

enum ExitStatus { kSuccess = 0, kCheckFailed = 1, kBadInput = 2, kNoPlan = 3, kInternalError = 70, kInterrupted = 130 };

struct Option {
  enum class Kind { kValue, kRepeated, kSwitch };
  std::string name;
  std::string placeholder;
  std::string meaning;
  Kind kind = Kind::kValue;
};

/// A parsed command line.
struct Arguments {
  bool has(const std::string& option) const { return values.contains(option); }
  std::string text(const std::string& option, const std::string& fallback = "") const {
    return has(option) ? values.at(option).back() : fallback;
  }
  std::vector<std::string> all(const std::string& option) const {
    return has(option) ? values.at(option) : std::vector<std::string>();
  }
  double real(const std::string& option, double fallback, double least, double most) const;
  std::int64_t whole(const std::string& option, std::int64_t fallback, std::int64_t least, std::int64_t most) const;

  std::vector<std::string> operands;
  std::map<std::string, std::vector<std::string>> values;
};

struct Command {
  std::string name;
  /// Their names in the usage line: "[X]" is optional, and "X..." may repeat.
  std::vector<std::string> operands;
  std::string summary;
  std::vector<Option> options;
  int (*run)(const Arguments&, const Catalog&);
};

Command solve_command();
Command check_command();
Command compare_command();
Command convert_command();
Command new_command();
Command generate_command();
Command list_command();
Command config_command();
Command batch_command();
Command tune_command();
Command score_command();

/// To standard error.
void print_warnings(const std::vector<std::string>& warnings);
void print_notes(const std::vector<Note>& notes);

/// Whether the environment has this variable.
bool has_variable(const char* name);

/// When the process started, as near as it can tell.
Clock::time_point process_start();

/// Set by SIGINT, SIGTERM and SIGHUP once `catch_signals` has been called. A third SIGINT ends the process at once.
std::atomic<bool>& stop_requested();
void catch_signals();

/// A line on standard error that a terminal keeps overwriting; elsewhere, plain lines now and then.
class ProgressLine : boost::noncopyable {
 public:
  explicit ProgressLine(bool quiet);
  ~ProgressLine() { clear(); }

  bool is_due() const { return !quiet_ && Clock::now() >= next_; }
  void show(const std::string& text);
  void clear();

 private:
  bool quiet_;
  bool terminal_;
  bool shown_ = false;
  Clock::time_point next_ = Clock::now();
};

}  // namespace takt
