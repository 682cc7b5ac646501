// An outside method's command: a list of words, or one line for the shell, with {placeholders}.
#pragma once

#include <map>
#include <string>
#include <vector>

namespace hopt {

/// Those that every command may use, beside its own parameters. Earlier versions had no {scratch}
/// and {experiment_folder}, so a parameter may have either name, and then comes first.
const std::vector<std::string>& standard_placeholders();

std::vector<std::string> placeholders_in(const std::vector<std::string>& command);

/// The program and its arguments.
std::vector<std::string> fill_in(const std::vector<std::string>& command,
                                 const std::map<std::string, std::string>& values);

/// Text as one word of a shell script; in quotes only where it needs them.
std::string shell_word(const std::string& text);

}  // namespace hopt
