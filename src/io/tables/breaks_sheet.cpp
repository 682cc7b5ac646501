#include "io/tables/breaks_sheet.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cstdlib>
#include <utility>

#include "model/limits.hpp"

namespace hopt {
namespace {

/// In all calendars together: each has its own copy of the rows for every line.
constexpr std::size_t max_breaks = limits::listed_breaks;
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

BreaksSheet::BreaksSheet(const TableText& text, LinesSheet& lines, Quantities& quantities,
                         const WarningSink& warn)
    : sheet_(Sheet::open(
          text.text, text.source, max_rows, {},
          {columns::break_from, columns::break_to, columns::break_days, columns::break_date})),
      lines_(lines),
      quantities_(quantities),
      warn_(warn),
      line_(sheet_->claim(columns::line)),
      calendar_(sheet_->claim({"calendar", "calendar_name", "calendar_id"})),
      days_(sheet_->claim(columns::break_days)),
      date_(sheet_->claim(columns::break_date)),
      from_(sheet_->claim(columns::break_from)),
      to_day_(sheet_->claim(columns::break_to_day)),
      to_(sheet_->claim(columns::break_to)),
      length_(sheet_->claim({"duration", "length"})),
      every_(sheet_->claim(columns::break_every)) {
  if (!from_ && !days_ && !date_) sheet_->fail_missing(columns::break_from);
  sheet_->claim(columns::break_reason);
  sheet_->warn_of_unknown_columns(warn);
  for (const CsvRow& row : sheet_->rows()) {
    const std::vector<Layer*> layers = layers_of(row);
    auto entry = entry_of(row);
    if (!entry) continue;
    for (Layer* const layer : layers) layer->push_back(entries_.size());
    entries_.push_back(std::move(*entry));
  }
}

std::vector<BreaksSheet::Layer*> BreaksSheet::layers_of(const CsvRow& row) {
  std::vector<Layer*> layers;
  if (const auto name = sheet_->cell(row, calendar_)) {
    const auto known = calendars_.find(name->text());
    layers.push_back(&by_calendar_[known ? *known : calendars_.add(name->text())]);
  }
  if (const auto cell = sheet_->cell(row, line_)) {
    for (const std::string_view id : lines_.ids_in(cell->text())) {
      layers.push_back(&by_line_[lines_.find(id, *cell)]);
    }
  }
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
      (entry.length != nullptr ? !to : is_plain_number(to))) {
    entry.from = add(from, Quantity::offset);
    entry.to = add(to, Quantity::offset);
    return entry;
  }
  if (from) begin.add(*from);
  if (to) end.add(*to);
  if (!begin.cell && !end.cell) {
    if (sheet_->cell(row, calendar_) && !every && entry.length == nullptr) return std::nullopt;
    SheetCell{sheet_.get(), &row, from_.value_or(0)}.fail("the row does not say when the break is");
  }
  const BreakTimes& times = entry.times.emplace(begin, end, period, entry.length != nullptr);
  times.survey(quantities_.dates());
  return entry;
}

void BreaksSheet::place_in_time() {
  const std::optional<std::int64_t> origin = quantities_.units().origin;
  bool warned = false;
  for (Entry& entry : entries_) {
    if (!entry.times) {
      const SheetCell cell{sheet_.get(), entry.row, entry.from->index};
      const std::string advice = "write a time of day such as 22:00, a weekday or a date";
      if (quantities_.first_date()) {
        cell.fail(fmt::format("{} is a plain number, but the tables have dates; {}",
                              in_quotes(cell.text()), advice));
      }
      if (origin && !std::exchange(warned, true)) {
        warn_(fmt::format("{}: {} counts from the origin; otherwise, {}", cell.place(),
                          in_quotes(cell.text()), advice));
      }
      continue;
    }
    if (!origin) {
      throw InputError(fmt::format(
          "{}: row {}: this break is on the calendar, but no release or available date says when "
          "the plan begins; give that as in --origin \"2027-03-04 06:00\"",
          source(), entry.row->number));
    }
    entry.in_seconds = entry.times->breaks(*origin, quantities_.dates(), warn_);
    for (const auto& [from, to, every] : entry.in_seconds) {
      quantities_.make_room_for(from);
      if (entry.length == nullptr) quantities_.make_room_for(to);
    }
  }
}

std::vector<Break> BreaksSheet::in_ticks(const Entry& entry) {
  const auto fail = [&](std::string_view cause) {
    throw InputError(fmt::format("{}: row {}: {}", source(), entry.row->number, cause));
  };
  const auto bounded = [&](Time time) {
    if (std::abs(time) > limits::time) fail("a time is too large and could overflow");
    return time;
  };
  const auto read = [&](QuantityColumn* column) {
    return bounded(quantities_.read(*entry.row, column).value_or(0));
  };
  const auto ticks = [&](std::int64_t seconds) { return bounded(quantities_.ticks_in(seconds)); };
  std::vector<Break> breaks;
  if (!entry.times) breaks.push_back({read(entry.from), read(entry.to)});
  for (const auto& [from, to, every] : entry.in_seconds) {
    breaks.push_back({ticks(from), entry.length == nullptr ? ticks(to) : 0,
                      every ? std::optional(ticks(*every)) : std::nullopt});
  }
  for (Break& each : breaks) {
    if (entry.length != nullptr) each.to = each.from + read(entry.length);
    if (entry.every != nullptr) {
      if (each.every && each.every != read(entry.every)) {
        fail("to repeat at this interval, the break needs the date on which it first comes");
      }
      each.every = read(entry.every);
    }
    if (each.to <= each.from) fail("the break must end after it begins");
    if (each.every == 0) fail("a break cannot repeat after no time; leave the cell empty");
    if (!entry.times || entry.times->is_dated() || !each.every) continue;
    if (each.to - each.from >= *each.every)
      fail("the break lasts until it comes again, so for ever");
    if (each.to <= 0) each = {each.from + *each.every, each.to + *each.every, each.every};
  }
  return breaks;
}

void BreaksSheet::apply(Instance& instance) {
  std::vector<std::vector<Break>> breaks;
  for (const Entry& entry : entries_) breaks.push_back(in_ticks(entry));
  NameIndex names;
  std::size_t total = 0;
  const auto new_calendar = [&](std::string name, std::initializer_list<const Layer*> layers) {
    while (names.find(name)) name += "'";
    std::vector<Break>& all = instance.calendars.emplace_back(Calendar{.name = name}).breaks;
    for (const Layer* const layer : layers) {
      for (const std::size_t entry : *layer) {
        all.insert(all.end(), breaks[entry].begin(), breaks[entry].end());
      }
    }
    if ((total += all.size()) > max_breaks) {
      throw InputError(fmt::format("{}: too many breaks: the limit is {}", source(), max_breaks));
    }
    return names.add(name);
  };
  for (const auto& [index, layer] : by_calendar_) {
    new_calendar(calendars_.names()[index], {&common_, &layer});
  }
  const LinesSheet::Choices chosen = lines_.calendars();
  const Layer none;
  std::optional<int> common_calendar;
  for (int index = 0; index < std::ssize(instance.lines); ++index) {
    Line& line = instance.lines[index];
    if (const std::optional<SheetCell>& choice = chosen[index]) {
      line.calendar = calendars_.find_any_case(choice->text());
      if (!line.calendar && !is_placeholder(choice->text())) {
        choice->fail(unknown_name("calendar", choice->text(), calendars_.names()) + " in " +
                     source());
      }
    }
    if (const auto own = by_line_.find(index); own != by_line_.end()) {
      const Layer& named = line.calendar ? by_calendar_[*line.calendar] : none;
      line.calendar = new_calendar(line.id, {&common_, &named, &own->second});
    } else if (!line.calendar && !common_.empty()) {
      if (!common_calendar) common_calendar = new_calendar("breaks", {&common_});
      line.calendar = common_calendar;
    }
  }
  warn_of_unchosen_calendars(chosen);
}

void BreaksSheet::warn_of_unchosen_calendars(const LinesSheet::Choices& chosen) {
  std::vector<bool> is_chosen(calendars_.names().size());
  for (const std::optional<SheetCell>& choice : chosen) {
    const auto calendar = choice ? calendars_.find_any_case(choice->text()) : std::nullopt;
    if (calendar) is_chosen[*calendar] = true;
  }
  const auto unchosen = std::find(is_chosen.begin(), is_chosen.end(), false);
  if (unchosen == is_chosen.end()) return;
  warn_(
      fmt::format("{}: no line has the calendar {}; name it in a column \"calendar\" of lines.csv",
                  source(), in_quotes(calendars_.names()[unchosen - is_chosen.begin()])));
}

}  // namespace hopt
