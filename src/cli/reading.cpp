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
    const std::string names = info.key == "minimise" ? "--minimize," + info.flag : info.flag;
    syntax.custom(names, "VALUE", read, info.help).group = "Reading the instance";
  }
}

}  // namespace hopt
