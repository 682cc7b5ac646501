#include "io/dates.hpp"

#include <array>
#include <chrono>
#include <initializer_list>
#include <string>

#include "io/text.hpp"

namespace hopt {
namespace {

using Words = std::initializer_list<std::string_view>;

struct Field {
  int value = 0;
  int digits = 0;  ///< 0 for a month's name.
};

class Cursor {
 public:
  explicit Cursor(std::string_view text) : rest_(text) {}

  [[nodiscard]] bool done() const { return rest_.empty(); }

  bool take(Words choices) {
    for (const std::string_view choice : choices) {
      if (!rest_.starts_with(choice)) continue;
      rest_.remove_prefix(choice.size());
      return true;
    }
    return false;
  }

  void skip(Words choices = {}) {
    while (take({" ", "\u00A0", "\u202F"}) || take(choices)) {
    }
  }

  std::optional<Field> number(int most_digits) {
    Field field;
    for (; field.digits < most_digits && !done() && rest_[0] >= '0' && rest_[0] <= '9';
         ++field.digits) {
      field.value = field.value * 10 + (rest_[0] - '0');
      rest_.remove_prefix(1);
    }
    return field.digits > 0 ? std::optional(field) : std::nullopt;
  }

  /// Takes a word that is at least the first three letters of a name. Counts from 1.
  std::optional<Field> name(Words names) {
    const std::string_view word =
        rest_.substr(0, rest_.find_first_not_of("abcdefghijklmnopqrstuvwxyz"));
    int position = 0;
    for (const std::string_view candidate : names) {
      ++position;
      if (word.size() < 3 || !candidate.starts_with(word)) continue;
      rest_.remove_prefix(word.size());
      return Field{position, 0};
    }
    return std::nullopt;
  }

 private:
  std::string_view rest_;
};

std::optional<std::array<Field, 3>> take_fields(Cursor& cursor) {
  cursor.name({"monday", "tuesday", "wednesday", "thursday", "friday", "saturday", "sunday"});
  std::array<Field, 3> fields{};
  for (Field& field : fields) {
    if (&field != fields.data()) cursor.take({"-", "/"});
    cursor.skip({",", "."});
    auto next = cursor.number(4);
    if (next) {
      cursor.take({"st", "nd", "rd", "th"});
      if (next->digits == 3 || cursor.number(1)) return std::nullopt;
    } else {
      next = cursor.name({"january", "february", "march", "april", "may", "june", "july", "august",
                          "september", "october", "november", "december"});
    }
    if (!next) return std::nullopt;
    field = *next;
  }
  return fields;
}

std::optional<std::int64_t> midnight_of(const std::array<Field, 3>& fields, DateOrder order) {
  if (fields[0].digits == 4) {
    order = DateOrder::ymd;
  } else if (fields[0].digits == 0) {
    order = DateOrder::mdy;
  } else if (fields[1].digits == 0) {
    order = DateOrder::dmy;
  }
  const Field year = fields.at(order == DateOrder::ymd ? 0 : 2);
  const Field month = fields.at(order == DateOrder::mdy ? 0 : 1);
  const Field day =
      order == DateOrder::ymd ? fields[2] : fields.at(order == DateOrder::dmy ? 0 : 1);
  if (year.digits < 2 || month.digits > 2 || day.digits == 0 || day.digits > 2) return std::nullopt;
  const int century = year.value < 70 ? 2000 : 1900;
  const int full_year = year.value + (year.digits == 2 ? century : 0);
  const auto date = std::chrono::year(full_year) / month.value / day.value;
  if (!date.ok() || full_year < 1000) return std::nullopt;
  return std::chrono::sys_seconds(std::chrono::sys_days(date)).time_since_epoch().count();
}

/// Seconds since midnight.
std::optional<int> take_clock(Cursor& cursor) {
  const auto hours = cursor.number(2);
  const bool has_minutes = cursor.take({":", "."});
  const auto minutes = has_minutes ? cursor.number(2) : Field{0, 2};
  const auto seconds = cursor.take({":", "."}) ? cursor.number(2) : Field{0, 2};
  if (!hours || !minutes || !seconds || minutes->digits < 2 || minutes->value > 59 ||
      seconds->value > 59) {
    return std::nullopt;
  }
  int round_up = 0;
  if (cursor.take({".", ","})) {
    round_up = cursor.number(1).value_or(Field{}).value >= 5 ? 1 : 0;
    cursor.number(9);
  }
  cursor.skip();
  int hour = hours->value;
  if (const bool morning = cursor.take({"am", "a.m."}); morning || cursor.take({"pm", "p.m."})) {
    if (hour < 1 || hour > 12) return std::nullopt;
    hour = hour % 12 + (morning ? 0 : 12);
  } else if (!has_minutes) {
    return std::nullopt;
  }
  const int clock = hour * 3600 + minutes->value * 60 + seconds->value + round_up;
  return clock <= 24 * 3600 ? std::optional(clock) : std::nullopt;
}

/// False if a zone begins here and is malformed.
bool take_zone(Cursor& cursor, Date& date) {
  cursor.skip();
  if (cursor.take({"z", "utc", "gmt"})) date.zone = 0;
  const bool ahead = cursor.take({"+"});
  if (!ahead && !cursor.take({"-"})) return true;
  const auto hours = cursor.number(2);
  cursor.take({":"});
  const int minutes = cursor.number(2).value_or(Field{}).value;
  if (!hours || hours->value > 14 || minutes > 59) return false;
  date.zone = (ahead ? 1 : -1) * (hours->value * 3600 + minutes * 60);
  return true;
}

}  // namespace

std::optional<Date> parse_date(std::string_view text, DateOrder order) {
  const std::string lower = lowercased(text);
  Cursor cursor(lower);
  const auto fields = take_fields(cursor);
  const auto midnight = fields ? midnight_of(*fields, order) : std::nullopt;
  if (!midnight) return std::nullopt;
  Date date{.seconds = *midnight};
  cursor.skip({",", ".", "at", "t"});
  if (cursor.done()) return date;
  const auto clock = take_clock(cursor);
  if (!clock || !take_zone(cursor, date) || !cursor.done()) return std::nullopt;
  date.seconds += *clock;
  date.has_time = true;
  return date;
}

std::optional<Date> parse_unambiguous_date(std::string_view text) {
  std::optional<Date> found;
  for (const DateOrder order : {DateOrder::dmy, DateOrder::mdy, DateOrder::ymd}) {
    const auto date = parse_date(text, order);
    if (date && found && date != found) return std::nullopt;
    if (date) found = date;
  }
  return found;
}

}  // namespace hopt
