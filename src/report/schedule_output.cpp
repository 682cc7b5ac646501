#include "report/schedule_output.hpp"

#include "hopt/io.hpp"
#include "report/gantt.hpp"
#include "support/files.hpp"

namespace hopt {

void check_schedule_extension(const std::filesystem::path& path) {
  const std::string extension = lowercase_extension(path);
  for (const char* known : {".json", ".csv", ".svg", ".html"}) {
    if (extension == known) return;
  }
  // /dev/stdout, /dev/null and pipes have no extension to go by, and get JSON.
  std::error_code ignored;
  const bool is_stream =
      path.string().starts_with("/dev/") || std::filesystem::is_other(path, ignored);
  if (extension.empty() && is_stream) return;
  throw InputError(path.string() +
                   ": the extension picks the format, and must be .json, .csv, .svg or .html");
}

void write_schedule(const std::filesystem::path& path, const Instance& instance,
                    const Solution& solution) {
  check_schedule_extension(path);
  const std::string extension = lowercase_extension(path);
  if (extension == ".svg") {
    write_file(path, report::gantt_svg(report::make_gantt(instance, solution)));
  } else if (extension == ".html") {
    write_file(path, report::gantt_html(report::make_gantt(instance, solution)));
  } else {
    write_solution(path, instance, solution);
  }
}

}  // namespace hopt
