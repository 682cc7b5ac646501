#include "io/tables/breaks_sheet.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cstdlib>
#include <utility>

#include "io/tables/break_doubts.hpp"
#include "model/limits.hpp"

namespace hopt {
namespace {

constexpr std::size_t max_rows = 100'000;

/// "960" or "16 h", but not "16:00".
bool is_plain_number(const std::optional<SheetCell>& cell) {
  if (!cell) return false;
  const std::string_view text = cell->text();
  const auto suffix = suffix_of(text);
  return parse_number(suffix && suffix->unit.is_stated() ? suffix->stem : text).has_value();
}

/// The seconds of "daily", "week" or "2 weeks". Other intervals are durations like any.
std::optional<std::int64_t> period_named(std::string_view text) {
  constexpr std::int64_t week = days_per_week * day_seconds;
  std::string word = joined(text);
  if (word.starts_with("every")) word.erase(0, std::string_view("every").size());
  if (is_among(word, {"day", "daily", "night", "nightly"})) return day_seconds;
  if (is_among(word, {"week", "weekly"})) return week;
  if (is_among(word, {"fortnight", "fortnightly", "other_week"})) return 2 * week;
  const std::size_t digits = std::ranges::find_if_not(word, is_digit) - word.begin();
  if (digits == 0 || digits > 3 || !is_among(word.substr(digits), {"week", "weeks"}) ||
      text.find_first_of(".,-/") != std::string_view::npos) {
    return std::nullopt;
  }
  return std::stoi(word) * week;
}

}  // namespace

BreaksSheet::BreaksSheet(Kind kind, const TableText& text, LinesSheet& lines, NameIndex& calendars,
                         Quantities& quantities, const WarningSink& warn)
    : kind_(kind),
      sheet_(Sheet::open(
          text, warn, max_rows, {},
          {columns::break_from, columns::break_to, columns::break_days, columns::break_date})),
      lines_(lines),
      quantities_(quantities),
      line_(sheet_->claim(columns::line)),
      calendar_(sheet_->claim({"calendar", "calendar_name", "calendar_id"})),
      days_(sheet_->claim(columns::break_days)),
      date_(sheet_->claim(columns::break_date)),
      from_(sheet_->claim(columns::break_from)),
      to_day_(sheet_->claim(columns::break_to_day)),
      to_(sheet_->claim(columns::break_to)),
      length_(sheet_->claim({"duration", "length"})),
      every_(sheet_->claim(columns::break_every)),
      reason_(sheet_->claim(columns::break_reason)) {
  if (!from_ && !days_ && !date_) sheet_->fail_missing(columns::break_from);
  sheet_->warn_of_unknown_columns();
  for (const CsvRow& row : sheet_->rows()) {
    const std::vector<Layer*> layers = layers_of(row, calendars);
    auto entry = entry_of(row);
    if (!entry) continue;
    if (entry->times)
      refuse_unread_times(*sheet_, row, reason_, *entry->times,
                          sheet_->filled_cell(row, every_).has_value());
    for (Layer* const layer : layers) layer->push_back(entries_.size());
    entries_.push_back(std::move(*entry));
  }
}

std::vector<BreaksSheet::Layer*> BreaksSheet::layers_of(const CsvRow& row, NameIndex& calendars) {
  std::vector<Layer*> layers;
  if (const auto name = sheet_->cell(row, calendar_)) {
    const auto known = lines_.find_chosen(calendars, name->text());
    layers.push_back(&by_calendar_[known ? *known : calendars.add(name->text())]);
  }
  for (const int line : lines_.named_in(sheet_->cell(row, line_)))
    layers.push_back(&by_line_[line]);
  if (layers.empty()) layers.push_back(&common_);
  return layers;
}

QuantityColumn* BreaksSheet::add(const std::optional<SheetCell>& cell, Quantity quantity) {
  return cell ? quantities_.add(*cell, quantity, sheet_->headings()[cell->column].unit) : nullptr;
}

/// Nothing for a row that only names a calendar.
std::optional<BreaksSheet::Entry> BreaksSheet::entry_of(const CsvRow& row) {
  const auto cell = [&](Sheet::Column column) { return sheet_->filled_cell(row, column); };
  Moment begin;
  Moment end;
  for (const Sheet::Column column : {days_, date_}) {
    if (const auto part = cell(column)) begin.add(*part);
  }
  if (const auto part = cell(to_day_)) end.add(*part);
  auto every = cell(every_);
  if (every && is_among(joined(every->text()), {"once", "no", "never"})) every.reset();
  const auto period = every ? period_named(every->text()) : std::nullopt;
  if (every && !period && parse_weekdays(every->text())) begin.add(*std::exchange(every, {}));
  Entry entry{.row = &row, .length = add(cell(length_), Quantity::duration)};
  if (!period) entry.every = add(every, Quantity::duration);

  const auto from = cell(from_);
  const auto to = cell(to_);
  if (!begin.cell && !end.cell && !period && is_plain_number(from) &&
      (to ? is_plain_number(to) : entry.length != nullptr)) {
    entry.from = add(from, Quantity::offset);
    entry.to = add(to, Quantity::offset);
    return entry;
  }
  if (from) begin.add(*from);
  if (to) end.add(*to);
  if (!begin.cell && !end.cell) {
    if (sheet_->cell(row, calendar_) && !every && entry.length == nullptr) return std::nullopt;
    SheetCell{sheet_.get(), &row, from_.value_or(0)}.fail("the row does not say when it holds");
  }
  const BreakTimes& times = entry.times.emplace(begin, end, period, entry.length != nullptr);
  times.survey(quantities_.dates());
  return entry;
}

void BreaksSheet::place_in_time() {
  const std::optional<std::int64_t> origin = quantities_.units().origin;
  bool warned = false;
  bool warned_of_zone = false;
  std::size_t total = 0;
  for (Entry& entry : entries_) {
    if (!entry.times) {
      const SheetCell cell = entry.from->cell(*entry.row);
      const std::string advice = "write a time of day such as 22:00, a weekday or a date";
      if (quantities_.first_date()) {
        cell.fail("{} is a plain number, but the tables have dates; {}", cell.quoted(), advice);
      }
      if (origin && !std::exchange(warned, true)) {
        cell.warn("{} counts from the origin; otherwise, {}", cell.quoted(), advice);
      }
      continue;
    }
    if (!origin) {
      sheet_->fail(
          fmt::format("row {}: this row is on the calendar, but no release or available date says "
                      "when the plan begins; give that as in --origin \"2027-03-04 06:00\"",
                      entry.row->number));
    }
    entry.in_seconds = entry.times->breaks(*origin, quantities_.dates());
    if ((total += entry.in_seconds.size()) > limits::listed_breaks)
      sheet_->fail(fmt::format("too many breaks: the limit is {}", limits::listed_breaks));
    const Moment& begin = entry.times->begin();
    const auto zoned = quantities_.dates().zoned();
    if (zoned && begin.cell && !begin.date.zone && !std::exchange(warned_of_zone, true)) {
      begin.cell->warn(
          "this has no time zone, and is read in that of {} at {}; if the plant's differs, write "
          "the dates in the plant's",
          zoned->quoted(), zoned->place());
    }
    for (const auto& [from, to, every] : entry.in_seconds) {
      quantities_.make_room_for(from);
      if (entry.length == nullptr || entry.times->end().cell) quantities_.make_room_for(to);
    }
  }
}

std::vector<Break> BreaksSheet::in_ticks(const Entry& entry, bool as_written) {
  const auto fail = [&](const std::string& cause, Sheet::Column column = {}) {
    if (const auto cell = sheet_->cell(*entry.row, column)) cell->fail(cause);
    sheet_->fail(fmt::format("row {}: {}", entry.row->number, cause));
  };
  const auto bounded = [&](Time time) {
    if (std::abs(time) > limits::time) fail("a time is too large and could overflow");
    return time;
  };
  const auto read = [&](QuantityColumn* column) {
    return bounded(quantities_.read(*entry.row, column).value_or(0));
  };
  const auto ticks = [&](std::int64_t seconds) { return bounded(quantities_.ticks_in(seconds)); };
  const bool has_end = entry.times ? entry.times->end().cell.has_value() : entry.to != nullptr;
  std::vector<Break> breaks;
  if (!entry.times) breaks.push_back({read(entry.from), read(entry.to)});
  for (const auto& [from, to, every] : entry.in_seconds) {
    breaks.push_back({ticks(from), ticks(to), every ? std::optional(ticks(*every)) : std::nullopt});
  }
  for (Break& each : breaks) {
    if (entry.length != nullptr) {
      const Time length = read(entry.length);
      if (!has_end) each.to = each.from + length;
      // It may have been rounded, as 0.17 h is.
      if (50 * std::abs(each.to - each.from - length) > length)
        fail("this is not the time from the row's beginning to its end", length_);
    }
    if (entry.every != nullptr) {
      if (each.every && each.every != read(entry.every)) {
        fail("to repeat at this interval, the row needs the date on which it first comes");
      }
      each.every = read(entry.every);
    }
    if (each.to <= each.from) fail("it must end after it begins", to_);
    if (each.every == 0) fail("it cannot repeat after no time; leave the cell empty", every_);
    if (!each.every) continue;
    const Time excess = each.to - each.from - *each.every;
    if (!as_written && (excess > 0 || (excess == 0 && kind_ == Kind::breaks))) {
      const std::string cause = "it lasts until it comes again, so for ever";
      if (entry.times) fail(cause, to_);
      sheet_->required_cell(*entry.row, every_).warn(cause);
    }
    if (entry.times && !entry.times->is_dated() && each.to <= 0)
      each = {each.from + *each.every, each.to + *each.every, each.every};
  }
  return breaks;
}

void BreaksSheet::read(bool as_written) {
  bool warned = false;
  for (Entry& entry : entries_) {
    entry.in_ticks = in_ticks(entry, as_written);
    if (as_written || !entry.times) continue;
    const auto reason = sheet_->cell(*entry.row, reason_);
    if (kind_ == Kind::shifts) {
      doubt_shift(reason, warned);
    } else {
      doubt_break(entry.times->begin(), reason, entry.in_ticks, quantities_.ticks_in(day_seconds),
                  warned);
    }
  }
}

std::vector<Break> BreaksSheet::rows_for(std::optional<int> calendar,
                                         std::optional<int> line) const {
  std::vector<Break> all;
  const auto add = [&](const Layer& layer) {
    for (const std::size_t index : layer)
      all.insert(all.end(), entries_[index].in_ticks.begin(), entries_[index].in_ticks.end());
  };
  add(common_);
  if (calendar && by_calendar_.contains(*calendar)) add(by_calendar_.at(*calendar));
  if (line && names_line(*line)) add(by_line_.at(*line));
  return all;
}

}  // namespace hopt
