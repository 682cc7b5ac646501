#include "cli/commands.hpp"

#include <cstdio>

#include "hopt/errors.hpp"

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

}  // namespace hopt
