#pragma once

#include <gmock/gmock.h>

#include <map>
#include <string>
#include <vector>

#include "hopt/io.hpp"
#include "io/instance_json.hpp"
#include "io/units.hpp"
#include "samples.hpp"

namespace hopt {

using testing::AllOf;
using testing::Contains;
using testing::ElementsAre;
using testing::HasSubstr;
using testing::IsEmpty;

class Tables : public testing::Test {
 protected:
  /// An empty text is no table.
  Instance read(const std::string& jobs, const std::string& lines = "",
                const std::string& setups = "") {
    std::map<std::string, std::string> tables{
        {"jobs", jobs},     {"lines", lines}, {"setups", setups},    {"breaks", breaks},
        {"shifts", shifts}, {"rates", rates}, {"settings", settings}};
    std::erase_if(tables, [](const auto& table) { return table.second.empty(); });
    warnings.clear();
    options.on_warning = [this](const std::string& warning) { warnings.push_back(warning); };
    return read_tables(tables, options);
  }

  std::string json(const std::string& jobs, const std::string& lines = "",
                   const std::string& setups = "") {
    return instance_json(read(jobs, lines, setups));
  }

  std::string error(const std::string& jobs, const std::string& lines = "",
                    const std::string& setups = "") {
    return samples::error_of([&] { read(jobs, lines, setups); });
  }

  std::string first_duration(const std::string& jobs) {
    const Instance instance = read(jobs);
    return format_duration(instance.units, instance.jobs[0].durations[0].duration);
  }

  std::string first_due(const std::string& dues) {
    options.origin = "2027-01-01";
    const Instance instance = read("id,duration:L (h),due\n" + dues);
    return format_time(instance.units, instance.jobs[0].due.value_or(0));
  }

  std::string breaks;
  std::string shifts;
  std::string rates;
  std::string settings;
  ReadOptions options;
  std::vector<std::string> warnings;
  std::string two_jobs =
      "id,family,due,late_penalty,duration:L1,duration:L2\nA,PVC,90,100,60,80\nB,PE,50,100,45,\n";
};

}  // namespace hopt
