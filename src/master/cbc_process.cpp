#include "master/cbc_process.hpp"

#include <dlfcn.h>
#include <link.h>
#include <sys/mman.h>
#include <sys/stat.h>
#include <unistd.h>

#include <filesystem>
#include <optional>
#include <sstream>
#include <system_error>
#include <tuple>

#include "support/bytes.hpp"
#include "support/descriptor.hpp"
#include "support/process.hpp"

// The bytes of hopt-cbc, from cmake/CbcChild.cmake.
extern "C" const char hopt_cbc_image[];  // NOLINT(modernize-avoid-c-arrays)
extern "C" const std::size_t hopt_cbc_image_size;

namespace hopt {
namespace {

constexpr const char* cbc_child_name = "hopt-cbc";

/// The program or shared library that this code is part of.
std::filesystem::path own_binary() {
  Dl_info info{};
  link_map* binary = nullptr;
  dladdr1(cbc_child_name, &info, reinterpret_cast<void**>(&binary), RTLD_DL_LINKMAP);
  if (binary != nullptr && *binary->l_name != '\0') return binary->l_name;
  std::error_code unreadable;
  return std::filesystem::read_symlink("/proc/self/exe", unreadable);
}

/// A wheel has one: auditwheel renames CBC's libraries, and can only tell that to programs that it
/// sees. In a shared folder, a file of that name that someone else owns is not ours.
std::optional<std::filesystem::path> cbc_child_beside_us() {
  const std::filesystem::path binary = own_binary();
  const std::filesystem::path child = binary.parent_path() / cbc_child_name;
  struct stat ours {};
  struct stat found {};
  const bool both_exist = stat(binary.c_str(), &ours) == 0 && stat(child.c_str(), &found) == 0;
  return both_exist && found.st_uid == ours.st_uid ? std::optional(child) : std::nullopt;
}

/// The carried program, as a file in memory.
class CarriedChild {
 public:
  CarriedChild() : file_(memfd_create(cbc_child_name, MFD_CLOEXEC | may_execute)) {
    if (file_.get() < 0) file_.reset(memfd_create(cbc_child_name, MFD_CLOEXEC));
    // Should either step fail, the child does not start, and that is reported.
    std::ignore = write(file_.get(), hopt_cbc_image, hopt_cbc_image_size);
  }

  /// The child inherits the descriptor. It may not look at ours if the program is execute-only.
  [[nodiscard]] std::filesystem::path path() const {
    return "/proc/self/fd/" + std::to_string(file_.get());
  }

 private:
  static constexpr unsigned may_execute = 0x10;  // MFD_EXEC, which kernels before 6.3 refuse.
  Descriptor file_;
};

std::vector<std::vector<int>> parse_cbc_solutions(const std::string& output) {
  std::vector<std::vector<int>> solutions;
  std::istringstream lines(output);
  for (std::string line; std::getline(lines, line) && !lines.eof();) {
    if (!line.starts_with(cbc_solution_mark)) continue;
    std::istringstream numbers(line.substr(cbc_solution_mark.size()));
    std::vector<int>& columns = solutions.emplace_back();
    for (int column = 0; numbers >> column;) columns.push_back(column);
  }
  return solutions;
}

std::string failure_of_child(const CommandResult& result) {
  using End = CommandResult::End;
  if (result.end == End::not_started) {
    return "it did not start: " + std::generic_category().message(result.code);
  }
  if (result.end == End::signalled) return "it ended on signal " + std::to_string(result.code);
  if (result.end != End::exited || result.code == 0) return "";
  const std::string cause = result.errors.substr(0, result.errors.find('\n'));
  return "it ended with status " + std::to_string(result.code) + (cause.empty() ? "" : ": ") +
         cause;
}

}  // namespace

CbcAnswer run_cbc(const PartitioningProgram& program, double seconds,
                  const StopCheck& should_stop) {
  const std::optional<std::filesystem::path> beside = cbc_child_beside_us();
  std::optional<CarriedChild> carried;
  const std::filesystem::path child = beside ? *beside : carried.emplace().path();
  const CommandResult result = run_command({.arguments = {cbc_child_name, std::to_string(getpid())},
                                            .program = child,
                                            .input = pack(program),
                                            .time_limit = seconds,
                                            .should_stop = should_stop});
  return {parse_cbc_solutions(result.output), failure_of_child(result),
          result.output.find(cbc_proof_mark) != std::string::npos};
}

}  // namespace hopt
