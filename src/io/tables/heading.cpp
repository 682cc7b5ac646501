#include "io/tables/heading.hpp"

#include <algorithm>
#include <cstdlib>

#include "io/text.hpp"
#include "io/units.hpp"
#include "support/spelling.hpp"

namespace hopt {
namespace {

constexpr auto npos = std::string_view::npos;
constexpr std::size_t longest_key = 48;

bool names_weight(std::string_view key) {
  return names_late_cost(key) || key == "setupweight" || key == "makespanweight";
}

/// "Run hours" and "Minutes" name a duration by their unit alone.
bool names_work(std::string_view stem) {
  return is_among(stem, {"", "run", "work", "machine", "process", "production", "std", "standard",
                         "planned", "estimated", "est"});
}

/// Takes off a unit that has no brackets, if what is left names a column that can have one.
bool take_unit_word(Heading& heading, const Suffix& suffix, std::string_view text) {
  std::string stem = joined(suffix.stem);
  const bool is_weight = names_weight(stem);
  if (!is_weight && !names_times(stem)) {
    if (!names_work(stem) || suffix.doubtful || suffix.unit.per_time) return false;
    if (suffix.unit.name != "hours" && suffix.unit.name != "minutes" &&
        suffix.unit.name != "seconds") {
      return false;  // "Days" and "Workdays" are those of a week.
    }
    stem = "time";
  }
  heading.key = std::move(stem);
  heading.unit = suffix.unit;
  if (is_weight && text.find('/') != npos) heading.unit.per_time = true;
  heading.loose = true;
  return true;
}

/// For "DurationInHours" and "PENALTYPERDAY". One letter would make "dues" seconds.
void take_joined_unit(Heading& heading) {
  const std::string key = heading.key;
  for (std::size_t size = 1; size + 1 < key.size(); ++size) {
    std::string_view rest = std::string_view(key).substr(size);
    const bool per_time = rest.starts_with("per");
    if (per_time || rest.starts_with("in")) rest.remove_prefix(per_time ? 3 : 2);
    const auto unit = rest.size() > 1 ? time_unit_named(rest) : std::nullopt;
    if (!unit) continue;
    const std::string_view stem = std::string_view(key).substr(0, size);
    if (take_unit_word(heading, {.stem = stem, .unit = {.name = *unit, .per_time = per_time}},
                       {})) {
      return;
    }
  }
}

Heading parse_name(std::string_view text) {
  Heading heading;
  auto suffix = suffix_of(text);
  for (int left = 2; left > 0 && suffix && suffix->bracketed; --left, suffix = suffix_of(text)) {
    if (suffix->unit.is_stated() && !heading.unit.is_stated()) {
      heading.unit = suffix->unit;
    } else if (!is_format_remark(suffix->text)) {
      heading.remark += joined(suffix->text);
    } else if (suffix->text.find_first_of("/.-") != npos) {
      heading.loose = true;
    }
    text = suffix->stem;
  }
  heading.key = joined(text);
  if (!heading.unit.is_stated() && heading.key.size() <= longest_key &&
      !(suffix && take_unit_word(heading, *suffix, text))) {
    take_joined_unit(heading);
  }
  if (heading.key == "durations") heading.key = "duration";
  if (heading.unit.per_time && names_late_cost(heading.key) && heading.key != "tardinessweight") {
    heading.key = "tardinessweight";
    heading.loose = true;
  }
  return heading;
}

/// The first colon that is in no bracket, as that of "(h:mm)" is.
std::size_t line_colon(std::string_view text) {
  int depth = 0;
  for (std::size_t at = 0; at < text.size(); ++at) {
    if (text[at] == '(' || text[at] == '[') ++depth;
    if (text[at] == ')' || text[at] == ']') --depth;
    if (text[at] == ':' && depth == 0) return at;
  }
  return npos;
}

/// A slip of the pen keeps about the length, and most of the word at its two ends.
bool resembles(std::string_view word, std::string_view known) {
  if (word.size() < 3 || std::abs(std::ssize(word) - std::ssize(known)) > 2) return false;
  const auto front = std::ranges::mismatch(word, known).in1 - word.begin();
  const auto back =
      std::mismatch(word.rbegin(), word.rend(), known.rbegin(), known.rend()).first - word.rbegin();
  return 2 * (front + back) >= std::ssize(known) - 1;
}

}  // namespace

std::optional<int> Heading::rank(const ColumnNames& names) const {
  const auto name =
      std::ranges::find_if(names, [&](auto each) { return is_spelling_of(key, each); });
  if (name == names.end() || (!remark.empty() && !is_among(remark, names))) return std::nullopt;
  const auto behind_all_plain = static_cast<int>(loose || !remark.empty() ? names.size() : 0);
  return static_cast<int>(name - names.begin()) + behind_all_plain;
}

Heading parse_heading(std::string_view text) {
  if (const std::size_t colon = line_colon(text); colon != npos) {
    Heading heading = parse_name(trimmed(text.substr(0, colon)));
    if (heading.rank(columns::duration)) {
      heading.line = trimmed(text.substr(colon + 1));
      return heading;
    }
  }
  return parse_name(text);
}

void tell_symbols_from_units(std::vector<Heading>& headings,
                             const std::vector<std::string_view>& texts) {
  const auto has_symbol = [](const Heading& heading) {
    return is_among(heading.remark, {"p", "w", "r"});
  };
  if (std::ranges::none_of(headings, has_symbol)) return;
  for (std::size_t column = 0; column < headings.size(); ++column) {
    const auto suffix = suffix_of(texts[column]);
    if (suffix && suffix->text == "d" && headings[column].rank(columns::due)) {
      headings[column].unit = {};
    }
  }
}

std::string_view nearest_column(const Heading& heading, const std::vector<ColumnNames>& known) {
  const std::string key = heading.key.substr(0, longest_key);
  const std::string_view meaning = possible_meaning(key);
  std::vector<std::string> spellings;
  std::vector<std::string_view> own_names;
  for (const ColumnNames& names : known) {
    if (names.front() == meaning || is_among(key, names)) return names.front();
    for (const std::string_view name : names) {
      spellings.push_back(joined(name));
      own_names.push_back(names.front());
    }
  }
  // Short names are near to too much, unless they are hopt's own.
  constexpr std::size_t telling = 5;
  const auto tells = [&](std::size_t index) {
    return spellings[index].size() >= telling || spellings[index] == own_names[index];
  };
  const std::string nearest = nearest_word(key, spellings);
  if (resembles(key, nearest)) {
    const std::size_t index = std::ranges::find(spellings, nearest) - spellings.begin();
    if (tells(index)) return own_names[index];
  }
  // Failing that, the longest name that begins or ends it.
  std::string_view best;
  std::size_t longest = 0;
  for (std::size_t index = 0; index < spellings.size(); ++index) {
    const std::string& part = spellings[index];
    if (part.size() > longest && own_names[index] != "id" && tells(index) &&
        (key.starts_with(part) || key.ends_with(part))) {
      best = own_names[index];
      longest = part.size();
    }
  }
  return best;
}

}  // namespace hopt
