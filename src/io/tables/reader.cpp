#include <fmt/format.h>

#include <optional>
#include <stdexcept>
#include <vector>

#include "io/tables/breaks_sheet.hpp"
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
        lines_(texts.lines, warn_),
        jobs_(texts.jobs, lines_, settings_.options) {}

  [[nodiscard]] std::size_t job_rows() const { return jobs_.row_count(); }

  Instance read() {
    open_setups();
    lines_.add_quantities(quantities_);
    jobs_.add_quantities(quantities_, families_);
    open_breaks();
    QuantityColumn* const setup_weight = add_weight(settings_.setup_weight);
    QuantityColumn* const makespan_weight = add_weight(settings_.makespan_weight);

    quantities_.settle_meaning();
    warn_of_assumed_origin();
    if (breaks_) breaks_->place_in_time();
    quantities_.settle_scales(setup_weight == nullptr);

    Instance instance{
        .name = settings_.name,
        .setup_weight =
            setup_weight != nullptr ? weight_of(*setup_weight) : quantities_.unit_weight(),
        .lines = read_lines(),
        .jobs = jobs_.read(quantities_, families_),
        .units = quantities_.units(),
        .makespan_weight = makespan_weight != nullptr ? weight_of(*makespan_weight) : 0,
        .setups_wait_for_release = settings_.setups_wait_for_release};
    instance.families = families_.index.names();
    if (setups_) setups_->apply(instance);
    if (breaks_) breaks_->apply(instance);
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
      const auto is_spelled = [this](std::string_view name) { return jobs_.spells_family(name); };
      if (setups_.emplace(*texts_.setups, lines_, families_.index, is_spelled, quantities_, warn_)
              .empty()) {
        warn_of_empty(*texts_.setups, "changeovers");
        setups_.reset();
      } else {
        families_.listed_in = texts_.setups->source;
        return;
      }
    }
    for (const std::optional<SheetCell>& choice : lines_.setup_tables()) {
      if (choice) {
        choice->fail("the line names a setup table, but setups.csv is missing or has no rows");
      }
    }
  }

  void open_breaks() {
    if (texts_.breaks) {
      if (breaks_.emplace(*texts_.breaks, lines_, quantities_, warn_).empty()) {
        warn_of_empty(*texts_.breaks, "breaks");
      }
      return;
    }
    for (const std::optional<SheetCell>& choice : lines_.calendars()) {
      if (!choice) continue;
      warn_(choice->place() + ": ignoring the calendars, since there is no breaks.csv");
      return;
    }
  }

  QuantityColumn* add_weight(const std::optional<TableSettings::Weight>& weight) {
    if (!weight) return nullptr;
    if (is_placeholder(weight->cell.text())) {
      weight->cell.fail(in_quotes(weight->cell.text()) + " is not a number");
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

  std::vector<Line> read_lines() {
    std::vector<Line> lines = lines_.read(quantities_);
    const LinesSheet::Choices families = lines_.initial_families();
    for (std::size_t line = 0; line < lines.size(); ++line) {
      lines[line].initial_family = families_.in(families[line]);
    }
    return lines;
  }

  void validate_with_places(const Instance& instance) const try {
    validate(instance);
  } catch (const InvalidInstance& error) {
    if (error.part() == InvalidInstance::Part::job) {
      throw InputError(fmt::format("{}: row {}: {}", texts_.jobs.source,
                                   jobs_.row_number(error.index()), error.what()));
    }
    if (error.part() != InvalidInstance::Part::calendar || !breaks_) throw;
    throw InputError(breaks_->source() + ": " + error.what());
  }

  const TableTexts& texts_;
  TableSettings settings_;
  const WarningSink& warn_;
  Quantities quantities_;
  LinesSheet lines_;
  JobsSheet jobs_;
  Families families_;
  std::optional<SetupsSheet> setups_;
  std::optional<BreaksSheet> breaks_;
};

}  // namespace

Instance parse_tables(const TableTexts& texts, const ReadOptions& options, std::size_t* job_rows) {
  try {
    TablesReader reader(texts, options);
    if (job_rows != nullptr) *job_rows = reader.job_rows();
    return reader.read();
  } catch (const InvalidInstance& error) {
    throw InputError(texts.jobs.source + ": " + error.what());
  } catch (const std::overflow_error& error) {
    throw InputError(texts.jobs.source + ": " + error.what());
  }
}

}  // namespace hopt
