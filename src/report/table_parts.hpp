// What the renderings of a table share.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "report/table.hpp"

namespace hopt::report {

/// How one format spells the parts of a cell.
struct Spelling {
  std::string (*escape)(std::string_view);
  const char* no_value;
  const char* minus;
  const char* bold;   ///< A format for the text.
  const char* marks;  ///< A format for their symbols.
  std::string_view MarkStyle::*symbol = &MarkStyle::symbol;
};

std::string spell(const Spelling& spelling, const TableColumn& column, const TableCell& cell);

/// What each mark in the table means, and then its own notes.
std::vector<std::string> notes_of(const Table& table);

struct HeadingSpan {
  std::string name{};
  std::size_t first = 0;
  std::size_t size = 0;
};

/// The upper row of the header; empty if no column has a group.
std::vector<HeadingSpan> heading_spans(const Table& table);

bool starts_group(const Table& table, std::size_t row);

}  // namespace hopt::report
