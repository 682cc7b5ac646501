// A table with a header, whose cells know their place for messages.
#pragma once

#include <memory>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "io/csv.hpp"
#include "io/text.hpp"

namespace hopt {

struct Heading {
  std::string key{};   ///< In lower case with underscores: "Late penalty" gives "late_penalty".
  std::string line{};  ///< Of "duration:LINE", whose key is "duration:".
  std::string unit{};  ///< "minutes" for "time (min)".
};

Heading parse_heading(std::string_view text);

class Sheet;

struct SheetCell {
  const Sheet* sheet = nullptr;
  const CsvRow* row = nullptr;
  std::size_t column = 0;

  [[nodiscard]] std::string_view text() const { return row->cell(column); }
  /// Such as `jobs.csv: cell C5 (row 5, column "due")`.
  [[nodiscard]] std::string place() const;
  [[noreturn]] void fail(const std::string& cause) const;
};

class Sheet {
 public:
  using Column = std::optional<std::size_t>;
  using Names = std::initializer_list<std::string_view>;

  /// `header` is the index of the header among the file's rows; those above are a title.
  Sheet(CsvFile file, std::size_t header, std::string source);
  Sheet(const Sheet&) = delete;
  Sheet& operator=(const Sheet&) = delete;
  ~Sheet() = default;

  /// The first of the top rows that has, for each of `required`, one of its names.
  static std::optional<std::size_t> find_header(const CsvFile& file,
                                                std::initializer_list<Names> required);
  /// A table with such a header and about `max_rows` rows at most. Throws InputError otherwise.
  static std::unique_ptr<Sheet> open(std::string_view text, const std::string& source,
                                     std::size_t max_rows, std::initializer_list<Names> required);

  [[nodiscard]] const std::string& source() const { return source_; }
  [[nodiscard]] char separator() const { return file_.separator; }
  [[nodiscard]] const std::vector<Heading>& headings() const { return headings_; }
  [[nodiscard]] SheetCell header_cell(std::size_t column) const {
    return {this, &file_.rows[header_], column};
  }
  /// Those below the header.
  [[nodiscard]] std::span<const CsvRow> rows() const {
    return std::span(file_.rows).subspan(header_ + 1);
  }

  /// The column with the first of these names that any has, which is then no longer unknown.
  Column claim(Names names);
  void claim_column(std::size_t column) { claimed_[column] = true; }
  /// Nothing if there is no such column or the cell is empty.
  [[nodiscard]] std::optional<SheetCell> cell(const CsvRow& row, Column column) const;
  [[nodiscard]] SheetCell required_cell(const CsvRow& row, Column column) const;

  /// One warning that names all columns that nothing has claimed.
  void warn_of_unknown_columns(const WarningSink& warn) const;

 private:
  void refuse_overlong_rows() const;

  CsvFile file_;
  std::size_t header_;
  std::string source_;
  std::vector<Heading> headings_;
  std::vector<bool> claimed_;
  std::vector<std::string> known_;
};

}  // namespace hopt
