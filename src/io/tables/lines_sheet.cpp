#include "io/tables/lines_sheet.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "io/tables/sum_rows.hpp"
#include "model/limits.hpp"

namespace hopt {

LinesSheet::LinesSheet(const std::optional<TableText>& table, const WarningSink& warn) {
  if (!table) return;
  sheet_ = Sheet::open(table->text, table->source, limits::lines, {columns::line_id});
  const std::size_t id_column = sheet_->claim(columns::line_id).value_or(0);
  drop_sum_rows(*sheet_, id_column, {}, warn);
  for (const CsvRow& row : sheet_->rows()) {
    const SheetCell id = sheet_->required_cell(row, id_column);
    if (ids_.find(id.text())) id.fail("duplicate line id " + in_quotes(id.text()));
    ids_.add(id.text());
  }
  if (count() == 0) throw InputError(table->source + ": there are no lines below the header");
  available_ = sheet_->claim_numeric(columns::available);
  initial_family_ = sheet_->claim(columns::initial_family);
  setup_table_ = sheet_->claim(columns::setup_table);
  calendar_ = sheet_->claim(columns::calendar);
  sheet_->warn_of_unknown_columns(warn);
}

int LinesSheet::find(std::string_view id, const SheetCell& cell) {
  if (const auto line = ids_.find_any_case(id)) return *line;
  cell.fail(unknown_name("line", id, ids_.names()) + (sheet_ ? " in " + sheet_->source() : ""));
}

int LinesSheet::find_or_add(std::string_view id, const SheetCell& cell) {
  if (are_listed() || ids_.find_any_case(id)) return find(id, cell);
  if (count() == limits::lines) {
    cell.fail(fmt::format("too many lines: the limit is {}", limits::lines));
  }
  return ids_.add(id);
}

std::vector<std::string_view> LinesSheet::ids_in(std::string_view text) {
  if (ids_.find_any_case(text)) return {text};
  if (is_placeholder(text) || is_among(joined(text), {"", "any", "all", "all_lines"})) return {};
  // Where the lines are not listed, a slash or a space may be part of a name.
  const bool has_commas = text.find_first_of(",;|") != std::string_view::npos;
  const std::string_view separators = has_commas || !are_listed() ? ",;|" : "/+ ";
  std::vector<std::string_view> ids;
  for (std::string_view rest = text; !rest.empty();) {
    const std::size_t end = std::min(rest.find_first_of(separators), rest.size());
    if (const std::string_view id = trimmed(rest.substr(0, end)); !id.empty()) ids.push_back(id);
    rest.remove_prefix(std::min(end + 1, rest.size()));
  }
  const auto is_line = [&](std::string_view id) { return ids_.find_any_case(id).has_value(); };
  if (ids.empty() || (!has_commas && !std::ranges::all_of(ids, is_line))) return {text};
  return ids;
}

void LinesSheet::add_quantities(Quantities& quantities) {
  if (sheet_) available_times_ = quantities.add(*sheet_, available_, Quantity::start);
}

LinesSheet::Choices LinesSheet::cells_of(Sheet::Column column) const {
  Choices cells(count());
  for (std::size_t line = 0; column && line < cells.size(); ++line) {
    cells[line] = sheet_->cell(sheet_->rows()[line], column);
  }
  return cells;
}

bool LinesSheet::all_say_when_available() const {
  return std::ranges::all_of(cells_of(available_), [](const std::optional<SheetCell>& cell) {
    return cell && !is_placeholder(cell->text());
  });
}

std::vector<Line> LinesSheet::read(Quantities& quantities) const {
  std::vector<Line> lines(count());
  for (std::size_t index = 0; index < lines.size(); ++index) {
    lines[index].id = ids_.names()[index];
    if (!sheet_) continue;
    lines[index].available = quantities.read(sheet_->rows()[index], available_times_).value_or(0);
  }
  return lines;
}

}  // namespace hopt
