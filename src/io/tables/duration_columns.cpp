#include "io/tables/duration_columns.hpp"

#include <algorithm>
#include <set>
#include <string>
#include <utility>

namespace hopt {
namespace {

/// A heading that names a line. The name may still end in a unit.
struct LineHeading {
  std::size_t column = 0;
  std::string name{};
  WrittenUnit unit{};
};

/// "duration:L1", unless a column for all lines has a better name.
std::vector<LineHeading> headings_with_colon(const Sheet& jobs) {
  std::vector<LineHeading> found;
  std::optional<std::pair<int, bool>> best;
  for (std::size_t column = 0; column < jobs.headings().size(); ++column) {
    Heading heading = jobs.headings()[column];
    const bool for_all = heading.line.empty();
    heading.loose = heading.loose && for_all;
    const auto rank = heading.rank(columns::duration);
    if (!rank || (best && *best < std::pair(*rank, for_all))) continue;
    if (best != std::pair(*rank, for_all)) found.clear();
    best = {*rank, for_all};
    if (!for_all) found.push_back({column, heading.line, heading.unit});
  }
  return found;
}

std::optional<Suffix> unit_after_name(std::string_view text) {
  const auto suffix = suffix_of(text);
  return suffix && suffix->unit.is_stated() && !suffix->stem.empty() ? suffix : std::nullopt;
}

/// Where no table lists the lines, "M1" is one, and the "planned" of "Duration planned" is not.
bool could_be_line(std::string_view name, LinesSheet& lines) {
  if (name.empty()) return false;
  const auto unit = unit_after_name(name);
  const std::string_view stem = unit ? unit->stem : name;
  if (!lines.are_listed()) return is_digit(stem.back());
  return lines.ids().find_any_case(name) || lines.ids().find_any_case(stem);
}

/// "Duration L1", "p_M1", "Time on Lathe", "Duration (L1)", "L1 hours", or a listed line alone.
std::optional<LineHeading> heading_without_colon(const SheetCell& cell, LinesSheet& lines) {
  constexpr std::size_t longest = 100;
  const std::string_view text = cell.text();
  if (lines.are_listed() && could_be_line(text, lines)) return {{cell.column, std::string(text)}};
  if (text.size() > longest) return std::nullopt;
  for (std::size_t split = text.size(); split-- > 1;) {
    if (!is_gap(text[split]) && text[split] != '(' && text[split] != '[') continue;
    const std::string_view left = without_gaps_at_ends(text.substr(0, split));
    std::string right(without_gaps_at_ends(text.substr(split)));
    if (const Heading heading = parse_heading(right);
        heading.rank(columns::duration) && could_be_line(left, lines)) {
      return {{cell.column, std::string(left), heading.unit}};
    }
    const Heading heading = parse_heading(left);
    if (right.empty() || !heading.rank(columns::duration)) continue;
    if (const std::size_t close = right.find_first_of(")]");
        close != std::string::npos && (right[0] == '(' || right[0] == '[')) {
      right = right.substr(1, close - 1) + right.substr(close + 1);
    }
    const bool says_on = right.size() > 3 && joined(right.substr(0, 3)) == "on";
    if (says_on) right = without_gaps_at_ends(right.substr(3));
    if ((says_on && !right.empty()) || could_be_line(right, lines)) {
      return {{cell.column, right, heading.unit}};
    }
  }
  return std::nullopt;
}

/// What the headings' ends have in common, which tells "Press (S)" from "Press (s)".
struct Endings {
  bool all_alike = true;
  bool tell_lines_apart = false;
  std::size_t count = 0;

