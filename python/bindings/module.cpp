// hopt._core: the library as the hopt package uses it. hopt/_core.pyi gives the types.
#include <nanobind/stl/filesystem.h>
#include <omp.h>

#include <system_error>

#include "callbacks.hpp"
#include "conversions.hpp"
#include "io/csv.hpp"
#include "io/instance_json.hpp"
#include "io/schedule_csv.hpp"
#include "io/start.hpp"
#include "io/tables/tables.hpp"
#include "report/gantt.hpp"
#include "report/runs_table.hpp"
#include "report/schedule_output.hpp"
#include "support/build_info.hpp"
#include "support/files.hpp"
#include "support/stopwatch.hpp"

namespace hopt::python {
namespace {

using Path = std::filesystem::path;

// Taking the GIL can mean 5 ms of waiting for a busy Python thread.
constexpr double seconds_between_polls = 0.05;

auto without_gil(const auto& work) {
  const nb::gil_scoped_release released;
  return work();
}

/// Warnings go into a list, from which the package issues them when the reader has ended.
std::function<void(const std::string&)> appending_to(const nb::list& warnings) {
  return [list = nb::handle(warnings)](const std::string& message) {
    const nb::gil_scoped_acquire gil;
    nb::borrow<nb::list>(list).append(to_text(message));
  };
}

ReadOptions read_options(const nb::dict& keywords, const nb::list& warnings) {
  auto options = from_python<ReadOptions>(keywords, "options");
  options.on_warning = appending_to(warnings);
  return options;
}

/// One at a time, since a large instance's jobs take seconds to copy.
nb::object instance_field(const Instance& instance, const std::string& wanted) {
  nb::object found = nb::none();
  visit_python_fields(instance, [&](const char* name, const auto& field) {
    if (name == wanted) found = to_python(field);
  });
  return found;
}

/// To the writers a bad schedule is a fault of the program; from Python it is bad input.
Solution checked_solution(const Instance& instance, const nb::dict& fields) {
  auto solution = from_python<Solution>(fields, "solution");
  if (solution.status == Status::no_schedule) throw InputError("the solution has no schedule");
  const CheckResult result = check(instance, solution.schedule);
  if (result.fault) throw InputError("the schedule does not fit the instance: " + *result.fault);
  if (result.objective() != solution.objective) {
    throw InputError("the schedule costs " + std::to_string(result.objective()) +
                     " on this instance, not " + std::to_string(solution.objective));
  }
  return solution;
}

/// The solution's fields, and what a callback or a signal handler raised, or None.
nb::tuple solve_with_callbacks(const Instance& instance, const nb::dict& keywords,
                               nb::handle on_progress, nb::handle on_warning,
                               nb::handle should_stop, nb::handle on_checkpoint) {
  auto options = from_python<Options>(keywords, "options");
  Callbacks callbacks;
  callbacks.connect(options.on_progress, on_progress);
  callbacks.connect(options.on_warning, on_warning);
  callbacks.connect(options.on_checkpoint, on_checkpoint);
  const Stopwatch clock;
  double next_poll = 0;
  bool stop_asked = false;
  options.should_stop = [&] {
    if (!stop_asked && clock.seconds() >= next_poll) {
      callbacks.run_signal_handlers();
      callbacks.call([&] { stop_asked = !should_stop.is_none() && nb::bool_(should_stop()); });
      next_poll = clock.seconds() + seconds_between_polls;
    }
    return stop_asked || callbacks.has_raised();
  };
  const Solution solution = without_gil([&] { return solve(instance, options); });
  // Ends OpenMP's idle threads, for which a child of multiprocessing would wait forever.
  omp_pause_resource_all(omp_pause_soft);
  callbacks.run_signal_handlers();
  return nb::make_tuple(to_python(solution), callbacks.raised());
}

void write_any_format(const Path& path, const Instance& instance, const nb::dict& fields) {
  const Solution solution = checked_solution(instance, fields);
  without_gil([&] { write_schedule(path, instance, solution); });
}

/// The cells of one of our own tables, without their guards against spreadsheets.
nb::object cells_of(std::string_view csv) {
  constexpr std::string_view byte_order_mark = "\xEF\xBB\xBF";
  if (csv.starts_with(byte_order_mark)) csv.remove_prefix(byte_order_mark.size());
  nb::list rows;
  for (const CsvRow& row : parse_csv(csv, "table").rows) {
    std::vector<std::string> cells;
    while (cells.size() < row.size()) cells.emplace_back(row.cell(cells.size()));
    rows.append(to_python(cells));
  }
  return rows;
}

/// The cells under their header, and the names of the columns that hold text.
nb::tuple read_runs(const Path& folder, nb::list warnings) {
  const report::Selection all;
  Results results = without_gil([&] { return report::load_for(folder, all); });
  for (const DamagedFile& file : results.damaged) warnings.append(to_text(file.warning()));
  const report::Table table =
      report::runs_table(report::make_studies(std::move(results), all), all);
  nb::list header;
  nb::list text_columns;
  for (const report::TableColumn& column : table.columns) {
    header.append(to_text(column.name));
    if (column.text) text_columns.append(to_text(column.name));
  }
  nb::list rows;
  rows.append(header);
  for (const report::Row& row : table.rows) {
    nb::list cells;
    for (const report::TableCell& cell : row) cells.append(to_text(cell.text));
    rows.append(cells);
  }
  return nb::make_tuple(rows, text_columns);
}

void translate_exception(const std::exception_ptr& thrown, void* /*payload*/) {
  try {
    std::rethrow_exception(thrown);
  } catch (const InputError& error) {
    PyErr_SetObject(data_class("InputError").ptr(), to_text(error.what()).ptr());
  } catch (const std::system_error& error) {
    PyErr_SetObject(PyExc_OSError,
                    nb::make_tuple(error.code().value(), to_text(error.what())).ptr());
  }
}

void define_instances(nb::module_& module) {
  nb::class_<Instance>(module, "Instance").def("field", instance_field).def("json", instance_json);
  module.def("parse_instance", [](const std::string& json, const std::string& source) {
    return without_gil([&] { return parse_instance_json(json, source); });
  });
  module.def("read_instance",
             [](const Path& path, const nb::dict& keywords, const nb::list& warnings) {
               const ReadOptions options = read_options(keywords, warnings);
               return without_gil([&] { return read_instance(path, options); });
             });
  module.def("read_tables",
             [](const nb::dict& texts, const nb::dict& keywords, const nb::list& warnings) {
               auto tables = from_python<std::map<std::string, std::string>>(texts, "tables");
               const ReadOptions options = read_options(keywords, warnings);
               return without_gil([&] { return read_tables(std::move(tables), options); });
             });
  module.def("refuse_misnamed_table", [](const std::string& source, const std::string& name,
                                         nb::handle present) {
    refuse_misnamed_table(source, name, from_python<std::vector<std::string>>(present, "present"));
  });
  module.def("generate", [](const nb::dict& keywords) {
    const auto settings = from_python<GeneratorSettings>(keywords, "settings");
    return without_gil([&] { return generate(settings); });
  });
  module.def("write_instance", write_instance, nb::call_guard<nb::gil_scoped_release>());
}

void define_solutions(nb::module_& module) {
  module.def("solve", solve_with_callbacks, nb::arg(), nb::arg(), nb::arg().none(),
             nb::arg().none(), nb::arg().none(), nb::arg().none());
  module.def("check", [](const Instance& instance, nb::handle jobs, const nb::dict& keywords) {
    const auto schedule = from_python<Schedule>(jobs, "the schedule");
    const auto starts = from_python<std::optional<Starts>>(keywords["starts"], "starts");
    return to_python(starts ? check_with_starts(instance, schedule, *starts)
                            : check(instance, schedule));
  });
  module.def("read_solution", [](const Path& path, const Instance& instance) {
    return to_python(without_gil([&] { return read_solution(path, instance); }));
  });
  module.def("read_start",
             [](const Path& path, const Instance& instance, const nb::list& warnings) {
               return to_python(read_start(path, instance, appending_to(warnings)));
             });
  module.def("write_solution", write_any_format);
  module.def("write_file", [](const Path& path, const nb::bytes& content) {
    write_file(path, {content.c_str(), content.size()});
  });
  module.def("read_runs", read_runs);
  module.def("schedule_cells", [](const Instance& instance, const nb::dict& fields) {
    return cells_of(schedule_csv(instance, checked_solution(instance, fields).schedule));
  });
  module.def("gantt_svg", [](const Instance& instance, const nb::dict& fields) {
    return report::gantt_svg(report::make_gantt(instance, checked_solution(instance, fields)));
  });
}

}  // namespace
}  // namespace hopt::python

NB_MODULE(_core, module) {
  // A notebook or a traceback often holds an instance until the interpreter has ended.
  nanobind::set_leak_warnings(false);
  nanobind::register_exception_translator(hopt::python::translate_exception);
  module.attr("version") = hopt::build_info().version;
  module.attr("has_mpi") = HOPT_HAS_MPI != 0;
  module.attr("instance_format") = std::string(hopt::instance_format);
  hopt::python::define_instances(module);
  hopt::python::define_solutions(module);
}
