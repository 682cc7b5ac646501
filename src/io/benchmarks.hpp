// The public benchmark formats; see docs/formats.md. Jobs are named J1, J2, ... and lines L1, ...
// What validation refuses is thrown as InvalidInstance, which does not name the source.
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

/// Such a file looks like a pessoa file too, so ask this first.
bool looks_like_vallada(std::string_view text);
/// Unrelated lines with job-to-job setups, and the makespan. The result is validated.
Instance parse_vallada(std::string_view text, const std::string& source);

bool looks_like_oas(std::string_view text);
/// Order acceptance on one line, whose setups wait for the release. The cost is the revenue not
/// earned, in millionths. The result is validated.
Instance parse_oas(std::string_view text, const std::string& source);

}  // namespace hopt
