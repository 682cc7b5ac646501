// A column of times or costs, and the forms that its cells may have.
#pragma once

#include <cstdint>
#include <deque>
#include <optional>
#include <span>
#include <stdexcept>
#include <string_view>
#include <vector>

#include "io/dates.hpp"
#include "io/tables/numbers.hpp"
#include "io/tables/sheet.hpp"

namespace hopt {

enum class Quantity : std::uint8_t {
  duration,
  changeover,  ///< A duration, or a word that forbids it.
  offset,      ///< A duration since time 0, which may be negative.
  start,       ///< A point in time that something waits for.
  due,         ///< A point in time that something should end by.
  cost,
  cost_per_time,
  amount,  ///< Of a product.
  rate,    ///< An amount for each unit of time.
};

/// The decimal marks that numbers such as 2.5 or "1.250,75" prove to be in use.
struct MarksSeen {
  bool point = false;
  bool comma = false;

  [[nodiscard]] bool any() const { return point || comma; }
};

/// The cells of a column that read as "1:30" does.
struct ClocksSeen {
  SheetCell first{};
  SheetCell latest{};
  std::int64_t least_seconds = 0;
  std::int64_t most_seconds = 0;
};

struct QuantityColumn {
  const Sheet* sheet = nullptr;
  std::span<const CsvRow> rows{};
  std::size_t index = 0;
  Quantity quantity = Quantity::duration;
  std::int64_t unit_seconds = 0;  ///< 0 where the heading states none.
  ClockFormat clock_format = ClockFormat::unstated;
  bool is_lone = false;  ///< A setting or a break, whose unit yields to that of earlier columns.
  Sheet::Column clock_column{};  ///< Has the times of day, if this one has only their dates.

  // What the survey finds.
  MarksSeen marks{};
  bool is_whole = true;            ///< Its cells hold only digits.
  bool has_simple_number = false;  ///< Other than 0.
  std::optional<ClocksSeen> clocks{};
  std::optional<SheetCell> first_serial{};  ///< The first number that could be a date.
  std::ptrdiff_t serial_majority = 0;       ///< Their count, less that of other numbers but 0.

  // What is settled after it.
  char doubtful_mark = 0;       ///< For numbers such as 1,250.
  std::int64_t clock_zero = 0;  ///< What its clocks show at time 0, in seconds.
  std::vector<std::optional<std::int64_t>> dates{};  ///< In seconds, by row, if it has any.

  [[nodiscard]] SheetCell cell(const CsvRow& row) const { return {sheet, &row, index}; }
  [[nodiscard]] bool is_time() const { return quantity <= Quantity::due; }
  [[nodiscard]] bool is_cost() const { return !is_time() && quantity < Quantity::amount; }
  [[nodiscard]] bool is_point() const {
    return quantity == Quantity::start || quantity == Quantity::due;
  }
};

/// Row by row for neighbouring columns that share their rows: as the cells lie in memory.
template <class Wanted, class Step>
void for_each_cell(std::deque<QuantityColumn>& columns, Wanted wanted, Step step) {
  std::vector<QuantityColumn*> block;
  for (auto next = columns.begin(); next != columns.end(); block.clear()) {
    const std::span<const CsvRow> rows = next->rows;
    for (; next != columns.end() && next->rows.data() == rows.data() &&
           next->rows.size() == rows.size();
         ++next) {
      if (wanted(*next)) block.push_back(&*next);
    }
    for (const CsvRow& row : rows) {
      for (QuantityColumn* const column : block) {
        const SheetCell cell = column->cell(row);
        try {
          step(cell, *column);
        } catch (const std::overflow_error& error) {
          cell.fail("{}: {}", cell.quoted(), error.what());
        }
      }
    }
  }
}

struct WrittenValue {
  enum class Form : std::uint8_t { nothing, number, clock, date };

  Form form = Form::nothing;
  NumberReadings number{};
  std::int64_t unit_seconds = 0;  ///< Of a number: its own unit, or else its column's.
  std::int64_t clock_seconds = 0;
};

/// Throws InputError for a cell that has none of the forms that its column allows. A date goes to
/// `date`; without that, dates are not looked for.
WrittenValue written_value(const SheetCell& cell, const QuantityColumn& column,
                           std::optional<WrittenDate>* date = nullptr);

/// About the amount that a cell holds, whatever its unit; 0 if it holds none.
double rough_amount(std::string_view text);

/// Such as "forbidden".
bool forbids(std::string_view text);

}  // namespace hopt
