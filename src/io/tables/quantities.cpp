#include "io/tables/quantities.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <stdexcept>

#include "io/units.hpp"
#include "model/limits.hpp"

namespace hopt {
namespace {

constexpr std::array time_units{"seconds", "minutes", "hours", "days"};
constexpr std::string_view unit_advice = "--time-unit seconds, minutes, hours or days";

/// The seconds of "1:30" or "36:00:15": hours come first, as in spreadsheets.
std::optional<std::int64_t> clock_seconds(std::string_view text) {
  const std::size_t colon = text.find(':');
  if (colon == 0 || colon > 9 || text.find_first_not_of("0123456789") != colon) return std::nullopt;
  const auto rest = parse_date("1970-01-01 0" + std::string(text.substr(colon)), DateOrder::ymd);
  if (!rest || text.find_first_not_of("0123456789:") != std::string_view::npos) return std::nullopt;
  return std::stoll(std::string(text.substr(0, colon))) * 3600 + rest->seconds;
}

std::string_view without_currency(std::string_view text) {
  for (const std::string_view sign : {"$", "€", "£", "¥"}) {
    if (text.starts_with(sign)) return trimmed(text.substr(sign.size()));
    if (text.ends_with(sign)) return trimmed(text.substr(0, text.size() - sign.size()));
  }
  return text;
}

/// Takes the unit off a text such as "90 min".
std::optional<std::string> take_unit(std::string_view& text) {
  const std::size_t end = text.find_last_of("0123456789") + 1;
  if (end == text.size()) return std::nullopt;
  auto unit = time_unit_named(trimmed(text.substr(end)));
  if (unit) text = text.substr(0, end);
  return unit;
}

/// The day numbers that spreadsheets keep for 2010 to 2050, or a date written as 20270304.
bool could_be_date(const Ratio& value) {
  const std::int64_t whole = value.numerator() / value.denominator();
  return (whole >= 40'179 && whole <= 55'153) || (whole >= 20'100'101 && whole <= 20'501'231);
}

}  // namespace

Quantities::Quantities(const ReadOptions& options, const Units& least)
    : options_(options), units_(least), numbers_(options, least), dates_(options) {}

bool Quantities::is_placeholder(std::string_view text) {
  if (text.empty() || text.size() > 4 || (text[0] >= '0' && text[0] <= '9')) return false;
  constexpr std::array words{"-", "--", "\u2013", "\u2014", "n/a", "na", "null", "none"};
  return std::ranges::find(words, lowercased(text)) != words.end();
}

void Quantities::add_if(const std::optional<SheetCell>& cell, Quantity quantity,
                        std::int64_t& target) {
  if (cell && !is_placeholder(cell->text())) add(*cell, quantity, target);
}

void Quantities::add_if(const std::optional<SheetCell>& cell, Quantity quantity,
                        std::optional<std::int64_t>& target) {
  if (cell && !is_placeholder(cell->text())) add(*cell, quantity, target.emplace());
}

void Quantities::add(const SheetCell& cell, Quantity quantity, std::int64_t& target,
                     std::string_view unit) {
  Entry& entry = entries_.emplace_back(
      Entry{.cell = cell, .target = &target, .quantity = quantity, .text = cell.text()});
  if (unit.empty()) unit = cell.sheet->headings()[cell.column].unit;
  entry.unit_seconds = seconds_in(unit).value_or(0);
  if (!entry.is_time()) {
    entry.text = without_currency(entry.text);
  } else if (const auto own_unit = take_unit(entry.text)) {
    entry.unit_seconds = seconds_in(*own_unit).value_or(0);
  } else if (const auto seconds = clock_seconds(entry.text)) {
    entry.form = Form::clock;
    entry.value = Ratio(*seconds);
    return;
  } else if (entry.is_point() && !NumberReader::is_number(entry.text)) {
    if (!DateReader::is_date(entry.text)) {
      cell.fail(in_quotes(entry.text) + " is neither a number nor a date such as 2027-03-04 06:30");
    }
    entry.form = Form::date;
    if (!first_date_) first_date_ = cell;
    dates_.survey(cell);
    return;
  }
  numbers_.survey(cell, entry.text);
}

template <class Step>
void Quantities::for_each_entry(Step step) {
  for (Entry& entry : entries_) {
    try {
      step(entry);
    } catch (const std::overflow_error& error) {
      entry.cell.fail(fmt::format("{}: {}", in_quotes(entry.cell.text()), error.what()));
    }
  }
}

void Quantities::settle_time_unit() {
  units_.time_unit = options_.time_unit;
  if (!units_.time_unit.empty()) return;
  const auto stated =
      std::ranges::find_if(entries_, [](const Entry& entry) { return entry.unit_seconds != 0; });
  if (stated == entries_.end()) {
    const auto needy = std::ranges::find_if(
        entries_, [](const Entry& entry) { return entry.form != Form::number; });
    if (needy != entries_.end()) {
      needy->cell.fail(fmt::format(
          "{} is {}, so the tables' numbers need a unit: give {}", in_quotes(needy->text),
          needy->form == Form::date ? "a date" : "in hours and minutes", unit_advice));
    }
    if (!options_.origin.empty()) throw InputError(fmt::format("--origin needs {}", unit_advice));
    return;
  }
  units_.time_unit = *std::ranges::find(time_units, stated->unit_seconds, seconds_in);
  bool warned = false;
  for (const Entry& entry : entries_) {
    if (entry.unit_seconds != 0 && entry.unit_seconds != stated->unit_seconds) {
      entry.cell.fail(fmt::format(
          "its unit differs from that of {}; choose the one for results and weights with {}",
          stated->cell.place(), unit_advice));
    }
    if (!warned && entry.unit_seconds == 0 && entry.is_time() && entry.form == Form::number &&
        entry.value != Ratio()) {
      warned = true;
      options_.on_warning(
          fmt::format("{}: numbers with no unit are read as {}, like those that have one; settle "
                      "this with --time-unit",
                      entry.cell.place(), units_.time_unit));
    }
  }
}

void Quantities::settle_origin() {
  if (const auto given = parse_unambiguous_date(options_.origin)) {
    units_.origin = given->seconds;
    return;
  }
  if (!first_date_) return;
  for (const Entry& entry : entries_) {
    if (entry.form != Form::date || entry.quantity != Quantity::start) continue;
    units_.origin = std::min(units_.origin.value_or(INT64_MAX), entry.value.numerator());
  }
  if (!units_.origin) {
    first_date_->fail(
        "this is a date, but no release or available date says when the plan begins; give that "
        "as in --origin \"2027-03-04 06:00\"");
  }
}

/// Dates in cells that have lost their format would pass for times far in the future.
void Quantities::doubt_plain_points() const {
  const Entry* suspect = nullptr;
  bool all_suspect = true;
  for (const Entry& entry : entries_) {
    if (!entry.is_point() || entry.form == Form::date) continue;
    if (entry.value == Ratio() && entry.quantity == Quantity::start && entry.form == Form::number)
      continue;
    if (first_date_) {
      entry.cell.fail(fmt::format(
          "{} is not a date, but {} at {} is; use dates for all points in time or for none",
          in_quotes(entry.cell.text()), in_quotes(first_date_->text()), first_date_->place()));
    }
    all_suspect = all_suspect && entry.form == Form::number && could_be_date(entry.value);
    if (suspect == nullptr) suspect = &entry;
  }
  if (suspect != nullptr && all_suspect) {
    options_.on_warning(
        fmt::format("{}: reading {} as a plain number; if it is a date, save it in a form such as "
                    "2027-03-04 06:30",
                    suspect->cell.place(), in_quotes(suspect->text)));
  }
}

void Quantities::convert_to_time_unit(Entry& entry) {
  const std::int64_t unit = seconds_in(units_.time_unit).value_or(1);
  if (entry.form == Form::date) {
    const std::int64_t seconds = entry.value.numerator() - units_.origin.value_or(0);
    // What is ready before the plan begins is ready when it begins.
    entry.value = Ratio(
        entry.quantity == Quantity::start ? std::max<std::int64_t>(seconds, 0) : seconds, unit);
  } else if (entry.form == Form::clock) {
    entry.value = entry.value * Ratio(1, unit);
  } else if (entry.unit_seconds != 0 && entry.quantity != Quantity::cost) {
    entry.value = entry.value * (entry.is_time() ? Ratio(entry.unit_seconds, unit)
                                                 : Ratio(unit, entry.unit_seconds));
  }
}

void Quantities::settle_scales(Cost* default_weight) {
  const auto widen = [](const Entry& entry, std::int64_t& scale) {
    scale = entry.value.widen(scale);
    if (scale > limits::scale) throw std::overflow_error("too many decimal places; round them");
  };
  for_each_entry([&](const Entry& entry) {
    if (entry.is_time()) widen(entry, units_.ticks_per_unit);
  });
  const Ratio per_tick(1, units_.ticks_per_unit);
  if (default_weight != nullptr) units_.cost_scale = per_tick.widen(units_.cost_scale);
  for_each_entry([&](Entry& entry) {
    if (entry.quantity == Quantity::cost_per_time) entry.value = entry.value * per_tick;
    if (!entry.is_time()) widen(entry, units_.cost_scale);
  });
  if (default_weight != nullptr) *default_weight = per_tick.scaled(units_.cost_scale);
}

Units Quantities::resolve(Cost* default_weight) {
  for_each_entry([&](Entry& entry) {
    if (entry.form == Form::number) entry.value = numbers_.read(entry.cell, entry.text);
    if (entry.form == Form::date)
      entry.value = Ratio(dates_.read(entry.cell, entry.quantity == Quantity::due));
    if (entry.value.numerator() < 0 && entry.form != Form::date &&
        entry.quantity != Quantity::due) {
      entry.cell.fail(in_quotes(entry.cell.text()) + " is negative");
    }
  });
  doubt_plain_points();
  settle_time_unit();
  settle_origin();
  for_each_entry([&](Entry& entry) { convert_to_time_unit(entry); });
  settle_scales(default_weight);
  for_each_entry([&](const Entry& entry) {
    *entry.target = entry.value.scaled(entry.is_time() ? units_.ticks_per_unit : units_.cost_scale);
  });
  return units_;
}

}  // namespace hopt
