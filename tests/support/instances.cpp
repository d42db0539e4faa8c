#include "tests/support/instances.hpp"

#include "framework/core/encoding.hpp"
#include "framework/core/error.hpp"
#include "framework/io/tables/containers.hpp"
#include "framework/io/tables/csv.hpp"
#include "framework/search/episode_setup.hpp"
#include "runners/cli.hpp"

namespace takt::test {

const Catalog& catalog() {
  static const Catalog kCatalog = standard_catalog();
  return kCatalog;
}

Job load(const Files& files, const std::vector<std::string>& sets, const std::string& config) {
  Tables tables;
  CellBudget budget;
  for (const auto& [name, text] : files) {
    const std::string header = name == "settings" && text.find("value") == std::string::npos ? "key,value\n" : "";
    tables.emplace_back(read_csv(decode_text(header + text, name), name + ".csv", budget)).name = name;
  }
  return load_job(catalog(), std::move(tables), "test", config, sets);
}

Job load_text(const std::string& text, const std::vector<std::string>& sets) {
  const auto reader = [](std::string_view content, const std::string& source) {
    return catalog().read_benchmark(content, source);
  };
  return load_job(catalog(), read_tables_from(text, "file", reader), "file", "", sets);
}

Job generated(const std::string& problem, int tasks, int seed, const std::vector<std::string>& sets,
              const std::string& config) {
  Random random(seed);
  return load_job(catalog(), catalog().plugin(problem).generate(tasks, random), "generated", config, sets);
}

SearchOptions iterations(std::int64_t count, int starts, int threads) {
  SearchOptions options;
  options.budget.iterations = count;
  options.starts = starts;
  options.threads = threads;
  return options;
}

Result solved(const Files& files, std::int64_t moves, const std::vector<std::string>& sets, const std::string& config) {
  Job job = load(files, sets, config);
  Result result = solve(job, iterations(moves));
  if (text_of(result.notes).find("a fault in the solver") != std::string::npos)
    throw std::logic_error(result.notes[0].text);
  return result;
}

double first_value(const Files& files, const std::vector<std::string>& sets) {
  Job job = load(files, sets);
  return solve(job, iterations(500)).plans.at(0).values[job.problem->goal().order[0]];
}

std::string refusal(const Files& files, const std::vector<std::string>& sets) {
  try {
    load(files, sets);
  } catch (const InputError& error) {
    return error.what();
  }
  return "";
}

std::string text_of(const std::vector<Note>& notes) {
  std::string text;
  for (const Note& note : notes) text += fmt::format("{}: {}\n", note.kind_name(), note.text);
  return text;
}

std::string notes_of(const Files& files, const std::vector<std::string>& sets) {
  return text_of(load(files, sets).input->notes());
}

std::string broken_by(const Files& files, const std::string& plan) {
  return join(load(files).problem->check(parse_json(plan, "plan").as_object()).broken, "\n");
}

std::string describe(const Files& files) {
  std::string text;
  for (const auto& [name, content] : files) text += fmt::format("-- {}\n{}\n", name, content);
  return text;
}

void random_walk(Job& job, const Aim& aim, int moves, int seed, const std::function<void(State&)>& visit) {
  if (!job.problem->analyse(job.config, iterations(100).budget).obstacles.empty()) return;
  const std::unique_ptr<State> state = job.problem->make_state(job.config);
  OperatorSet operators(job.operators, job.config, *state);
  // Also those that the config switches off.
  std::map<Role, std::vector<std::unique_ptr<Operator>>> by_role;
  Random random(seed);
  EpisodeSetup(*state, operators, Section(job.config, "search")).begin({aim}, random);
  for (const OperatorSpec& spec : job.operators) {
    if (auto made = sets_up(spec.role) ? nullptr : make_operator(spec, *state, job.config)) {
      by_role[spec.role == Role::kMethod ? Role::kMove : spec.role].push_back(std::move(made));
    }
  }
  for (int move = 0; move < moves && !state->finished(); ++move) {
    const double before = state->energy();
    Step step{random, before + 5 * state->energy_scale() * random.unit(), 1 + random.unit()};
    const auto apply = [&](Role role) { return random.pick(by_role[role])->apply(step); };
    const bool pair = !by_role[Role::kDestroy].empty() && random.chance(0.4);
    const bool made = pair ? apply(Role::kDestroy) && apply(Role::kRepair) : apply(Role::kMove);
    if (made && state->energy() <= step.threshold && random.chance(0.7)) {
      state->accept();
    } else {
      state->reject();
      if (std::abs(state->energy() - before) > 1e-6 * (1 + std::abs(before))) {
        throw std::logic_error("a rejected move changed the energy");
      }
    }
    visit(*state);
  }
}

std::string disagreement(const Job& job, const Aim& aim, State& state) {
  if (std::string fault = state.inconsistency(); !fault.empty()) return fault;
  state.consolidate();
  const std::optional<Values> values = state.values();
  const Verdict verdict = job.problem->check(job.problem->to_plan(*state.snapshot()));
  const Goal& goal = job.problem->goal();
  const Values actual = goal.oriented(verdict.values);
  if (!values) {
    // A state may hold the aim's limits as rules, but must have one of the two reasons.
    for (int k = 0; k < kMostObjectives; ++k) {
      if (aim.below[k] < kInfinity && !is_below(actual[k], aim.below[k])) return "";
    }
    return verdict.broken_count > 0 ? "" : "taken for invalid, but it keeps every rule and is within the aim";
  }
  if (verdict.broken_count > 0) return "taken for valid, but " + verdict.broken[0];
  for (const int k : goal.order) {
    if (!(std::abs((*values)[k] - actual[k]) <= 1e-9 * (1 + std::abs(actual[k])))) {
      return fmt::format("{} is {}, not {}", goal.objectives[k].name, actual[k], (*values)[k]);
    }
  }
  return "";
}

}  // namespace takt::test
