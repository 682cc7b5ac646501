// A table with a header. It and its cells put their place before any error or warning.
#pragma once

#include <fmt/format.h>

#include <functional>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "io/csv.hpp"
#include "io/tables/heading.hpp"
#include "io/tables/tables.hpp"

namespace hopt {

/// Such as "-" or "n/a", which stand for an empty cell.
bool is_placeholder(std::string_view text);

class Sheet;

struct SheetCell {
  const Sheet* sheet = nullptr;
  const CsvRow* row = nullptr;
  std::size_t column = 0;

  [[nodiscard]] std::string_view text() const { return row->cell(column); }
  [[nodiscard]] std::string quoted() const { return in_quotes(text()); }
  /// Such as `jobs.csv: cell C5 (row 5, column "due")`.
  [[nodiscard]] std::string place() const;
  [[noreturn]] void fail(const std::string& cause) const;
  void warn(const std::string& doubt) const;
  template <class... Args>
  [[noreturn]] void fail(fmt::format_string<Args...> cause, Args&&... args) const {
    fail(fmt::format(cause, std::forward<Args>(args)...));
  }
  template <class... Args>
  void warn(fmt::format_string<Args...> doubt, Args&&... args) const {
    warn(fmt::format(doubt, std::forward<Args>(args)...));
  }
  /// Reads yes or no, true or false, 1 or 0, or an x for yes.
  [[nodiscard]] bool says_yes() const;
};

class Sheet {
 public:
  using Column = std::optional<std::size_t>;
  using Wanted = std::vector<ColumnNames>;
  using Suitable = std::function<bool(std::size_t column)>;
  using TextTest = std::function<bool(std::string_view)>;

  static constexpr std::size_t max_title_rows = 50;

  /// `header` is the index of the header among the file's rows; those above are a title.
  Sheet(CsvFile file, std::size_t header, std::string source, WarningSink warn,
        const Wanted& required = {});
  Sheet(const Sheet&) = delete;
  Sheet& operator=(const Sheet&) = delete;
  ~Sheet() = default;

  /// The one of the top rows that names all of `required`, by the best of their names.
  static std::optional<std::size_t> find_header(const CsvFile& file, const Wanted& required);
  /// A table of about `max_rows` rows at most, with a header that names all of `required`, and of
  /// `expected` as many as may be. Throws InputError otherwise.
  static std::unique_ptr<Sheet> open(const TableText& table, const WarningSink& warn,
                                     std::size_t max_rows, const Wanted& required,
                                     const Wanted& expected = {});

  [[nodiscard]] const std::string& source() const { return source_; }
  [[noreturn]] void fail(const std::string& cause) const {
    throw InputError(source_ + ": " + cause);
  }
  void warn(const std::string& doubt) const { warn_(source_ + ": " + doubt); }
  [[nodiscard]] char separator() const { return file_.separator; }
  [[nodiscard]] const std::vector<Heading>& headings() const { return headings_; }
  [[nodiscard]] SheetCell header_cell(std::size_t column) const {
    return {this, &file_.rows[header_], column};
  }
  /// Those below the header.
  [[nodiscard]] std::span<const CsvRow> rows() const {
    return std::span(file_.rows).subspan(header_ + 1);
  }
  /// `dropped` is by index in rows(). Cells of later rows become invalid.
  void drop_rows(const std::vector<bool>& dropped);

  /// The unclaimed column that fits the names best, among those that are `suitable`.
  [[nodiscard]] Column find(const ColumnNames& names, const Suitable& suitable = {}) const;
  /// As find, and the column is then no longer unknown.
  Column claim(const ColumnNames& names, const Suitable& suitable = {});
  /// For times and costs. Under another name than hopt's own, a column of words is something else.
  Column claim_numeric(const ColumnNames& names);
  void claim_column(std::size_t column) { claimed_[column] = true; }
  [[nodiscard]] bool is_claimed(std::size_t column) const { return claimed_[column]; }
  /// Names the column and those that the header has. `advice` ends the message.
  [[noreturn]] void fail_missing(const ColumnNames& names, std::string_view advice = {}) const;

  /// Nothing if there is no such column or the cell is empty.
  [[nodiscard]] std::optional<SheetCell> cell(const CsvRow& row, Column column) const {
    if (!column || row.cell(*column).empty()) return std::nullopt;
    return SheetCell{this, &row, *column};
  }
  /// As cell, and nothing for a placeholder either.
  [[nodiscard]] std::optional<SheetCell> filled_cell(const CsvRow& row, Column column) const;
  [[nodiscard]] SheetCell required_cell(const CsvRow& row, Column column) const;
  /// Whether the text of any cell of the column, placeholders aside, passes the test.
  bool any_cell(std::size_t column, const TextTest& test) const;
  /// Suits the columns in which any cell does.
  [[nodiscard]] Suitable with_cell(const TextTest& test) const {
    return [this, test](std::size_t column) { return any_cell(column, test); };
  }

  /// One warning that names all columns that nothing has claimed.
  void warn_of_unknown_columns() const;

 private:
  friend struct SheetCell;

  void refuse_overlong_rows() const;
  [[nodiscard]] std::string described(std::size_t column, const Wanted& known) const;

  CsvFile file_;
  std::size_t header_;
  std::string source_;
  WarningSink warn_;
  std::vector<Heading> headings_;
  std::vector<bool> claimed_;
  Wanted absent_;  ///< What was claimed in vain.
};

}  // namespace hopt
