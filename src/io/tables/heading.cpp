#include "io/tables/heading.hpp"

#include <algorithm>

#include "io/text.hpp"
#include "io/units.hpp"
#include "support/spelling.hpp"

namespace hopt {
namespace {

constexpr std::size_t longest_key = 48;

bool names_weight(std::string_view key) {
  return names_late_cost(key) ||
         is_among(key, {"setup_weight", "makespan_weight", "earliness_weight"});
}

/// "Run hours" and "Minutes" name a duration by their unit alone.
bool names_work(std::string_view stem) {
  return is_among(stem, {"", "run", "work", "machine", "process", "production", "std", "standard",
                         "planned", "estimated", "est"});
}

/// Takes off a unit that has no brackets, if what is left names a column that can have one.
bool take_unit_word(Heading& heading, const Suffix& suffix, std::string_view text) {
  std::string stem = joined(suffix.stem);
  const bool is_weight =
      names_weight(stem) || is_among(stem, columns::rate) || is_among(stem, columns::quantity);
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

/// For "from_sku" and "Colour to".
void name_changeover_end(Heading& heading) {
  using namespace columns;
  const std::string key = heading.key;
  for (const auto* const names : {&from_family, &to_family}) {
    const std::string_view end = names->front();
    if (is_among(key, *names) || !(key.starts_with(end) || key.ends_with(end))) continue;
    const std::string rest =
        key.substr(key.starts_with(end) ? end.size() : 0, key.size() - end.size());
    if (!is_among(rest, family) && !is_among(rest, family_stand_ins) &&
        (rest.size() < 3 || !is_among(rest, job_id)))
      continue;
    heading.key = std::string(end) + "family";
    heading.loose = true;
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
  // How long a line is free, rather than from when.
  if (is_among(heading.key, {"available_hours", "available_hrs", "available_minutes",
                             "available_mins", "available_days"}))
    return heading;
  if (!heading.unit.is_stated() && heading.key.size() <= longest_key &&
      !(suffix && take_unit_word(heading, *suffix, text))) {
    take_joined_unit(heading);
  }
  if (heading.key == "durations") heading.key = "duration";
  if (heading.unit.per_time && names_late_cost(heading.key) && heading.key != "tardinessweight") {
    heading.key = "tardinessweight";
    heading.loose = true;
  }
  if (is_among(heading.key,
               columns::quantity)) {  // Its bracket says what it counts, as "(m)" does.
    if (!heading.unit.per_time)
      return {.key = heading.key, .loose = heading.unit.is_stated() || !heading.remark.empty()};
    heading = {.key = "rate", .unit = heading.unit, .loose = true};
  }
  name_changeover_end(heading);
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
    if (heading.rank(columns::duration) || heading.rank(columns::cost)) {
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
  const std::string_view meaning = possible_meaning(heading.key);
  for (const ColumnNames& names : known) {
    if (names.front() == meaning || is_among(heading.key, names)) return names.front();
  }
  for (const ColumnNames& names : known) {
    const std::string close = close_word(heading.key, {names.begin(), names.end()});
    const bool is_slip =
        !close.empty() && heading.key.size() > 2 && joined(close).size() <= heading.key.size() + 2;
    // Such as "Final deadline". Too many words end like the shortest names.
    const bool ends_so = names.front().size() > 4 && heading.key.ends_with(joined(names.front()));
    if (is_slip || ends_so) return names.front();
  }
  return {};
}

}  // namespace hopt
