#include "harness/method_list.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <charconv>
#include <cmath>
#include <set>

#include "harness/command_line.hpp"
#include "harness/experiment.hpp"
#include "harness/grid.hpp"
#include "methods/parameters.hpp"
#include "support/mapped.hpp"
#include "support/spelling.hpp"

namespace hopt {
namespace {

constexpr int most_ranks = 1'000'000;
constexpr int most_threads = 1024;

/// One spelling for each value, so that 0.50 and .5 are the same run.
std::string canonical(const Parameter& parameter, const Settings& settings, double time_scale) {
  const double value = settings.real(parameter.name);
  const bool is_time = parameter.kind == Parameter::Kind::seconds;
  return fmt::format("{}",
                     is_time ? std::min(scaled(value, time_scale), parameter.highest) : value);
}

void normalise_parameters(MethodInfo& method, double time_scale) {
  const Settings settings(method.name, method.parameters);
  for (const Parameter& parameter : parameters_of(method.name)) {
    const bool default_scales = parameter.kind == Parameter::Kind::seconds && time_scale != 1;
    if (parameter.kind != Parameter::Kind::choice &&
        (default_scales || method.parameters.contains(parameter.name))) {
      method.parameters[parameter.name] = canonical(parameter, settings, time_scale);
    }
  }
}

void check_parameter_names(const Yaml& parameters, const MethodInfo& method) {
  parameters.require_map();
  if (method.command.empty())
    return parameters.allow_keys(mapped(parameters_of(method.name), &Parameter::name));
  const std::vector<std::string> used = placeholders_in(method.command);
  for (const Yaml& key : parameters.keys) {
    const bool yields = key.scalar == "scratch" || key.scalar == "experiment_folder";
    if (!yields && std::ranges::count(standard_placeholders(), key.scalar) > 0) {
      key.fail(fmt::format("{{{}}} is filled in by hopt; choose another name", key.scalar));
    }
    if (std::ranges::count(used, key.scalar) == 0) {
      key.fail(fmt::format("the command has no {{{}}} to take this parameter", key.scalar));
    }
  }
}

void check_placeholders(const Yaml& entry, const MethodInfo& method) {
  std::vector<std::string> known = standard_placeholders();
  if (const Yaml* parameters = entry.find("parameters")) {
    for (const Yaml& key : parameters->keys) known.push_back(key.scalar);
  }
  const std::vector<std::string> used = placeholders_in(method.command);
  for (const std::string& name : used) {
    if (std::ranges::count(known, name) > 0) continue;
    const std::string close = close_word(name, known);
    entry.at("command").fail(
        fmt::format("unknown placeholder {{{0}}}{1} Write {{{{{0}}}}} for the text itself", name,
                    close.empty() ? "." : "; did you mean {" + close + "}?"));
  }
}

std::int64_t read_memory_limit(const Yaml& value) {
  constexpr std::string_view letters = "kmgt";
  const std::string text = lowercased(value.one_line());
  double number = 0;
  const char* rest = std::from_chars(text.data(), text.data() + text.size(), number).ptr;
  const std::string_view unit = trimmed(rest);
  const std::size_t power = unit.empty() ? std::string_view::npos : letters.find(unit.front());
  const bool is_unit = power != std::string_view::npos &&
                       (unit.size() == 1 || unit.substr(1) == "b" || unit.substr(1) == "ib");
  const double bytes = is_unit ? number * std::pow(1024.0, power + 1) : 0;
  if (bytes >= mebibyte && bytes <= 0x1p50) return std::llround(bytes);
  value.fail(fmt::format("memory_limit must be from 1M to 1024T with its unit, as in 1.5G, not {}",
                         in_quotes(value.scalar)));
}

MethodInfo read_command(const Yaml& entry) {
  MethodInfo method{.label = entry.at("label").one_line(), .name = "command"};
  if (const Yaml* name = entry.find("method")) name->fail("give a method or a command, not both");
  for (const Yaml& word : entry.at("command").one_or_more()) method.command.push_back(word.text());
  if (method.command.front().empty()) entry.at("command").fail("the command is empty");
  if (const Yaml* grace = entry.find("grace_seconds")) method.grace_seconds = grace->number(0, 1e6);
  if (const Yaml* limit = entry.find("memory_limit"))
    method.memory_limit = read_memory_limit(*limit);
  if (const Yaml* listed = entry.find("success_statuses")) {
    std::set<int> statuses;
    for (const Yaml& status : listed->one_or_more()) statuses.insert(status.count(0, 255));
    method.success_statuses.assign(statuses.upper_bound(0), statuses.end());
  }
  check_placeholders(entry, method);
  return method;
}

MethodInfo read_built_in(const Yaml& entry) {
  const Yaml& name = entry.kind == Yaml::Kind::map ? entry.at("method") : entry;
  MethodInfo method{.label = name.one_line(), .name = name.one_line()};
  name.blame([&] { check_method(method.name); });
  if (const Yaml* label = entry.find("label")) method.label = label->one_line();
  for (const char* key : {"grace_seconds", "memory_limit", "success_statuses"}) {
    if (const Yaml* value = entry.find(key)) value->fail("only a command takes this key");
  }
  return method;
}

/// Its parameters, then its ranks and threads.
std::vector<Yaml> axes_of(const Yaml& entry, const Yaml& experiment, const MethodInfo& method) {
  std::vector<Yaml> axes;
  if (const Yaml* parameters = entry.find("parameters")) {
    check_parameter_names(*parameters, method);
    axes = parameters->items;
  }
  for (const char* key : {"ranks", "threads"}) {
    const Yaml* axis = entry.find(key) != nullptr ? entry.find(key) : experiment.find(key);
    if (axis != nullptr) axes.push_back(*axis);
  }
  return axes;
}

void set_method_key(const Yaml& value, MethodSetting& setting) {
  MethodInfo& method = setting.method;
  if (value.name == "ranks") {
    setting.ranks = value.count(1, most_ranks);
    if (setting.ranks > 1 && !method.command.empty()) {
      value.fail("a command runs on one rank; give it 'ranks: 1' and its cores as threads");
    }
  } else if (value.name == "threads") {
    setting.threads = value.count(1, most_threads);
  } else {
    if (method.command.empty()) {
      value.blame([&] { check_parameter(method.name, value.name, value.scalar); });
    }
    method.parameters[value.name] = value.scalar;
  }
}

std::vector<MethodSetting> expand(const Yaml& entry, const Yaml& experiment, double time_scale) {
  if (entry.kind == Yaml::Kind::map) {
    entry.allow_keys({"method", "label", "parameters", "ranks", "threads", "budgets", "command",
                      "grace_seconds", "memory_limit", "success_statuses"});
  }
  const bool outside = entry.find("command") != nullptr;
  const MethodInfo method = outside ? read_command(entry) : read_built_in(entry);
  const std::vector<Yaml> axes = axes_of(entry, experiment, method);
  MethodSetting common{method};
  if (const Yaml* budgets = entry.find("budgets"))
    common.budgets = read_budgets(*budgets, time_scale);
  std::vector<MethodSetting> settings;
  for (const std::vector<Yaml>& point : grid_points(axes)) {
    MethodSetting& setting = settings.emplace_back(common);
    for (std::size_t axis = 0; axis < axes.size(); ++axis) {
      const Yaml& value = point[axis];
      set_method_key(value, setting);
      const bool its_own =
          setting.method.parameters.contains(value.name) || entry.find(value.name) != nullptr;
      if (varies(axes[axis]) || (its_own && entry.find("label") == nullptr)) {
        setting.method.label += setting_text(value);
      }
    }
    if (!outside) normalise_parameters(setting.method, time_scale);
  }
  return settings;
}

}  // namespace

std::vector<MethodSetting> read_methods(const Yaml& experiment, double time_scale) {
  std::vector<MethodSetting> settings;
  std::set<std::string> labels;
  for (const Yaml& entry : experiment.at("methods").one_or_more()) {
    for (MethodSetting& setting : expand(entry, experiment, time_scale)) {
      if (!labels.insert(setting.method.label).second) {
        entry.fail(fmt::format("two methods are labelled {}; remove one or give it another label",
                               in_quotes(setting.method.label)));
      }
      settings.push_back(std::move(setting));
    }
    if (settings.size() > most_runs) entry.fail(fmt::format("more than {} runs", most_runs));
  }
  return settings;
}

MethodInfo without_defaults(MethodInfo method) {
  if (!method.command.empty()) return method;
  const Settings given(method.name, method.parameters);
  const Settings defaults(method.name, {});
  for (const Parameter& parameter : parameters_of(method.name)) {
    const bool is_default = parameter.kind == Parameter::Kind::choice
                                ? given.is(parameter.name, parameter.default_value)
                                : given.real(parameter.name) == defaults.real(parameter.name);
    if (is_default) method.parameters.erase(parameter.name);
  }
  return method;
}

}  // namespace hopt
