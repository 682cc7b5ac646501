#include "cli/parser.hpp"

#include <fmt/format.h>

#include <CLI/App.hpp>
#include <CLI/Config.hpp>
#include <CLI/Formatter.hpp>
#include <algorithm>
#include <sstream>

#include "hopt/errors.hpp"
#include "support/build_info.hpp"
#include "support/spelling.hpp"

namespace hopt {
namespace {

using Commands = std::vector<std::unique_ptr<Subcommand>>;

constexpr const char* overview = R"(
Examples:
  hopt generate --jobs 100 --output plant.json
  hopt solve plant.json --time-limit 10 --output schedule.json --output gantt.html
  mpirun -np 4 hopt solve plant.json --method hopt --time-limit 60
  hopt check plant.json schedule.json
  hopt run experiment.yaml --results results && hopt report results

'hopt COMMAND --help' describes a command.
Exit status: 0 done; 1 no feasible schedule found, or check found a fault; 2 bad usage or input;
3 any other failure.
)";

std::string general_help(const Commands& commands) {
  std::string text =
      "Schedules jobs on parallel production lines, and benchmarks methods for doing so.\n"
      "Usage: hopt COMMAND [OPTIONS] | --help | --version\n\nCommands:\n";
  for (const auto& command : commands) {
    text += fmt::format("  {:<10}{}\n", command->about().name, command->about().summary);
  }
  return text + overview;
}

std::string version_text() {
  const BuildInfo& info = build_info();
  std::string text =
      fmt::format("hopt {}\ncommit {}\ncompiler {}, build type {}\n{}\n", info.version, info.commit,
                  info.compiler, info.build_type, mpi_library_version());
  for (const auto& [name, version] : info.libraries) text += fmt::format("{} {}\n", name, version);
  return text;
}

std::string footer(const About& about) {
  std::string text = about.notes.empty() ? "Examples:" : about.notes + "\nExamples:";
  std::istringstream examples(about.examples);
  for (std::string line; std::getline(examples, line);) text += "\n  " + line;
  return text;
}

/// "--output" of "-o,--output".
std::string long_name(const Argument& argument) {
  return argument.name.substr(argument.name.rfind(',') + 1);
}

CLI::Option* add_to(CLI::App& app, const Argument& argument) {
  if (argument.is_flag) {
    return app.add_flag(argument.name)
        ->description(argument.help)
        ->disable_flag_override()
        ->group(argument.group);
  }
  CLI::Option* option = app.add_option(argument.name)->description(argument.help);
  option->type_name(argument.value_name)->required(argument.required)->group(argument.group);
  // Keeping every value lets read_values() word the refusal of a repeated option.
  option->take_all();
  if (argument.repeated && option->get_positional()) option->expected(1, -1)->allow_extra_args();
  return option;
}

void read_values(const Argument& argument, const std::vector<std::string>& values) {
  if (values.size() > 1 && !argument.repeated && !argument.is_flag) {
    throw InputError(long_name(argument) + " is given more than once");
  }
  try {
    for (const std::string& value : values) argument.read(value);
  } catch (const InputError& error) {
    throw InputError(fmt::format("{}: {}", long_name(argument), error.what()));
  }
}

void refuse_extras(const std::vector<std::string>& extras, const Syntax& syntax) {
  std::vector<std::string> names{"--help"};
  for (const Argument& argument : syntax.arguments()) {
    if (argument.name.starts_with('-')) names.push_back(long_name(argument));
  }
  for (const std::string& extra : extras) {
    if (extra == "--") continue;
    if (!extra.starts_with('-')) throw InputError(fmt::format("unexpected argument '{}'", extra));
    const std::string name = extra.substr(0, extra.find('='));
    throw InputError(fmt::format("unknown option '{}'{}", name, did_you_mean(name, names, '\'')));
  }
}

Request parse_arguments(Subcommand& command, std::vector<std::string> words) {
  const About about = command.about();
  Syntax syntax;
  command.declare(syntax);
  CLI::App app(about.summary, "hopt " + about.name);
  app.footer(footer(about))->allow_extras()->get_formatter()->column_width(32);
  std::vector<const CLI::Option*> options;
  for (const Argument& argument : syntax.arguments()) options.push_back(add_to(app, argument));
  try {
    std::reverse(words.begin(), words.end());  // CLI11 reads from the back.
    app.parse(words);
  } catch (const CLI::CallForHelp&) {
    return {.text = app.help()};
  } catch (const CLI::ParseError& error) {
    refuse_extras(app.remaining(), syntax);  // A misspelt option is the likelier cause.
    throw InputError(fmt::format("{}; see 'hopt {} --help'", error.what(), about.name));
  }
  refuse_extras(app.remaining(), syntax);
  for (std::size_t index = 0; index < options.size(); ++index) {
    read_values(syntax.arguments()[index], options[index]->results());
  }
  return {.command = &command};
}

Subcommand& command_named(const std::string& name, const Commands& commands) {
  std::vector<std::string> names{"--help", "--version"};
  for (const auto& command : commands) {
    if (command->about().name == name) return *command;
    names.push_back(command->about().name);
  }
  throw InputError(fmt::format("unknown command '{}'{} (see 'hopt --help')", name,
                               did_you_mean(name, names, '\'')));
}

}  // namespace

Request parse_command_line(const std::vector<std::string>& words, const Commands& commands) {
  if (words.empty()) throw InputError("a command is needed\n\n" + general_help(commands));
  const std::string& first = words.front();
  if (first == "--version") return {.text = version_text()};
  if (first == "--help" || first == "-h" || first == "help") {
    if (words.size() == 1) return {.text = general_help(commands)};
    return parse_arguments(command_named(words[1], commands), {"--help"});
  }
  return parse_arguments(command_named(first, commands), {words.begin() + 1, words.end()});
}

}  // namespace hopt
