// A plant as spreadsheet tables; see docs/spreadsheets.md.
// Each table becomes a Sheet, whose headings are matched against column_names.hpp. Its own class
// (JobsSheet and so on) hands the columns of times and costs to Quantities, which settles how they
// all read and the coarsest scale that holds them. Then each class fills its part of the Instance.
#pragma once

#include <filesystem>
#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "hopt/io.hpp"
#include "io/text.hpp"

namespace hopt {

constexpr std::string_view tables_format = "hopt-tables/1";

struct TableText {
  std::string source{};
  std::string text{};  ///< Decoded.
};

struct TableTexts {
  TableText jobs{};
  std::optional<TableText> lines{};
  std::optional<TableText> setups{};
  std::optional<TableText> settings{};
  std::optional<TableText> breaks{};
  std::optional<TableText> shifts{};
  std::optional<TableText> rates{};
};

/// From undecoded texts, by the tables' names.
TableTexts named_tables(std::map<std::string, std::string> texts, const WarningSink& warn);
TableTexts read_table_folder(const std::filesystem::path& folder, const WarningSink& warn);
/// Throws InputError, naming `source`, if a file or sheet of this name is meant as one of the
/// tables, and is no mere copy of one that is `present`.
void refuse_misnamed_table(const std::string& source, const std::string& name,
                           const std::vector<std::string>& present);
/// Whether read_table_folder would take a file of this name for one of the tables.
bool has_name_of_table(const std::filesystem::path& file);
/// For a jobs.csv that is read alone although the other tables lie beside it.
void warn_of_unread_tables(const std::filesystem::path& jobs, const WarningSink& warn);

/// A validated instance. The name may come back empty.
Instance parse_tables(const TableTexts& texts, const ReadOptions& options,
                      std::size_t* job_rows = nullptr);

/// The tables that parse_tables reads back with the same times and costs.
TableTexts format_tables(const Instance& instance);
void write_table_folder(const std::filesystem::path& folder, const Instance& instance);
/// Throws InputError if the instance needs the other tables too.
void write_jobs_table(const std::filesystem::path& path, const Instance& instance);

}  // namespace hopt
