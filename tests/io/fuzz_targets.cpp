// Run by scripts/fuzz under libFuzzer, and by corpus_test.cpp on the stored inputs.
#include "fuzz_targets.hpp"

#include <cstdint>
#include <cstdlib>
#include <stdexcept>

#include "io/benchmarks.hpp"
#include "io/csv.hpp"
#include "io/instance_json.hpp"
#include "io/named_schedule.hpp"
#include "io/solution_json.hpp"
#include "io/tables/tables.hpp"
#include "io/understood.hpp"
#include "samples.hpp"

namespace hopt {
namespace {

void require(bool holds, const std::string& what) {
  if (!holds) throw std::logic_error(what);
}

void survives_json(const Instance& instance) try {
  const std::string json = instance_json(instance);
  require(instance_json(parse_instance_json(json, "again")) == json, "changed: " + json);
} catch (const InputError& error) {
  throw std::logic_error(error.what());
}

void describe(const Instance& instance) {
  for (const Calendar& calendar : instance.calendars) working_hours(calendar, instance.units);
}

/// Form feeds divide the text into the jobs, lines, setups, settings, breaks, shifts and rates.
TableTexts split_tables(const std::string& text) {
  TableTexts texts;
  std::size_t end = text.find('\f');
  texts.jobs = {"jobs", text.substr(0, end)};
  for (auto* const table :
       {&texts.lines, &texts.setups, &texts.settings, &texts.breaks, &texts.shifts, &texts.rates}) {
    if (end == std::string::npos) break;
    const std::size_t begin = end + 1;
    end = text.find('\f', begin);
    if (end != begin) *table = TableText{"table", text.substr(begin, end - begin)};
  }
  return texts;
}

void read_any_solution(const std::string& text) {
  static const Instance instance = parse_instance_json(samples::two_lines, "sample");
  solution_json(instance, text.starts_with('{') ? parse_solution_json(text, instance, "fuzz")
                                                : matched_solution(parse_schedule_csv(text, "fuzz"),
                                                                   instance, "fuzz"));
}

}  // namespace

bool fuzz(const std::string& target, const std::string& bytes) try {
  const std::string text = decode_text(bytes, "fuzz");
  if (target == "text") {
    require(text.find('\r') == std::string::npos, "a carriage return is left");
    parse_csv(text, "fuzz");
    const CsvFile file = parse_csv("a,b\n" + csv_line({"x", csv_text(text)}), "fuzz");
    require(file.rows.size() == 2, "a cell broke its row");
  } else if (target == "instance") {
    const Instance instance = parse_instance_json(text, "fuzz");
    survives_json(instance);
    format_tables(instance);
    describe(instance);
  } else if (target == "solution") {
    read_any_solution(text);
  } else if (target == "tables") {
    const Instance instance = parse_tables(split_tables(text), {});
    survives_json(instance);
    format_tables(instance);
    describe(instance);
  } else if (target == "wtsds") {
    survives_json(parse_wtsds(text, "fuzz"));
  } else if (target == "vallada") {
    looks_like_vallada(text);
    survives_json(parse_vallada(text, "fuzz"));
  } else if (target == "oas") {
    looks_like_oas(text);
    survives_json(parse_oas(text, "fuzz"));
  } else if (target == "airland") {
    looks_like_airland(text);
    survives_json(parse_airland(text, "fuzz", "2", [](const std::string& /*warning*/) {}));
  } else if (target == "common-due-date") {
    looks_like_common_due_date(text);
    survives_json(parse_common_due_date(text, "fuzz", "1-0.4"));
  } else {
    require(target == "pessoa", "unknown target " + target);
    pessoa_line_count(text);
    survives_json(parse_pessoa(text, "fuzz", 2));
  }
  return true;
} catch (const InputError&) {
  return false;
}

}  // namespace hopt

// NOLINTNEXTLINE(readability-identifier-naming): libFuzzer's name.
extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  static const char* const target = std::getenv("HOPT_FUZZ_TARGET");
  hopt::fuzz(target != nullptr ? target : "tables", std::string(data, data + size));
  return 0;
}
