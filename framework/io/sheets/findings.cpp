#include "framework/io/sheets/findings.hpp"

#include <algorithm>

#include "framework/core/limits.hpp"
#include "framework/core/lists.hpp"
#include "framework/core/text.hpp"

namespace takt {
namespace {

/// Assumptions are folded away, and a workbook of a few sheets has dozens.
std::size_t most_shown(Note::Kind kind) { return (kind == Note::Kind::kAssumed ? 4 : 1) * limits::kErrorsShown; }

}  // namespace

bool Findings::wants_detail() const { return errors_.size() < limits::kErrorsShown; }

void Findings::error(std::string message) {
  if (contains(errors_, message)) return;
  ++error_count_;
  if (wants_detail()) errors_.push_back(std::move(message));
}

void Findings::layout_error(std::string message) {
  if (contains(errors_, message)) return;
  ++error_count_;
  if (layout_errors_ == limits::kErrorsShown) return;
  errors_.insert(errors_.begin() + static_cast<std::ptrdiff_t>(layout_errors_++), std::move(message));
  if (errors_.size() > limits::kErrorsShown) errors_.pop_back();
}

void Findings::note(Note::Kind kind, std::string text, const std::string& topic) {
  warnings_.clear();
  if (const auto known = topics_.find(topic.empty() ? text : topic); known != topics_.end()) {
    notes_[known->second].more += notes_[known->second].note.text != text ? 1 : 0;
  } else if (++counts_[kind] <= most_shown(kind)) {
    topics_.emplace(topic.empty() ? text : topic, notes_.size());
    notes_.push_back({{kind, std::move(text)}});
  }
}

void Findings::stop_on_errors() const {
  if (error_count_ == 0) return;
  std::string message = join(errors_, "\n");
  if (error_count_ > errors_.size()) message += fmt::format("\n... and {} more errors", error_count_ - errors_.size());
  throw ReadError(message, warnings());
}

std::vector<Note> Findings::notes() const {
  std::vector<Note> all;
  for (const auto& [note, more] : notes_) {
    all.push_back({note.kind, note.text + (more > 0 ? fmt::format(" (and {} more like it)", more) : "")});
  }
  for (const auto& [kind, count] : counts_) {
    if (count > most_shown(kind)) all.push_back({kind, fmt::format("... and {} more", count - most_shown(kind))});
  }
  std::ranges::stable_sort(all, std::greater<>(), &Note::kind);
  return all;
}

const std::vector<std::string>& Findings::warnings() const {
  if (!warnings_.empty()) return warnings_;
  for (Note& note : notes()) {
    if (note.kind != Note::Kind::kAssumed) warnings_.push_back(std::move(note.text));
  }
  return warnings_;
}

}  // namespace takt
