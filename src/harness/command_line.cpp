#include "harness/command_line.hpp"

#include <algorithm>
#include <functional>

#include "io/text.hpp"
#include "support/mapped.hpp"

namespace hopt {
namespace {

bool is_name_letter(char letter) {
  return (letter >= 'a' && letter <= 'z') || (letter >= 'A' && letter <= 'Z') ||
         (letter >= '0' && letter <= '9') || letter == '_' || letter == '-';
}

/// Replaces each {name}. The shell's ${name} and other braces stay, and {{name}} gives {name}.
std::string substitute(const std::string& text,
                       const std::function<std::string(const std::string&)>& value_of) {
  std::string result;
  for (std::size_t at = 0; at < text.size(); ++at) {
    std::size_t end = at + 1;
    while (text[at] == '{' && is_name_letter(text[end])) ++end;
    if (end == at + 1 || text[end] != '}' || (at > 0 && text[at - 1] == '$')) {
      result += text[at];
      continue;
    }
    const std::string name = text.substr(at + 1, end - at - 1);
    const bool doubled = at > 0 && text[at - 1] == '{' && text[end + 1] == '}';
    result += doubled ? name : value_of(name);
    at = end;
  }
  return result;
}

}  // namespace

const std::vector<std::string>& standard_placeholders() {
  static const std::vector<std::string> names{"instance", "solution", "time_limit",       "seed",
                                              "threads",  "scratch",  "experiment_folder"};
  return names;
}

std::vector<std::string> placeholders_in(const std::vector<std::string>& command) {
  std::vector<std::string> names;
  for (const std::string& word : command) {
    substitute(word, [&](const std::string& name) { return names.emplace_back(name); });
  }
  return names;
}

std::vector<std::string> fill_in(const std::vector<std::string>& command,
                                 const std::map<std::string, std::string>& values) {
  if (command.size() == 1) {
    const auto quoted = [&](const std::string& name) { return shell_word(values.at(name)); };
    return {"/bin/sh", "-c", substitute(command.front(), quoted)};
  }
  const auto plain = [&](const std::string& name) { return values.at(name); };
  return mapped(command, [&](const std::string& word) { return substitute(word, plain); });
}

std::string shell_word(const std::string& text) {
  const auto is_plain = [](char letter) {
    return is_name_letter(letter) || letter == '/' || letter == '.' || letter == '+';
  };
  if (!text.empty() && std::all_of(text.begin(), text.end(), is_plain)) return text;
  return "'" + replaced_all(text, "'", R"('\'')") + "'";
}

}  // namespace hopt
