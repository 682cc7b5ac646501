// The public benchmark formats; see docs/formats.md. Jobs are named J1, J2, ... and lines L1, ...
#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "hopt/instance.hpp"

namespace hopt {

bool looks_like_wtsds(std::string_view text);
/// One line with job-to-job setups and weighted tardiness. The result is validated.
Instance parse_wtsds(std::string_view text, const std::string& source);

bool looks_like_pessoa(std::string_view text);
/// The 4 of "wt50-4m-1".
std::optional<int> pessoa_line_count(std::string_view name);
/// Identical lines with weighted tardiness. The result is validated.
Instance parse_pessoa(std::string_view text, const std::string& source, int lines);

}  // namespace hopt
