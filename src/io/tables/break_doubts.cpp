#include "io/tables/break_doubts.hpp"

#include <algorithm>
#include <utility>

#include "io/tables/numbers.hpp"

namespace hopt {
namespace {

bool mentions(std::string_view text, const ColumnNames& words) {
  return std::ranges::any_of(words_of(text),
                             [&](const auto& word) { return is_among(word, words); });
}

bool names_shift(const SheetCell& cell) {
  if (is_among(joined(cell.text()), {"work", "open", "production"})) return true;
  return mentions(cell.text(), {"shift", "shifts", "working", "opening"}) &&
         !mentions(cell.text(),
                   {"no", "non", "not", "off", "out", "outside", "between", "after", "end"});
}

bool could_be_later(const WrittenDate& date, const WrittenDate& other) {
  return std::ranges::any_of(all_date_orders, [&](DateOrder order) {
    return date.in(order) && other.in(order) &&
           date.in(order).value_or(Date{}).seconds > other.in(order).value_or(Date{}).seconds;
  });
}

/// `is_open` says that the row has no last date.
bool says_when(const SheetCell& cell, const Moment& begin, bool is_open) {
  const std::string_view text = cell.text();
  const std::string_view heading = cell.sheet->header_cell(cell.column).text();
  if (const auto date = parse_written_date(text))
    return is_open && (!begin.date_cell || could_be_later(*date, begin.date));
  if (!begin.days && !begin.date_cell) {
    const auto names_days = [](std::string_view each) {
      return !parse_weekdays(each).value_or(Weekdays().set()).all();
    };
    if (names_days(text) || names_days(heading)) return true;
  }
  if (std::ranges::none_of(text, is_digit)) return false;
  const bool is_length = parse_heading(heading).unit.is_stated();
  const auto ends = split_at(text, {"-", "\u2013", " to "});
  const auto is_clock = [](std::string_view each) { return parse_time_of_day(each).has_value(); };
  if (std::ranges::all_of(ends, is_clock) && !parse_number(text) && (ends.size() > 1 || !is_length))
    return true;
  // Where whole days would close, anything that could be a time counts.
  const std::size_t colon = text.find(':', 1);
  const bool has_clock =
      colon < text.size() - 1 && is_digit(text[colon - 1]) && is_digit(text[colon + 1]);
  return !begin.clock &&
         (has_clock || (is_open && is_length) ||
          mentions(heading, {"time", "times", "from", "to", "start", "end", "until"}));
}

}  // namespace

void refuse_unread_times(const Sheet& sheet, const CsvRow& row, Sheet::Column reason,
                         const BreakTimes& times, bool repeats) {
  const bool is_open = repeats || !times.is_dated() || !times.end().cell;
  for (std::size_t column = 0; column < row.size(); ++column) {
    if (column < sheet.headings().size() && sheet.is_claimed(column) && column != reason) continue;
    const auto cell = sheet.filled_cell(row, column);
    if (!cell || !says_when(*cell, times.begin(), is_open)) continue;
    cell->fail(cell->quoted() +
               " seems to say when the row holds, but its column is not read; use the columns "
               "days, start_date, end_date, from and to, with one time in each, or remove it");
  }
}

void doubt_break(const Moment& begin, const std::optional<SheetCell>& reason,
                 std::span<const Break> breaks, Time day, bool& warned) {
  const double hours = 24 * Ratio(breaks[0].to - breaks[0].from, day).value();
  if (!begin.cell || !begin.clock || hours < 4 || hours > 16) return;
  const bool is_headed = names_shift(begin.cell->sheet->header_cell(begin.cell->column));
  const bool is_named =
      is_headed ||
      (reason && (names_shift(*reason) || names_shift(reason->sheet->header_cell(reason->column))));
  const double hour = *begin.clock / 3600.0;
  const bool is_most_days = is_headed || breaks.size() >= 5 || breaks[0].every == day;
  const bool is_working_day = is_most_days && hour < 12 && hour + hours > 12;
  if (!is_named && !is_working_day) return;
  const SheetCell cell = is_named && !is_headed ? reason.value_or(*begin.cell) : *begin.cell;
  const std::string cause =
      "this looks like a shift, but breaks.csv says when lines stand still; working hours belong "
      "in shifts.csv";
  if (is_named && is_working_day) cell.fail(cause + ". If it is a break, name it so");
  if (!std::exchange(warned, true)) cell.warn(cause);
}

void doubt_shift(const std::optional<SheetCell>& reason, bool& warned) {
  const ColumnNames closed{"break", "lunch", "holiday", "maintenance", "closed", "shutdown", "off"};
  if (!reason || !mentions(reason->text(), closed) || std::exchange(warned, true)) return;
  reason->warn(
      "this looks like a break, but shifts.csv says when lines work; breaks belong in breaks.csv");
}

}  // namespace hopt
