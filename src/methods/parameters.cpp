#include "methods/parameters.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <charconv>
#include <cmath>
#include <optional>

#include "hopt/errors.hpp"
#include "support/spelling.hpp"

namespace hopt {
namespace {

using Kind = Parameter::Kind;
using Names = std::vector<std::string>;

Parameter choice(const char* name, const Names& methods, const Names& choices, const char* help) {
  return {name, methods, Kind::choice, choices.front(), 0, 0, choices, help};
}

std::string tuning_name(const char* name) { return std::string("tune.") + name; }

std::vector<Parameter> promised_parameters() {
  const Names swo{"swo", "hopt", "hopt-plus", "exact"};
  const Names hopt{"hopt"};
  const Names tabu{"tabu"};
  const Names plus{"hopt-plus", "exact"};
  const Names pooled{"hopt", "hopt-plus", "exact"};
  // clang-format off
  return {
    choice("kernel", method_names(), {"vector", "scalar"}, "how insertions are scanned; the schedules are the same"),
    choice("prioritizer", swo, {"forward", "sort"}, "move blamed jobs forward, or sort by blame"),
    choice("first_sequence", swo, {"urgency", "flexibility"}, "begin by due date, or with the jobs that the fewest lines can make"),
    {"forbidden_price", {"swo", "hopt"}, Kind::real, "0", 0, 1000, {}, "SWO may take a forbidden changeover as this many longest setups; 0 for never"},
    choice("first_schedule", {"swo", "hopt"}, {"on", "off"}, "off gives what SWO's own schedules reach, even if the first schedule is better"),
    {"restart_after", swo, Kind::integer, "30", 0, 1e9, {}, "SWO iterations without progress before a restart; 0 for never"},
    {"constructor_noise", swo, Kind::real, "0", 0, 1, {}, "chance that the constructor overlooks a line"},
    {"analyzer_noise", swo, Kind::real, "0", 0, 1, {}, "relative noise on each job's blame"},
    {"prioritizer_noise", swo, Kind::real, "0", 0, 1, {}, "random shift of each job, as a share of the sequence"},
    {"pool_size", pooled, Kind::integer, "200000", 100, 1e6, {}, "most columns that rank 0 keeps"},
    choice("recombination", hopt, {"dives", "plain"}, "covering dives and then CBC, or CBC alone"),
    {"dive_rounds", hopt, Kind::integer, "4", 0, 1e6, {}, "with an iteration budget: rounds of three dives for each worker"},
    {"search_share", hopt, Kind::real, "0.5", 0.01, 1, {}, "share of the time limit that SWO gets"},
    {"mip_seconds", hopt, Kind::seconds, "120", 0, 1e9, {}, "cap on a recombination that comes on top of the search"},
    {"elite_size", hopt, Kind::integer, "0", 0, 1e6, {}, "N: end the search when the best N schedules stay unchanged; 0 for never"},
    {"elite_patience", hopt, Kind::integer, "10000", 1, 1e9, {}, "Z: the iterations for which they must stay unchanged"},
    {"tenure", tabu, Kind::integer, "10", 1, 1e6, {}, "least iterations for which a move may not be undone"},
    choice("variant", tabu, {"sampled", "steepest"}, "the best move of some jobs, or the paper's steepest descent"),
    choice("iteration_length", tabu, {"step", "swo"}, "an iteration is a step, or the processor time of one of SWO's"),
    choice("dual_priorities", plus, {"off", "on"}, "let dual prices order SWO's sequence"),
    choice("without", plus, {"nothing", "dive", "descent", "moves", "beam", "master", "parts", "crews", "fluid"}, "a mechanism to turn off, for an ablation"),
    {"memory_mb", {"exact"}, Kind::integer, "768", 1, 1e7, {}, "memory for labels and the tree, per rank"},
  };
  // clang-format on
}

bool contains(const Names& names, const std::string& name) {
  return std::find(names.begin(), names.end(), name) != names.end();
}

std::optional<double> parse_number(const std::string& text) {
  double value = 0;
  const char* last = text.data() + text.size();
  const auto [end, error] = std::from_chars(text.data(), last, value);
  if (error != std::errc() || end != last || !std::isfinite(value)) return std::nullopt;
  return value;
}

void check_value(const Parameter& parameter, const std::string& value) {
  if (parameter.kind == Kind::choice) {
    if (contains(parameter.choices, value)) return;
    throw InputError(fmt::format("{} must be {}, not '{}'", parameter.name,
                                 fmt::join(parameter.choices, " or "), value));
  }
  const bool whole = parameter.kind == Kind::integer;
  const std::optional<double> number = parse_number(value);
  if (!number || *number < parameter.lowest || *number > parameter.highest ||
      (whole && *number != std::floor(*number))) {
    throw InputError(fmt::format("{} must be a {}number from {} to {}, not '{}'", parameter.name,
                                 whole ? "whole " : "", parameter.lowest, parameter.highest,
                                 value));
  }
}

}  // namespace

const Names& method_names() {
  static const Names names{"swo", "tabu", "hopt", "lns", "hopt-plus", "exact"};
  return names;
}

std::vector<Parameter> parameters_of(const std::string& method) {
  std::vector<Parameter> parameters = promised_parameters();
  const Tuning listed([&](const char* name, double usual, double low, double high) {
    parameters.push_back({tuning_name(name),
                          {"lns", "hopt-plus", "exact"},
                          Kind::real,
                          fmt::format("{}", usual),
                          low,
                          high});
    return usual;
  });
  std::erase_if(parameters, [&](const Parameter& each) { return !contains(each.methods, method); });
  return parameters;
}

void check_method(const std::string& method) {
  if (contains(method_names(), method)) return;
  throw InputError(fmt::format("unknown method '{}'{} (the methods are {})", method,
                               did_you_mean(method, method_names(), '\''),
                               fmt::join(method_names(), ", ")));
}

void check_parameter(const std::string& method, const std::string& name, const std::string& value) {
  check_method(method);
  Names names;
  for (const Parameter& parameter : parameters_of(method)) {
    if (parameter.name == name) return check_value(parameter, value);
    names.push_back(parameter.name);
  }
  throw InputError(fmt::format("method {} has no parameter '{}'{} (it has {})", method, name,
                               did_you_mean(name, names, '\''), fmt::join(names, ", ")));
}

Settings::Settings(const std::string& method, const std::map<std::string, std::string>& given)
    : values_(given) {
  check_method(method);
  for (const auto& [name, value] : given) check_parameter(method, name, value);
  for (const Parameter& parameter : parameters_of(method)) {
    values_.try_emplace(parameter.name, parameter.default_value);
  }
}

Tuning Settings::tuning() const {
  return Tuning(
      [this](const char* name, double, double, double) { return real(tuning_name(name)); });
}

double Settings::real(const std::string& name) const {
  return parse_number(values_.at(name)).value();
}

}  // namespace hopt
