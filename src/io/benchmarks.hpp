// The public benchmark formats; see docs/formats.md. Jobs are named J1, J2, ... and lines L1, ...
// What validation refuses is thrown as InvalidInstance, which does not name the source.
#pragma once

#include <filesystem>
#include <optional>
#include <string>
#include <string_view>

#include "hopt/instance.hpp"
#include "io/text.hpp"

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

/// These two look like pessoa files too.
bool looks_like_airland(std::string_view text);
/// Landings on identical runways, which take no time, with earliness and tardiness in hundredths.
/// `lines` is the runways' count, as text. The result is validated.
Instance parse_airland(std::string_view text, const std::string& source, std::string_view lines,
                       const WarningSink& warn = {});

bool looks_like_common_due_date(std::string_view text);
/// One line with earliness and tardiness. `which` is such as "3-0.4": the third problem, with all
/// jobs due at 0.4 times their total duration. The result is validated.
Instance parse_common_due_date(std::string_view text, const std::string& source,
                               std::string_view which);

/// A file that holds several instances, and the one that is meant.
struct BenchmarkCase {
  std::filesystem::path file{};
  std::string which{};
};

/// sch50.txt and "3-0.4" for the path sch50-3-0.4, if only the former exists. For any other path,
/// itself and no case.
BenchmarkCase case_named_by(const std::filesystem::path& path);

/// A folder's name, or a file's without its extension; "sch50-3-0.4" has none.
std::string name_in_path(const std::filesystem::path& path);

}  // namespace hopt
