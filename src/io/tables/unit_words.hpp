// Units of time as headings write them: "(hrs.)", "in minutes", "[mm:ss]", "per day".
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace hopt {

/// What the first part of "12:30" counts.
enum class ClockFormat : std::uint8_t { unstated, hours, minutes };

struct WrittenUnit {
  std::string name{};  ///< "seconds", "minutes", "hours", "days", or empty.
  ClockFormat clock = ClockFormat::unstated;
  bool per_time = false;  ///< As in "€/h".
  std::string foreign{};  ///< The text, if it is a unit that cannot be used: "weeks", "min/piece".

  [[nodiscard]] bool is_stated() const {
    return !name.empty() || clock != ClockFormat::unstated || !foreign.empty();
  }
};

/// The end of a text, set off by brackets or as its last word.
struct Suffix {
  std::string_view stem{};
  std::string_view text{};
  bool bracketed = false;
  WrittenUnit unit{};
  /// It could as well end a name: "Press (S)", "Line day".
  bool doubtful = false;
};

/// The bracket that ends the text, or else a last word that is a unit.
std::optional<Suffix> suffix_of(std::string_view text);

/// Between words: spaces, underscores, hyphens and the like.
bool is_gap(char letter);
std::string_view without_gaps_at_ends(std::string_view text);
/// The trimmed parts that are not empty. The separators, given in lower case, match in any.
std::vector<std::string_view> split_at(std::string_view text,
                                       const std::vector<std::string_view>& separators);
/// In lower case, and parted by gaps.
std::vector<std::string> words_of(std::string_view text);

/// In lower case and without gaps: "Due-Date" and "due_date" give "duedate", and "Job #" "jobno".
std::string joined(std::string_view text);

/// Such as "dd/mm/yyyy hh:mm", "UTC", "€" or "CHF": remarks that leave a column's meaning alone.
bool is_format_remark(std::string_view text);

}  // namespace hopt
