#include "cli/commands.hpp"

#include <cstdio>

#include "hopt/errors.hpp"
#include "io/read_options.hpp"
#include "io/text.hpp"

namespace hopt {

void fail_together(Ranks& ranks, const std::function<void()>& step) {
  std::string error;
  try {
    step();
  } catch (const InputError& caught) {
    error = caught.what();
  }
  for (const std::string& message : ranks.gather_everywhere(error)) {
    if (!message.empty()) throw InputError(message);
  }
}

void print_error(const std::string& message) {
  std::fflush(stdout);
  std::fprintf(stderr, "hopt: error: %s\n", message.c_str());
}

void print_warning(const std::string& message) {
  std::fprintf(stderr, "hopt: warning: %s\n", message.c_str());
}

void declare_read_options(Syntax& syntax, ReadOptions& options) {
  options.on_warning = print_warning;
  for (const ReadOptionInfo& info : read_option_list()) {
    const auto read = [&options, key = info.key](const std::string& value) {
      set_read_option(options, key, value);
    };
    const std::string flag = "--" + replaced_all(info.key, "_", "-");
    const std::string names = info.key == "minimise" ? "--minimize," + flag : flag;
    syntax.custom(names, "VALUE", read, info.help).group = "Reading the instance";
  }
}

}  // namespace hopt
