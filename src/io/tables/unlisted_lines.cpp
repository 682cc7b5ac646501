// With no list to hold them against, any text would pass for one more line, so the names are held
// against each other.
#include <algorithm>
#include <map>
#include <utility>

#include "io/tables/lines_sheet.hpp"

namespace hopt {
namespace {

/// "m" for "M1" and "M-2". Nothing unless the name ends in a number.
std::optional<std::string> series_of(std::string_view name) {
  if (!is_digit(name.back())) return std::nullopt;
  return joined(name.substr(0, name.find_last_not_of("0123456789") + 1));
}

bool are_one_series(const std::vector<std::string_view>& names) {
  return names.size() > 1 && series_of(names[0]) &&
         std::ranges::count(names, series_of(names[0]), series_of) == std::ssize(names);
}

/// Alike for "Line 01" and "line1", but not for "1-1" and "11".
std::string loosely(std::string_view name) {
  std::string key;
  for (std::size_t at = 0; at < name.size(); ++at) {
    const bool after_digit = !key.empty() && is_digit(key.back());
    const bool before_digit = at + 1 < name.size() && is_digit(name[at + 1]);
    const bool is_gap = name[at] == ' ' || name[at] == '-' || name[at] == '_';
    if (is_gap ? after_digit && before_digit : name[at] != '0' || after_digit || !before_digit)
      key += lowercased(name[at]);
  }
  return key;
}

}  // namespace

void LinesSheet::add_unlisted(const std::vector<SheetCell>& cells) {
  if (count() > 0) return;
  NameIndex written;
  std::vector<std::pair<std::string_view, SheetCell>> names;
  std::map<std::optional<std::string>, std::size_t> series_sizes;
  for (const SheetCell& cell : cells) {
    for (const std::string_view name : ids_in(cell.text())) {
      if (written.find_any_case(name) ||
          is_among(joined(name), {"both", "tbd", "tbc", "tba", "unassigned", "[]"}))
        continue;
      written.add(name);
      names.emplace_back(name, cell);
      ++series_sizes[series_of(name)];
    }
  }
  const auto is_written = [&](auto name) { return written.find_any_case(name).has_value(); };
  const auto are_lines = [&](const auto& parts) {
    return parts.size() > 1 && std::ranges::all_of(parts, is_written);
  };
  constexpr std::string_view advice =
      "set several lines apart by commas, or list the lines in lines.csv";
  std::map<std::string, std::string_view> spellings;
  bool warned = false;
  for (const auto& [name, cell] : names) {
    std::vector<std::string_view> parts = joined_names(name, false);
    if (!are_lines(parts) && are_lines(joined_names(name, true))) parts = joined_names(name, true);
    const auto ends = split_at(name, {"-", "\u2013", "..", " to ", " thru "});
    if (are_one_series(ends) && std::ranges::any_of(ends, is_written)) {
      cell.fail("{} could be one line or a range of them; {}", in_quotes(name), advice);
    }
    const bool is_list = are_lines(parts) || (are_one_series(parts) && !is_digit(name[0]));
    const bool is_odd_one = series_sizes.size() == 2 && names.size() > 2 && !series_of(name) &&
                            series_sizes[std::nullopt] == 1;
    const bool is_doubtful = is_list ? !are_one_series(parts)
                                     : parts.size() > 1 || is_odd_one || are_lines(ends) ||
                                           (are_one_series(ends) && !is_digit(name[0]));
    if (is_doubtful && !std::exchange(warned, true)) {
      cell.warn("reading {} as {}; to settle this, {}", in_quotes(name),
                is_list ? "several lines" : "a line of its own", advice);
    }
    for (const std::string_view id : is_list ? parts : std::vector{name}) {
      const std::string_view first = spellings.try_emplace(loosely(id), id).first->second;
      if (case_folded(first) != case_folded(id)) {
        cell.fail("{} could be the line {}; spell them alike, or list the lines in lines.csv",
                  in_quotes(id), in_quotes(first));
      }
      find_or_add(id, cell);
    }
  }
}

}  // namespace hopt
