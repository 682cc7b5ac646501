#include "io/units.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <chrono>
#include <cmath>
#include <cstdlib>

#include "io/dates.hpp"
#include "io/text.hpp"

namespace hopt {
namespace {

std::int64_t whole_power_of_ten(int exponent) {
  std::int64_t power = 1;
  while (exponent-- > 0) power *= 10;
  return power;
}

}  // namespace

bool has_units(const Units& units) {
  return units.origin || units.ticks_per_unit != 1 || units.cost_scale != 1;
}

std::optional<std::string> time_unit_named(std::string_view name) {
  std::string word = lowercased(name);
  if (word.ends_with('.')) word.pop_back();
  if (word.ends_with("(s)")) word.resize(word.size() - 3);
  if (word.size() > 2 && word.ends_with('s')) word.pop_back();
  const auto among = [&](std::initializer_list<std::string_view> words) {
    return std::ranges::find(words, word) != words.end();
  };
  if (among({"s", "sec", "second", "sekunden", "seconde", "segundo"})) return "seconds";
  if (among({"min", "minute", "minuten", "minuto", "minuti"})) return "minutes";
  if (among({"h", "hr", "hour", "std", "stunde", "stunden", "heure", "hora"})) return "hours";
  if (among({"d", "day", "tage", "jour", "día"})) return "days";
  return std::nullopt;
}

std::optional<std::int64_t> seconds_in(std::string_view time_unit) {
  if (time_unit == "seconds") return 1;
  if (time_unit == "minutes") return 60;
  if (time_unit == "hours") return 3600;
  if (time_unit == "days") return day_seconds;
  return std::nullopt;
}

std::string format_ratio(std::int64_t numerator, std::int64_t denominator, int rounded_places) {
  constexpr int exact_places = 12;
  std::int64_t whole = std::abs(numerator) / denominator;
  std::int64_t rest = std::abs(numerator) % denominator;
  std::int64_t fraction = 0;
  int places = 0;
  for (; rest != 0 && places <= exact_places; ++places) {
    fraction = fraction * 10 + rest * 10 / denominator;
    rest = rest * 10 % denominator;
  }
  if (places > exact_places) {
    const std::int64_t dropped = whole_power_of_ten(places - rounded_places);
    places = rounded_places;
    fraction = (fraction + dropped / 2) / dropped;
    whole += fraction / whole_power_of_ten(places);
    fraction %= whole_power_of_ten(places);
  }
  for (; places > 0 && fraction % 10 == 0; --places) fraction /= 10;
  const char* const sign = numerator < 0 && (whole > 0 || fraction > 0) ? "-" : "";
  if (places == 0) return fmt::format("{}{}", sign, whole);
  return fmt::format("{}{}.{:0{}}", sign, whole, fraction, places);
}

std::string format_date(std::int64_t seconds) {
  const std::chrono::sys_seconds moment{std::chrono::seconds(seconds)};
  const auto midnight = std::chrono::floor<std::chrono::days>(moment);
  const std::chrono::year_month_day date(midnight);
  const std::int64_t clock = (moment - midnight).count();
  // Digit by digit, which is much quicker than a format: a schedule may have 600,000 dates.
  std::string text = fmt::format("{:04}", static_cast<int>(date.year()));
  const auto add = [&](char mark, std::int64_t number) {
    text.append({mark, static_cast<char>('0' + number / 10), static_cast<char>('0' + number % 10)});
  };
  add('-', static_cast<unsigned>(date.month()));
  add('-', static_cast<unsigned>(date.day()));
  add(' ', clock / 3600);
  add(':', clock / 60 % 60);
  if (clock % 60 != 0) add(':', clock % 60);
  return text;
}

std::string format_time(const Units& units, Time time) {
  const auto unit = seconds_in(units.time_unit);
  if (!units.origin || !unit) return format_duration(units, time);
  const double seconds = static_cast<double>(time) * static_cast<double>(*unit) /
                         static_cast<double>(units.ticks_per_unit);
  constexpr double calendar_range = 3e10;  // About a thousand years.
  if (std::abs(seconds) > calendar_range) return format_duration(units, time);
  return format_date(*units.origin + std::llround(seconds));
}

std::string format_duration(const Units& units, Time duration) {
  return format_ratio(duration, units.ticks_per_unit);
}

std::string format_cost(const Units& units, Cost cost) {
  return format_ratio(cost, units.cost_scale);
}

}  // namespace hopt
