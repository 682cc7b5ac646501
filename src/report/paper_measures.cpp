#include "report/paper_measures.hpp"

#include <charconv>
#include <cmath>
#include <functional>

#include "report/measures.hpp"

namespace hopt::report {
namespace {

std::vector<PaperMethod> labelled(const Study& study, const std::string& kind) {
  std::vector<PaperMethod> methods;
  for (std::size_t index = 0; index < study.setups.size(); ++index) {
    if (study.setups[index].kind == kind) methods.push_back({index, study.methods[index]});
  }
  return methods;
}

std::vector<PaperMethod> one_at_least(std::vector<PaperMethod> methods, const char* paper_name) {
  if (methods.empty()) methods.emplace_back();
  if (methods.size() == 1) methods.front().heading = paper_name;
  return methods;
}

std::optional<double> percent_below(std::optional<double> cost, std::optional<double> other) {
  if (!cost || !other) return std::nullopt;
  return 100 * relative_difference(*other, *cost);
}

/// From a name such as "cable-297 overlap=0.5 forbidden=0".
std::optional<double> setting_in(const std::string& name, const std::string& setting) {
  const std::string key = " " + setting + "=";
  const std::size_t at = name.find(key);
  if (at == std::string::npos) return std::nullopt;
  double value = 0;
  const auto read = std::from_chars(&name[at + key.size()], name.data() + name.size(), value);
  return read.ec == std::errc() && std::isfinite(value) ? std::optional(value) : std::nullopt;
}

}  // namespace

std::vector<PaperMethod> hopt_methods(const Study& study) {
  return one_at_least(labelled(study, "hopt"), "H-OPT");
}

std::vector<PaperMethod> tabu_methods(const Study& study) {
  return one_at_least(labelled(study, "tabu"), "TABU");
}

std::vector<PaperMethod> swo_methods(const Study& study) {
  std::vector<PaperMethod> methods{{study.swo, "SWO"}};
  for (const PaperMethod& method : labelled(study, "swo")) {
    if (method.index != study.swo) methods.push_back(method);
  }
  return methods;
}

const Sample& sample_of(const Contest& contest, std::optional<std::size_t> method) {
  static const Sample none;
  return method ? contest.samples[*method] : none;
}

Sample with_a_searched_schedule(Sample hopt) {
  const auto lacking =
      static_cast<int>(std::erase_if(hopt.trials, std::mem_fn(&Trial::search_failed)));
  hopt.failed += lacking;
  hopt.unscheduled += lacking;
  return hopt;
}

std::optional<double> gain_percent(const Sample& hopt) {
  const Sample compared = with_a_searched_schedule(hopt);
  return percent_below(mean_cost(compared), mean_of(compared, &Trial::search_objective));
}

std::optional<double> MapPlace::swo_lead(const Study& study,
                                         std::optional<std::size_t> tabu) const {
  return percent_below(mean_cost(sample_of(*contest, study.swo)),
                       mean_cost(sample_of(*contest, tabu)));
}

std::vector<MapPlace> map_places(const Study& study) {
  std::vector<MapPlace> places;
  for (std::size_t instance = 0; instance < study.instances.size(); ++instance) {
    const std::string& name = study.instances[instance].info.name;
    const auto overlap = setting_in(name, "overlap");
    const auto forbidden = setting_in(name, "forbidden");
    if (overlap && forbidden) {
      places.push_back({*overlap, *forbidden, study.contests_of(instance).back()});
    }
  }
  return places;
}

}  // namespace hopt::report
