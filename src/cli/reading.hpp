#pragma once

#include "cli/syntax.hpp"
#include "hopt/io.hpp"

namespace hopt {

/// Declares the options of every command that reads an instance, and prints the reader's warnings.
void declare_read_options(Syntax& syntax, ReadOptions& options);

}  // namespace hopt
