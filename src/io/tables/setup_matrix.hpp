// The layout of a setups table that is a matrix.
#pragma once

#include <cstddef>
#include <string>
#include <string_view>

#include "io/tables/sheet.hpp"

namespace hopt {

/// The cell above the labels of the rows.
struct MatrixCorner {
  std::size_t row = 0;
  std::size_t column = 0;
  std::size_t first_family = 0;  ///< The column from which on all but the corner are families.
};

/// Throws InputError if the file is no matrix.
MatrixCorner find_corner(const CsvFile& file, const std::string& source);

/// Of "from/to (min)". Throws InputError if the corner says that the matrix is transposed.
WrittenUnit corner_unit(const SheetCell& corner);

/// Whether it heads the column that says which line or table a row belongs to.
bool names_layer(std::string_view heading);

/// Such as a column of remarks beside a matrix: it has text, but no time.
bool holds_only_text(const Sheet& sheet, std::size_t column);

}  // namespace hopt
