#pragma once

#include "hopt/instance.hpp"
#include "model/generator_settings.hpp"

namespace hopt {

/// So few that each gets some of the kinds of cable.
constexpr int most_cells = 100;

/// A plant whose lines form cells, after the authors' description of theirs. The settings must be
/// valid. Plants that differ only in `overlap` or `forbidden` have the same orders.
Instance generate_cellular(const GeneratorSettings& settings);

}  // namespace hopt
