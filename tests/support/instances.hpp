#pragma once

#include <map>
#include <string>
#include <vector>

#include <fmt/format.h>

#include "framework/core/text.hpp"
#include "runners/solver.hpp"

namespace takt::test {

/// Table names and their CSV text. In `settings` the header may be left out.
using Files = std::map<std::string, std::string>;

/// Brute force is many times slower in a build with assertions, which therefore takes only the first of the seeds.
constexpr int brute_force_seeds(int all) {
#ifdef NDEBUG
  return all;
#else
  return all / 4;
#endif
}

const Catalog& catalog();
Job load(const Files& files, const std::vector<std::string>& sets = {}, const std::string& config = "");
Job load_text(const std::string& text, const std::vector<std::string>& sets = {});
/// What `takt generate` writes, loaded.
Job generated(const std::string& problem, int tasks, int seed, const std::vector<std::string>& sets = {},
              const std::string& config = "");

SearchOptions iterations(std::int64_t count, int starts = 1, int threads = 1);
Result solved(const Files& files, std::int64_t moves = 3000, const std::vector<std::string>& sets = {},
              const std::string& config = "");

/// The files with some tables replaced or added.
inline Files with(Files files, const Files& changes) {
  for (const auto& [name, text] : changes) files[name] = text;
  return files;
}
/// The best plan's value of the first objective, after a short search.
double first_value(const Files& files, const std::vector<std::string>& sets = {});

/// The message with which the files are refused; empty if they are not.
std::string refusal(const Files& files, const std::vector<std::string>& sets = {});
/// The notes, one to a line, each after its kind.
std::string text_of(const std::vector<Note>& notes);
std::string notes_of(const Files& files, const std::vector<std::string>& sets = {});
/// The rules that a plan, given as JSON, breaks: one to a line.
std::string broken_by(const Files& files, const std::string& plan);
std::string describe(const Files& files);

/// Applies every operator at random, keeps some moves and undoes others, and calls `visit(state)` after each.
void random_walk(Job& job, const Aim& aim, int moves, int seed, const std::function<void(State&)>& visit);
/// Returns where the state disagrees with an evaluation from scratch or with the plain checker, or nothing.
std::string disagreement(const Job& job, const Aim& aim, State& state);

}  // namespace takt::test
