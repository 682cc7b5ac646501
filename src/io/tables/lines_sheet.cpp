#include "io/tables/lines_sheet.hpp"

#include <algorithm>
#include <set>

#include "io/tables/sum_rows.hpp"
#include "model/limits.hpp"

namespace hopt {

std::vector<std::string_view> joined_names(std::string_view text, bool at_spaces) {
  return split_at(text, {"/", "+", "&", " or ", " and ", "\n", at_spaces ? " " : "\n"});
}

LinesSheet::LinesSheet(const std::optional<TableText>& table, bool names_are_exact,
                       const WarningSink& warn)
    : names_are_exact_(names_are_exact) {
  if (!table) return;
  sheet_ = Sheet::open(*table, warn, limits::lines, {columns::line_id});
  const std::size_t id_column = sheet_->claim(columns::line_id).value_or(0);
  drop_sum_rows(*sheet_, id_column, {});
  for (const CsvRow& row : sheet_->rows()) {
    const SheetCell id = sheet_->required_cell(row, id_column);
    if (ids_.find(id.text())) id.fail("duplicate line id " + id.quoted());
    ids_.add(id.text());
  }
  if (count() == 0) sheet_->fail("there are no lines below the header");
  initial_family_ = sheet_->claim(columns::initial_family);
  setup_table_ = sheet_->claim(columns::setup_table);
  calendar_ = sheet_->claim(columns::calendar);
}

int LinesSheet::find(std::string_view id, const SheetCell& cell) {
  if (const auto line = ids_.find_any_case(id)) return *line;
  cell.fail(unknown_name("line", id, ids_.names()) + (sheet_ ? " in " + sheet_->source() : ""));
}

int LinesSheet::find_or_add(std::string_view id, const SheetCell& cell) {
  if (are_listed() || ids_.find_any_case(id)) return find(id, cell);
  if (count() == limits::lines) cell.fail("too many lines: the limit is {}", limits::lines);
  return ids_.add(id);
}

std::vector<std::string_view> LinesSheet::ids_in(std::string_view text) {
  if (ids_.find_any_case(text)) return {text};
  const std::string key = joined(text);
  if (is_placeholder(text) || (key == "both" && count() == 2) ||
      is_among(key, {"", "any", "all", "either", "all_lines", "any_line", "all_machines",
                     "any_machine"})) {
    return {};
  }
  // As Python prints a list, a set or a tuple.
  const std::string ends{text.front(), text.back()};
  const bool is_printed =
      ends == "[]" || ends == "{}" || (ends == "()" && text.find(',') != std::string_view::npos);
  const auto is_line = [&](std::string_view id) { return ids_.find_any_case(id).has_value(); };
  std::vector<std::string_view> ids;
  for (const std::string_view piece :
       is_printed ? split_at(text.substr(1, text.size() - 2), {",", "'", "\""})
                  : split_at(text, {",", ";", "|"})) {
    std::vector<std::string_view> parts{piece};
    for (const bool at_spaces : {false, true}) {
      if (!std::ranges::all_of(parts, is_line)) parts = joined_names(piece, at_spaces);
      if (parts.empty()) parts = {piece};
    }
    if (!std::ranges::all_of(parts, is_line)) parts = {piece};
    ids.insert(ids.end(), parts.begin(), parts.end());
  }
  return ids.empty() ? std::vector{text} : ids;
}

std::vector<int> LinesSheet::named_in(const std::optional<SheetCell>& cell) {
  if (!cell) return {};
  std::set<int> named;
  for (const std::string_view id : ids_in(cell->text())) named.insert(find(id, *cell));
  return {named.begin(), named.end()};
}

std::optional<int> LinesSheet::find_chosen(NameIndex& names, std::string_view name) const {
  const auto is_chosen = [&](std::string_view text) {
    return sheet_ && std::ranges::any_of(sheet_->rows(), [&](const CsvRow& row) {
             return (calendar_ && row.cell(*calendar_) == text) ||
                    (setup_table_ && row.cell(*setup_table_) == text);
           });
  };
  const std::optional<int> found = names.find_any_case(name);
  if (!found || names.names()[*found] == name) return found;
  return names_are_exact_ || (is_chosen(name) && is_chosen(names.names()[*found])) ? std::nullopt
                                                                                   : found;
}

void LinesSheet::add_quantities(Quantities& quantities) {
  if (!sheet_) return;
  available_ = quantities.claim_point(*sheet_, columns::available, Quantity::start);
  if (available_ != nullptr && sheet_->headings()[available_->index].key == "availabletime") {
    const SheetCell heading = sheet_->header_cell(available_->index);
    if (sheet_->any_cell(heading.column, [](auto text) { return parse_number(text).has_value(); }))
      heading.warn(
          "reading these as when the lines become free; if they say for how long, remove the "
          "column");
  }
  fixed_cost_ = quantities.add(*sheet_, sheet_->claim(columns::fixed_cost), Quantity::cost);
  sheet_->warn_of_unknown_columns();
}

LinesSheet::Choices LinesSheet::cells_of(Sheet::Column column) const {
  Choices cells(count());
  for (std::size_t line = 0; column && line < cells.size(); ++line) {
    cells[line] = sheet_->cell(sheet_->rows()[line], column);
  }
  return cells;
}

bool LinesSheet::all_say_when_available() const {
  return available_ != nullptr && std::ranges::all_of(sheet_->rows(), [&](const CsvRow& row) {
           return sheet_->filled_cell(row, available_->index).has_value();
         });
}

std::vector<Line> LinesSheet::read(Quantities& quantities, Families& families) const {
  std::vector<Line> lines(count());
  for (std::size_t index = 0; index < lines.size(); ++index) {
    lines[index].id = ids_.names()[index];
    if (!sheet_) continue;
    const CsvRow& row = sheet_->rows()[index];
    lines[index].available = quantities.read(row, available_).value_or(0);
    lines[index].fixed_cost = quantities.read(row, fixed_cost_).value_or(0);
    lines[index].initial_family = families.in(sheet_->cell(row, initial_family_));
  }
  return lines;
}

}  // namespace hopt
