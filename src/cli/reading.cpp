#include "cli/reading.hpp"

#include "cli/commands.hpp"
#include "io/read_options.hpp"

namespace hopt {

void declare_read_options(Syntax& syntax, ReadOptions& options) {
  options.on_warning = print_warning;
  for (const ReadOptionInfo& info : read_option_list()) {
    const auto read = [&options, key = info.key](const std::string& value) {
      set_read_option(options, key, value);
    };
    syntax.custom(info.flag, "VALUE", read, info.help).group = "Reading the instance";
  }
}

}  // namespace hopt