  explicit Endings(const std::vector<LineHeading>& headings) : count(headings.size()) {
    constexpr std::size_t longest_size_code = 2;  // As in "Press (XL)".
    std::set<std::string_view> stems;
    const auto first = suffix_of(headings.front().name);
    for (const LineHeading& heading : headings) {
      const auto suffix = suffix_of(heading.name);
      all_alike = all_alike && first && suffix && suffix->text == first->text;
      const bool is_code =
          suffix && !suffix->unit.is_stated() && suffix->text.size() <= longest_size_code;
      const bool repeats = !stems.insert(suffix ? suffix->stem : heading.name).second;
      tell_lines_apart = tell_lines_apart || is_code || repeats;
    }
  }
};

bool is_unit(const Suffix& suffix, const LineHeading& heading, const Endings& endings) {
  if (!suffix.unit.is_stated() || suffix.stem.empty()) return false;
  if (!suffix.doubtful) return true;
  if (heading.unit.is_stated()) return false;
  if (suffix.bracketed) return endings.all_alike || !endings.tell_lines_apart;
  return endings.all_alike && lowercased(suffix.text) == suffix.text &&
         (endings.count > 1 || suffix.text == "h");
}

/// Warns if the suffix could well be what it was not taken for, and says whether it has.
bool doubt_suffix(const SheetCell& heading, const Suffix& suffix, bool taken_as_unit,
                  const Endings& endings) {
  const bool is_lower = lowercased(suffix.text) == suffix.text;
  if (taken_as_unit && suffix.doubtful && !is_lower) {
    heading.warn("reading {} as {}; if it is part of the line's name, list the lines in lines.csv",
                 in_quotes(suffix.text), suffix.unit.name);
    return true;
  }
  if (taken_as_unit || !endings.all_alike || suffix.stem.empty() || !(suffix.bracketed || is_lower))
    return false;
  heading.warn("reading {} as part of the line's name; a unit is written (s), (min), (h) or (d)",
               in_quotes(suffix.text));
  return true;
}

void take_suffix_as_unit(LineHeading& heading, const Suffix& suffix) {
  heading.unit = suffix.unit;
  heading.name = std::string(suffix.stem);
}

void take_units_off_new_names(std::vector<LineHeading>& headings, const Sheet& jobs) {
  const Endings endings(headings);
  bool warned = false;
  for (LineHeading& heading : headings) {
    const auto suffix = suffix_of(heading.name);
    if (!suffix) continue;
    const bool taken = is_unit(*suffix, heading, endings);
    if (!warned && !heading.unit.is_stated())
      warned = doubt_suffix(jobs.header_cell(heading.column), *suffix, taken, endings);
    if (taken) take_suffix_as_unit(heading, *suffix);
  }
}

void take_units_off_listed_names(std::vector<LineHeading>& headings, LinesSheet& lines) {
  for (LineHeading& heading : headings) {
    const auto suffix = unit_after_name(heading.name);
    if (suffix && !lines.ids().find_any_case(heading.name)) take_suffix_as_unit(heading, *suffix);
  }
}

/// "Duration: hours" names no line.
std::optional<WrittenUnit> unit_in_place_of_line(const std::vector<LineHeading>& headings,
                                                 LinesSheet& lines) {
  const auto suffix = suffix_of(headings.front().name);
  if (headings.size() > 1 || lines.ids().find_any_case(headings.front().name) || !suffix ||
      !suffix->stem.empty() || !suffix->unit.is_stated() ||
      (suffix->doubtful && !suffix->bracketed)) {
    return std::nullopt;
  }
  return suffix->unit;
}

}  // namespace

std::vector<DurationColumn> claim_duration_columns(Sheet& jobs, LinesSheet& lines) {
  std::vector<LineHeading> headings = headings_with_colon(jobs);
  if (headings.empty()) {
    if (const auto common = jobs.find(columns::duration)) {
      jobs.claim_column(*common);
      return {{.column = *common, .unit = jobs.headings()[*common].unit}};
    }
    for (std::size_t column = 0; column < jobs.headings().size(); ++column) {
      if (jobs.is_claimed(column)) continue;
      if (auto heading = heading_without_colon(jobs.header_cell(column), lines)) {
        headings.push_back(std::move(*heading));
      }
    }
  }
  if (headings.empty()) {
    if (const auto quantity = jobs.claim(columns::quantity))
      return {{.column = *quantity, .quantity = Quantity::amount}};
    jobs.fail_missing(columns::duration,
                      "; where durations differ by line, give each a column such as duration:L1");
  }
  for (const LineHeading& heading : headings) jobs.claim_column(heading.column);
  if (const auto unit = unit_in_place_of_line(headings, lines)) {
    return {{.column = headings.front().column, .unit = *unit}};
  }
  if (lines.are_listed()) {
    take_units_off_listed_names(headings, lines);
  } else {
    take_units_off_new_names(headings, jobs);
  }
  std::vector<DurationColumn> found;
  std::set<int> seen;
  for (const LineHeading& heading : headings) {
    const SheetCell cell = jobs.header_cell(heading.column);
    const int line = lines.find_or_add(heading.name, cell);
    if (!seen.insert(line).second) cell.fail("duplicate column " + cell.quoted());
    found.push_back({heading.column, line, heading.unit});
  }
  for (int line = 0; line < lines.count(); ++line) {
    if (seen.contains(line)) continue;
    jobs.warn("there is no column \"duration:" + lines.ids().names()[line] +
              "\", so that line makes nothing");
  }
  std::ranges::sort(found, {}, &DurationColumn::line);
  return found;
}

}  // namespace hopt
