#include "runners/command.hpp"

#include <charconv>
#include <csignal>
#include <cstdio>
#include <cstdlib>

#include <unistd.h>

#include "framework/core/decimal.hpp"
#include "framework/core/error.hpp"
#include "framework/core/text.hpp"

namespace takt {
namespace {

const Clock::time_point kProcessStart = Clock::now();
std::atomic<bool> stop_flag = false;

void on_signal(int signal) {
  // timeout(1) sends its signal twice, to the process and to its group, so two do not yet mean impatience.
  static std::atomic<int> interrupts = 0;
  if (signal == SIGINT && ++interrupts > 2) _exit(kInterrupted);
  // After a hang-up nobody may be reading the output, and that must not end the run before its files are written.
  if (signal == SIGHUP) std::signal(SIGPIPE, SIG_IGN);
  stop_flag = true;
}

}  // namespace

double Arguments::real(const std::string& option, double fallback, double least, double most) const {
  if (!has(option)) return fallback;
  const Decimal number = read_decimal(text(option), DecimalMark::kPoint);
  if (number.status != Decimal::Status::kNumber || number.value < least || number.value > most) {
    refuse("--{} is {}, and must be a number from {} to {}", option, quote(text(option)), exact(least), exact(most));
  }
  return static_cast<double>(number.value);
}

std::int64_t Arguments::whole(const std::string& option, std::int64_t fallback, std::int64_t least,
                              std::int64_t most) const {
  if (!has(option)) return fallback;
  const Decimal number = read_decimal(text(option), DecimalMark::kPoint);
  if (number.status != Decimal::Status::kNumber || number.value < least || number.value > most ||
      number.value != std::floor(number.value)) {
    refuse("--{} is {}, and must be a whole number from {} to {}", option, quote(text(option)), least, most);
  }
  return static_cast<std::int64_t>(number.value);
}

void print_warnings(const std::vector<std::string>& warnings) {
  // fmt::print would throw if the terminal has gone.
  for (const std::string& warning : warnings) std::fputs(("warning: " + printable(warning) + "\n").c_str(), stderr);
}

void print_notes(const std::vector<Note>& notes) {
  for (const Note& note : notes) {
    fmt::print(stderr, "{}: {}\n", note.kind == Note::Kind::kAssumed ? "assumed" : "warning", printable(note.text));
  }
}

bool has_variable(const char* name) { return std::getenv(name) != nullptr; }

Clock::time_point process_start() { return kProcessStart; }

std::atomic<bool>& stop_requested() { return stop_flag; }

void catch_signals() {
  std::signal(SIGINT, on_signal);
  std::signal(SIGTERM, on_signal);
  // Under nohup, the run is meant to go on.
  if (std::signal(SIGHUP, on_signal) == SIG_IGN) std::signal(SIGHUP, SIG_IGN);
}

ProgressLine::ProgressLine(bool quiet) : quiet_(quiet), terminal_(isatty(STDERR_FILENO) != 0) {}

void ProgressLine::show(const std::string& text) {
  if (quiet_) return;
  std::fputs((terminal_ ? "\r" + text.substr(0, 79) + "\x1B[K" : text + "\n").c_str(), stderr);
  shown_ = terminal_;
  // A log gets fewer lines as the run gets longer.
  const auto pause = terminal_ ? Clock::duration(std::chrono::milliseconds(100))
                               : std::clamp<Clock::duration>((Clock::now() - kProcessStart) / 10,
                                                             std::chrono::seconds(1), std::chrono::minutes(1));
  next_ = Clock::now() + pause;
}

void ProgressLine::clear() {
  if (std::exchange(shown_, false)) std::fputs("\r\x1B[K", stderr);
}

}  // namespace takt
