#pragma once

#include <cstdint>
#include <map>
#include <set>
#include <string_view>
#include <vector>

#include "hopt/io.hpp"
#include "io/tables/numbers.hpp"
#include "io/tables/sheet.hpp"

namespace hopt {

/// Reads cells as exact numbers. A number such as 1,250 takes its decimal mark from the options
/// or from the other numbers of its file, so all are surveyed before any is read.
class NumberReader {
 public:
  /// Long decimals are taken for fractions with the denominators of `scales`, where they fit.
  NumberReader(const ReadOptions& options, const Units& scales);

  static bool is_number(std::string_view text);

  /// `text` is the cell's without its unit.
  void survey(const SheetCell& cell, std::string_view text);
  Ratio read(const SheetCell& cell, std::string_view text);

 private:
  Decimal decimal(const SheetCell& cell, std::string_view text);
  char doubtful_mark(const SheetCell& cell, std::string_view text);
  Ratio shortened(const SheetCell& cell, Decimal number);

  const ReadOptions& options_;
  std::vector<std::int64_t> denominators_;
  std::map<const Sheet*, std::set<char>> marks_seen_;
  bool warned_of_rounding_ = false;
};

}  // namespace hopt
