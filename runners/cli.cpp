#include "runners/cli.hpp"

#include <algorithm>
#include <csignal>
#include <cstdio>
#include <filesystem>

#include <boost/program_options.hpp>

#include "framework/core/error.hpp"
#include "framework/core/input_files.hpp"
#include "framework/core/text.hpp"
#include "runners/binding.hpp"
#include "runners/cluster.hpp"
#include "runners/command.hpp"
#include "runners/compat/migrations.hpp"

namespace takt {
namespace {

namespace po = boost::program_options;

std::vector<Command> commands() {
  return {solve_command(), check_command(),  compare_command(), convert_command(), new_command(),  generate_command(),
          list_command(),  config_command(), batch_command(),   tune_command(),    score_command()};
}

std::string overview() {
  std::string text = "takt plans manual assembly lines.\n\nusage: takt COMMAND ...\n\n";
  for (const Command& command : commands()) {
    text += fmt::format("  {:<26} {}\n", command.name + " " + join(command.operands, " "), command.summary);
  }
  return text + "\n'takt COMMAND --help' shows a command's options. To begin: takt new leveling station.xlsx\n";
}

std::string help_of(const Command& command) {
  std::string text = fmt::format("usage: takt {} {}{}\n\n{}\n\n", command.name, join(command.operands, " "),
                                 command.options.empty() ? "" : " [options]", command.summary);
  for (const Option& option : command.options) {
    text += fmt::format("  --{:<26} {}\n", option.name + " " + option.placeholder, option.meaning);
  }
  return text;
}

Arguments parse(const Command& command, const std::vector<std::string>& words) {
  po::options_description known;
  std::vector<std::string> names;
  for (const Option& option : command.options) {
    names.push_back("--" + option.name);
    if (option.kind == Option::Kind::kSwitch) {
      known.add_options()(option.name.c_str(), "");
    } else {
      known.add_options()(option.name.c_str(), po::value<std::string>(), "");
    }
  }
  Arguments arguments;
  try {
    const int style = po::command_line_style::unix_style & ~po::command_line_style::allow_guessing;
    for (const po::option& found : po::command_line_parser(words).options(known).style(style).run().options) {
      (found.string_key.empty() ? arguments.operands : arguments.values[found.string_key])
          .push_back(found.value.empty() ? "" : found.value[0]);
    }
  } catch (const po::unknown_option& error) {
    refuse("unknown option {}{}", quote(error.get_option_name()), suggest(error.get_option_name(), names));
  } catch (const po::error& error) {
    refuse("{}", error.what());
  }
  for (const Option& option : command.options) {
    if (option.kind == Option::Kind::kValue && arguments.all(option.name).size() > 1) {
      refuse("--{} is given more than once", option.name);
    }
  }
  const auto needed =
      std::ranges::count_if(command.operands, [](const std::string& name) { return !name.starts_with('['); });
  const bool repeats = !command.operands.empty() && command.operands.back().ends_with("...");
  if (std::ssize(arguments.operands) < needed || (!repeats && arguments.operands.size() > command.operands.size())) {
    refuse("usage: takt {} {}; 'takt {} --help' says more", command.name, join(command.operands, " "), command.name);
  }
  return arguments;
}

int dispatch(std::vector<std::string> words, const Catalog& catalog) {
  const auto asks_help = [](const std::string& word) { return word == "--help" || word == "-h"; };
  if (words.size() == 2 && words[0] == "help") words = {words[1], "--help"};
  if (words.empty() || asks_help(words[0]) || words[0] == "help") {
    std::fputs(overview().c_str(), words.empty() ? stderr : stdout);
    return words.empty() ? kBadInput : kSuccess;
  }
  if (words[0] == "--version") {
    fmt::print("takt {}\n", TAKT_VERSION);
    return kSuccess;
  }
  std::vector<std::string> names;
  for (const Command& command : commands()) {
    names.push_back(command.name);
    if (command.name != words[0]) continue;
    if (std::ranges::none_of(words, asks_help)) {
      return command.run(parse(command, {words.begin() + 1, words.end()}), catalog);
    }
    fmt::print("{}", help_of(command));
    return kSuccess;
  }
  refuse("unknown command {}{}", quote(words[0]), suggest(words[0], names));
}

int fail(int status, std::string_view message) {
  for (const std::string& line : split(message, "\n")) std::fputs(("error: " + printable(line) + "\n").c_str(), stderr);
  return status;
}

}  // namespace

int run(int argc, const char* const* argv, const Catalog& catalog) {
  std::signal(SIGXFSZ, SIG_IGN);  // A file-size limit then shows as a failed write.
  undo_default_binding();
  const InputProtection protection;
  int status = kSuccess;
  try {
    status = dispatch({argv + 1, argv + argc}, with_standard_setup(catalog));
    if (std::fflush(stdout) != 0) refuse("standard output cannot be written");
  } catch (const ReadError& error) {
    status = fail(kBadInput, error.what());
    print_warnings(error.warnings());
  } catch (const InputError& error) {
    status = fail(kBadInput, error.what());
  } catch (const std::system_error& error) {
    status = fail(kBadInput, error.what());
  } catch (const std::bad_alloc&) {
    status = fail(kBadInput, "out of memory: the input is too large for this machine");
  } catch (const std::exception& error) {
    status = fail(kInternalError, fmt::format("a fault in takt itself; please report it: {}", error.what()));
  }
  Cluster::shut_down(status);
  return status;
}

}  // namespace takt
