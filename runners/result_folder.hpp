#pragma once

#include <functional>

#include "framework/core/json.hpp"
#include "framework/io/sheets/input.hpp"
#include "runners/earlier_files.hpp"

namespace takt {

inline constexpr const char* kProjectFile = "plan.project.xml";

/// The folder that `takt solve` writes to. Whenever the run ends, and however, the files that have their usual names
/// there are all of one run.
class ResultFolder {
 public:
  explicit ResultFolder(Path folder) : folder_(std::move(folder)) {}

  const Path& path() const { return folder_; }
  /// Throws an InputError if a run in this folder would replace a file that the command has read.
  void refuse_to_replace_inputs(const Input& instance) const;
  /// Sees to it that the plan which the run starts from is not lost. If it is one of the folder's files, it is copied.
  void keep_start(const Path& start) const;

  /// Writes result.json alone.
  void write_checkpoint(const json::value& document);
  /// Writes result.json, and throws if that fails. Then has the other files written.
  void write_last(const json::value& document, const std::function<void()>& write_others);

 private:
  void replace_result(const json::value& document);

  Path folder_;
  EarlierFiles earlier_;
};

}  // namespace takt
