#include <fmt/format.h>

#include <algorithm>
#include <optional>
#include <stdexcept>
#include <vector>

#include "io/tables/calendars.hpp"
#include "io/tables/jobs_sheet.hpp"
#include "io/tables/settings.hpp"
#include "io/tables/setups_sheet.hpp"
#include "io/tables/tables.hpp"
#include "io/units.hpp"
#include "model/validate.hpp"

namespace hopt {
namespace {

class TablesReader {
 public:
  TablesReader(const TableTexts& texts, const ReadOptions& options)
      : texts_(texts),
        settings_(read_settings(texts.settings, options)),
        warn_(settings_.options.on_warning),
        quantities_(settings_.options, settings_.scales),
        lines_(texts.lines, settings_.states_format, warn_),
        jobs_(texts, lines_, families_, quantities_, settings_.options) {}

  [[nodiscard]] std::size_t job_rows() const { return jobs_.row_count(); }
  [[nodiscard]] bool has_fractions() const {
    return quantities_.units().ticks_per_unit > 1 || quantities_.units().cost_scale > 1;
  }

  /// With `digits`, fractions are rounded to about that many.
  Instance read(std::optional<int> digits) {
    open_setups();
    lines_.add_quantities(quantities_);
    jobs_.add_quantities();
    open_breaks();
    QuantityColumn* const setup_weight = add_weight(settings_.setup_weight);
    QuantityColumn* const makespan_weight = add_weight(settings_.makespan_weight);

    quantities_.settle_meaning();
    warn_of_assumed_origin();
    for (BreaksSheet& sheet : timetables_) sheet.place_in_time();
    quantities_.settle_scales(setup_weight == nullptr, jobs_.quotients(), digits);

    Instance instance{
        .name = settings_.name,
        .setup_weight =
            setup_weight != nullptr ? weight_of(*setup_weight) : quantities_.unit_weight(),
        .lines = lines_.read(quantities_, families_),
        .jobs = jobs_.read(),
        .units = quantities_.units(),
        .makespan_weight = makespan_weight != nullptr ? weight_of(*makespan_weight) : 0,
        .setups_wait_for_release = settings_.setups_wait_for_release};
    instance.families = families_.index.names();
    if (setups_) setups_->apply(instance);
    for (BreaksSheet& sheet : timetables_) sheet.read(settings_.states_format);
    if (!timetables_.empty())
      apply_calendars(instance, timetables_, calendars_, lines_, settings_.states_format);
    validate_with_places(instance);
    return instance;
  }

 private:
  /// The tables that hopt writes are empty on purpose, to replace older ones.
  void warn_of_empty(const TableText& table, std::string_view what) const {
    if (settings_.states_format) return;
    warn_(fmt::format("{}: the table has no rows, so there are no {}", table.source, what));
  }

  void open_setups() {
    if (texts_.setups) {
      setups_.emplace(*texts_.setups, lines_, jobs_, families_.index, quantities_,
                      settings_.states_format, warn_);
      if (!setups_->empty()) {
        families_.listed_in = texts_.setups->source;
        return;
      }
      warn_of_empty(*texts_.setups, "changeovers");
      setups_.reset();
    }
    for (const std::optional<SheetCell>& choice : lines_.setup_tables()) {
      if (choice) {
        choice->fail("the line names a setup table, but setups.csv is missing or has no rows");
      }
    }
  }

  void open_breaks() {
    const auto open = [&](BreaksSheet::Kind kind, const std::optional<TableText>& text,
                          std::string_view what) {
      if (text &&
          timetables_.emplace_back(kind, *text, lines_, calendars_, quantities_, warn_).empty())
        warn_of_empty(*text, what);
    };
    open(BreaksSheet::Kind::breaks, texts_.breaks, "breaks");
    open(BreaksSheet::Kind::shifts, texts_.shifts, "shifts");
    if (!timetables_.empty()) return;
    for (const std::optional<SheetCell>& choice : lines_.calendars()) {
      if (choice)
        return choice->warn("ignoring the calendars, since there is no breaks.csv or shifts.csv");
    }
  }

  QuantityColumn* add_weight(const std::optional<TableSettings::Weight>& weight) {
    if (!weight) return nullptr;
    if (is_placeholder(weight->cell.text())) {
      weight->cell.fail(weight->cell.quoted() + " is not a number");
    }
    return quantities_.add(weight->cell, Quantity::cost_per_time, weight->unit);
  }

  Cost weight_of(QuantityColumn& cell) { return quantities_.read(cell.rows[0], &cell).value_or(0); }

  void warn_of_assumed_origin() const {
    const Units& units = quantities_.units();
    if (!units.origin || !settings_.options.origin.empty() || lines_.all_say_when_available())
      return;
    warn_(
        fmt::format("{}: lines with no available date start at {}, the earliest release or "
                    "available date; change this with --origin",
                    texts_.jobs.source, format_date(*units.origin)));
  }

  void validate_with_places(Instance& instance) const try {
    validate(instance);
  } catch (const InvalidInstance& error) {
    if (close_for_good(instance)) return validate_with_places(instance);
    if (error.part() == InvalidInstance::Part::job) {
      throw InputError(fmt::format("{}: row {}: {}", texts_.jobs.source,
                                   jobs_.row_number(error.index()), error.what()));
    }
    if (error.part() != InvalidInstance::Part::calendar || timetables_.empty()) throw;
    timetables_[0].sheet().fail(error.what());
  }

  const TableTexts& texts_;
  TableSettings settings_;
  const WarningSink& warn_;
  Quantities quantities_;
  LinesSheet lines_;
  Families families_;
  JobsSheet jobs_;
  std::optional<SetupsSheet> setups_;
  NameIndex calendars_;
  std::deque<BreaksSheet> timetables_;
};

}  // namespace

/// Exactly if that fits the limits on times and costs, and otherwise with ever fewer digits.
Instance parse_tables(const TableTexts& texts, const ReadOptions& options, std::size_t* job_rows) {
  constexpr int most_digits = 4;
  std::vector<std::string> warnings;
  ReadOptions held_back = options;
  held_back.on_warning = [&](const std::string& warning) { warnings.push_back(warning); };
  for (std::optional<int> digits;; digits = digits ? *digits - 1 : most_digits, warnings.clear()) {
    std::optional<TablesReader> reader;
    std::optional<Instance> instance;
    std::string fault;
    try {
      instance = reader.emplace(texts, held_back).read(digits);
    } catch (const InvalidInstance& error) {
      fault = texts.jobs.source + ": " + error.what();
    } catch (const std::overflow_error& error) {
      fault = texts.jobs.source + ": " + error.what();
    } catch (const InputError& error) {
      fault = error.what();
    }
    if (fault.find("could overflow") != std::string::npos && digits != 1 && reader &&
        reader->has_fractions())
      continue;
    if (options.on_warning) std::ranges::for_each(warnings, options.on_warning);
    if (!instance || !reader) throw InputError(fault);
    if (job_rows != nullptr) *job_rows = reader->job_rows();
    return std::move(*instance);
  }
}

}  // namespace hopt
