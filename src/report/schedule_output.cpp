#include "report/schedule_output.hpp"

#include "io/schedule_csv.hpp"
#include "io/solution_json.hpp"
#include "report/gantt.hpp"
#include "support/files.hpp"

namespace hopt {

void write_schedule(const std::filesystem::path& path, const Instance& instance,
                    const StatedSolution& solution) {
  const std::string extension = lowercase_extension(path);
  const auto chart = [&] { return report::make_gantt(instance, solution); };
  write_file(path, extension == ".svg"    ? report::gantt_svg(chart())
                   : extension == ".html" ? report::gantt_html(chart())
                   : extension == ".csv"
                       ? schedule_csv(instance, solution.schedule, solution.starts)
                       : solution_json(instance, solution));
}

}  // namespace hopt
