#include "io/tables/column_names.hpp"

#include <algorithm>
#include <utility>

namespace hopt {

bool is_spelling_of(std::string_view key, std::string_view name) {
  std::size_t matched = 0;
  for (const char letter : name) {
    if (letter != '_' && (matched == key.size() || key[matched++] != letter)) return false;
  }
  return matched == key.size();
}

bool is_among(std::string_view key, const ColumnNames& names) {
  return std::ranges::any_of(names, [&](auto name) { return is_spelling_of(key, name); });
}

bool names_times(std::string_view key) {
  using namespace columns;
  const auto lists = {&duration, &release, &due, &deadline, &available, &setup_time};
  return key == "every" ||
         std::ranges::any_of(lists, [&](const auto* names) { return is_among(key, *names); });
}

bool names_late_cost(std::string_view key) {
  using namespace columns;
  return is_among(key, tardiness_weight) || is_among(key, weight) || is_among(key, late_penalty) ||
         is_among(key,
                  {"penalty", "lateness_penalty", "lateness_cost", "delay_penalty", "delay_cost"});
}

std::string_view possible_meaning(std::string_view key) {
  if (is_among(key, {"start", "start_date", "start_time", "order_date"})) return "release";
  if (is_among(key, {"end", "end_date", "finish", "finish_date", "delivery"})) return "due";
  if (is_among(key, {"penalty", "lateness_penalty", "lateness_cost"})) return "late_penalty";
  if (is_among(key, {"priority", "importance", "delay_penalty", "delay_cost"}) ||
      is_among(key, columns::weight)) {
    return "tardiness_weight";
  }
  for (const std::string_view beginning : {"earliness", "earlypenalty", "earlycost", "holding"}) {
    if (key.starts_with(beginning)) return "earliness_weight";
  }
  if (is_among(key, {"revenue", "profit"})) return "reject_penalty";
  if (is_among(key, {"cycle_time", "lead_time", "length"})) return "duration";
  if (is_among(key, {"preemptive", "preemptible", "splittable"})) return "pausable";
  return is_among(key, columns::family_stand_ins) ? "family" : "";
}

std::string_view why_unused(std::string_view key) {
  static const std::vector<std::pair<ColumnNames, std::string_view>> beginnings{
      {{"predecessor", "successor", "preced", "depend", "prerequisite"},
       "hopt does not model precedences between jobs"},
      {{"operator", "worker", "crew", "staff", "labor", "labour", "tool", "mold", "mould",
        "fixture"},
       "hopt does not model operators or tools that lines share"},
      {{"operation", "opno", "step", "stage", "routing"},
       "hopt does not model operations that follow one another"},
      {{"capacity", "availableh", "availablemin", "availableday", "hoursavailable", "efficiency",
        "oee"},
       "hopt does not model capacities, but reads working hours from shifts.csv"},
      {{"setuptime", "setupmin", "setuph", "setupduration", "changeover"},
       "setup times belong in setups.csv"}};
  for (const auto& [words, reason] : beginnings) {
    if (std::ranges::any_of(words, [&](auto word) { return key.starts_with(word); })) return reason;
  }
  return {};
}

}  // namespace hopt
