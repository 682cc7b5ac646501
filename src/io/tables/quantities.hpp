// Turns the cells that hold times and costs into an instance's integers. How one cell reads depends
// on all the others (decimal mark, date order, unit, origin, scale), so they are collected first.
#pragma once

#include <cstdint>
#include <deque>
#include <optional>
#include <string_view>

#include "hopt/io.hpp"
#include "io/tables/date_reader.hpp"
#include "io/tables/number_reader.hpp"

namespace hopt {

enum class Quantity : std::uint8_t {
  duration,
  start,  ///< A point in time that something waits for.
  due,    ///< A point in time that something should end by.
  cost,
  cost_per_time,
};

class Quantities {
 public:
  /// The scales of `least` are multiplied as far as the values need.
  Quantities(const ReadOptions& options, const Units& least);

  /// resolve() sets `target`, which must not move until then. The unit is that of the cell, or
  /// `unit`, or that of its heading.
  void add(const SheetCell& cell, Quantity quantity, std::int64_t& target,
           std::string_view unit = {});
  /// For a cell that may be missing, or hold a placeholder such as "-".
  void add_if(const std::optional<SheetCell>& cell, Quantity quantity, std::int64_t& target);
  void add_if(const std::optional<SheetCell>& cell, Quantity quantity,
              std::optional<std::int64_t>& target);

  /// `default_weight` is set to a cost of 1 for each unit of time, if given.
  Units resolve(Cost* default_weight);

  static bool is_placeholder(std::string_view text);

 private:
  enum class Form : std::uint8_t { number, clock, date };

  struct Entry {
    SheetCell cell;
    std::int64_t* target;
    Quantity quantity;
    Form form = Form::number;
    std::string_view text{};        ///< Without its unit.
    std::int64_t unit_seconds = 0;  ///< 0 where none is stated.
    Ratio value{};                  ///< In the user's units; a date's is first in seconds.

    [[nodiscard]] bool is_time() const { return quantity <= Quantity::due; }
    [[nodiscard]] bool is_point() const { return is_time() && quantity != Quantity::duration; }
  };

  void settle_time_unit();
  void settle_origin();
  void doubt_plain_points() const;
  void convert_to_time_unit(Entry& entry);
  void settle_scales(Cost* default_weight);
  template <class Step>
  void for_each_entry(Step step);

  const ReadOptions& options_;
  Units units_;
  NumberReader numbers_;
  DateReader dates_;
  std::deque<Entry> entries_;
  std::optional<SheetCell> first_date_;
};

}  // namespace hopt
