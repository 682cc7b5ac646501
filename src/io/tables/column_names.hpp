// What the columns are called in scheduling texts and in the exports of planning systems.
// Each list opens with hopt's own name. Where a table has several, the earlier name wins.
#pragma once

#include <string_view>
#include <vector>

namespace hopt {

using ColumnNames = std::vector<std::string_view>;

namespace columns {

extern const ColumnNames job_id;
extern const ColumnNames duration;
extern const ColumnNames family;
/// Taken for the family only where setups.csv needs one and names what they hold.
extern const ColumnNames family_stand_ins;
extern const ColumnNames release;
extern const ColumnNames due;
extern const ColumnNames deadline;
extern const ColumnNames late_penalty;
extern const ColumnNames tardiness_weight;
/// Taken for the tardiness_weight only where due dates would otherwise cost nothing.
extern const ColumnNames weight;
extern const ColumnNames reject_penalty;
extern const ColumnNames pausable;
extern const ColumnNames quantity;
extern const ColumnNames rate;
/// In the tables of jobs, setups and breaks.
extern const ColumnNames line;

extern const ColumnNames line_id;
extern const ColumnNames available;
extern const ColumnNames initial_family;
extern const ColumnNames setup_table;
extern const ColumnNames calendar;

extern const ColumnNames from_family;
extern const ColumnNames to_family;
extern const ColumnNames setup_time;

extern const ColumnNames break_days;
extern const ColumnNames break_date;
extern const ColumnNames break_from;
extern const ColumnNames break_to_day;
extern const ColumnNames break_to;
extern const ColumnNames break_every;
extern const ColumnNames break_reason;

}  // namespace columns

/// Whether `key`, a joined heading, is this name.
bool is_spelling_of(std::string_view key, std::string_view name);
bool is_among(std::string_view key, const ColumnNames& names);

/// Whether the key names a column of times.
bool names_times(std::string_view key);
/// Whether the key names a cost of being late, which with "per hour" is the tardiness_weight.
bool names_late_cost(std::string_view key);

/// For headings too vague to be taken: "release" for "startdate". Empty for others.
std::string_view possible_meaning(std::string_view key);
/// What to say of a column for something that hopt has no place for. Empty for others.
std::string_view why_unused(std::string_view key);

}  // namespace hopt
