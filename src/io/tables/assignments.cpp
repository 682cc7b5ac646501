#include "io/tables/assignments.hpp"

#include <algorithm>

#include "model/limits.hpp"

namespace hopt {
namespace {

bool is_numeral(std::string_view text) { return std::ranges::all_of(text, is_digit); }

/// In order books, "Line" also numbers the items of an order. So the column must name a known line
/// or, where none is known, be the only one that could.
Sheet::Column claim_line_column(Sheet& jobs, LinesSheet& lines) {
  if (lines.count() > 0) {
    const auto names_line = [&](std::string_view text) {
      return std::ranges::any_of(lines.ids_in(text), [&](std::string_view id) {
        return lines.ids().find_any_case(id).has_value();
      });
    };
    return jobs.claim(columns::line, jobs.with_cell(names_line));
  }
  const auto has_names = jobs.with_cell([](auto text) { return !is_numeral(text); });
  if (jobs.find(columns::line, has_names)) return jobs.claim(columns::line, has_names);
  // Numbers under "Lines" or "Machines" say how many, rather than which.
  const Sheet::Column column = jobs.claim(
      columns::line, [&](auto each) { return !jobs.headings()[each].key.ends_with('s'); });
  if (column && jobs.headings()[*column].key.starts_with("line") &&
      jobs.any_cell(*column, is_numeral)) {
    jobs.header_cell(*column).warn(
        "reading these numbers as the lines that make the jobs; if they number the items of "
        "orders, rename the column");
  }
  return column;
}

}  // namespace

Assignments::Assignments(Sheet& jobs, std::size_t id_column, LinesSheet& lines)
    : column_(claim_line_column(jobs, lines)) {
  if (column_) read_lines(jobs, *column_, lines);
  group_rows(jobs, id_column);
}

void Assignments::read_lines(const Sheet& jobs, std::size_t column, LinesSheet& lines) {
  std::vector<SheetCell> distinct;
  for (const CsvRow& row : jobs.rows()) {
    if (lines_by_text_.try_emplace(row.cell(column)).second)
      distinct.push_back({&jobs, &row, column});
  }
  lines.add_unlisted(distinct);
  for (const SheetCell& cell : distinct) lines_by_text_[cell.text()] = lines.named_in(cell);
}

/// Without a line column each row is a job, and validation refuses an id that comes twice.
void Assignments::group_rows(const Sheet& jobs, std::size_t id_column) {
  std::unordered_map<std::string_view, int> job_by_id;
  job_of_row_.reserve(jobs.rows().size());
  std::string_view previous;
  for (const CsvRow& row : jobs.rows()) {
    const SheetCell id = jobs.required_cell(row, id_column);
    const auto new_job = static_cast<int>(job_count());
    int job = new_job;
    if (column_) {
      job = id.text() == previous ? job_of_row_.back()
                                  : job_by_id.try_emplace(id.text(), new_job).first->second;
    }
    if (job == limits::jobs) id.fail("too many jobs: the limit is {}", limits::jobs);
    if (job == new_job) first_rows_.push_back(&row);
    job_of_row_.push_back(job);
    previous = id.text();
  }
}

void Assignments::doubt_merged_rows(const Sheet& jobs, std::size_t id_column,
                                    Sheet::Column quantity) const {
  if (!column_ || job_count() == jobs.rows().size()) return;
  const auto names_item = [&](std::size_t column) {
    const std::vector<std::string> words = words_of(jobs.header_cell(column).text());
    return !words.empty() &&
           is_among(words[0], {"item", "part", "product", "material", "sku", "article"});
  };
  std::optional<SheetCell> merged;
  std::optional<SheetCell> differing;
  for (std::size_t index = 0; index < jobs.rows().size(); ++index) {
    const CsvRow& row = jobs.rows()[index];
    const CsvRow& first = first_row(job_of(index));
    if (&row == &first) continue;
    // Whoever calls the column "line" follows the manual, and means this.
    if (!merged && jobs.headings()[*column_].key != "line") merged = {&jobs, &row, id_column};
    for (std::size_t column = 0; column < jobs.headings().size(); ++column) {
      if ((jobs.is_claimed(column) && column != quantity) || row.cell(column) == first.cell(column))
        continue;
      if (column != quantity && (row.cell(column).empty() || first.cell(column).empty())) continue;
      if (column == quantity || names_item(column)) {
        SheetCell{&jobs, &row, column}.fail(
            "this differs from row {}, but rows with one id are one job; if they are two, give "
            "each its own id",
            first.number);
      }
      if (!differing) differing = {&jobs, &row, column};
    }
  }
  if (const auto cell = differing ? differing : merged) {
    cell->warn(
        "the rows of {} {}make one job, which runs on just one of their lines; operations that "
        "follow one another cannot be stated, and separate jobs need their own ids",
        in_quotes(cell->row->cell(id_column)), differing ? "differ here, but " : "");
  }
}

const std::vector<int>& Assignments::lines_of(const CsvRow& row) const {
  static const std::vector<int> any;
  return column_ ? lines_by_text_.at(row.cell(*column_)) : any;
}

}  // namespace hopt
