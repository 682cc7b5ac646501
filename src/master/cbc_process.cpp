#include "master/cbc_process.hpp"

#include <dlfcn.h>
#include <sys/auxv.h>
#include <sys/prctl.h>
#include <unistd.h>

#include <CbcEventHandler.hpp>
#include <CbcHeuristic.hpp>
#include <CbcModel.hpp>
#include <OsiClpSolverInterface.hpp>
#include <array>
#include <csignal>
#include <cstdio>
#include <cstdlib>
#include <sstream>

#include "support/bytes.hpp"
#include "support/process.hpp"

namespace hopt {
namespace {

constexpr const char* child_name = "hopt-cbc";
constexpr const char* child_variable = "HOPT_CBC_CHILD";
// CBC prints to standard output whatever its log level, so our lines are marked.
constexpr std::string_view solution_mark = "hopt-solution";

void print_solution(const double* values, int count) {
  std::string line = "\n" + std::string(solution_mark);
  for (int column = 0; column < count; ++column) {
    if (values[column] > 0.5) line += " " + std::to_string(column);
  }
  std::puts(line.c_str());
  std::fflush(stdout);
}

class SolutionPrinter : public CbcEventHandler {
 public:
  using CbcEventHandler::event;
  CbcAction event(CbcEvent which) override {
    const bool found = which == solution || which == heuristicSolution;
    if (found && model_->parentModel() == nullptr && model_->bestSolution() != nullptr) {
      print_solution(model_->bestSolution(), model_->getNumCols());
    }
    return noAction;
  }
  [[nodiscard]] CbcEventHandler* clone() const override { return new SolutionPrinter(*this); }
};

void load(const PartitioningProgram& program, OsiClpSolverInterface& solver) {
  std::vector<int> starts{0};
  std::vector<int> rows;
  for (const std::vector<int>& column : program.rows_of_column) {
    rows.insert(rows.end(), column.begin(), column.end());
    starts.push_back(static_cast<int>(rows.size()));
  }
  const auto count = static_cast<int>(program.costs.size());
  const std::vector<double> ones(
      std::max<std::size_t>(
          {rows.size(), program.costs.size(), static_cast<std::size_t>(program.row_count)}),
      1);
  std::vector<double> row_lower(program.row_count, 0);
  std::fill_n(row_lower.begin(), program.exact_rows, 1);
  solver.loadProblem(count, program.row_count, starts.data(), rows.data(), ones.data(), nullptr,
                     ones.data(), program.costs.data(), row_lower.data(), ones.data());
  for (int column = 0; column < count; ++column) solver.setInteger(column);
  solver.messageHandler()->setLogLevel(0);
}

void solve_and_print(const PartitioningProgram& program) {
  OsiClpSolverInterface solver;
  load(program, solver);
  CbcModel model(solver);
  model.setLogLevel(0);
  model.setMaximumNodes(program.node_limit);
  model.setCutoffIncrement(0.999);
  // Strong branching on single columns says little and costs many nodes' worth of pivots.
  model.setNumberStrong(0);
  model.setNumberBeforeTrust(0);
  const SolutionPrinter printer;
  model.passInEventHandler(&printer);
  model.initialSolve();
  if (!program.start.empty()) {
    std::vector<double> values(program.costs.size());
    double cost = 0;
    for (const int column : program.start) {
      values[column] = 1;
      cost += program.costs[column];
    }
    model.setBestSolution(values.data(), model.getNumCols(), cost);
    model.setCutoff(cost - model.getCutoffIncrement());
  }
  model.branchAndBound();
  if (model.bestSolution() != nullptr) print_solution(model.bestSolution(), model.getNumCols());
}

/// Runs before main() and the program's own initialisers. In the child it never returns.
[[gnu::constructor(101)]] void become_child_if_asked() {
  const char* parent = std::getenv(child_variable);
  if (parent == nullptr) return;
  prctl(PR_SET_NAME, child_name);
  prctl(PR_SET_PDEATHSIG, SIGKILL);
  if (std::to_string(getppid()) != parent) std::_Exit(1);
  // Slurm signals every process of a job; when we end is for the parent to decide.
  for (const int stop_signal : {SIGINT, SIGTERM, SIGUSR1}) std::signal(stop_signal, SIG_IGN);
  Bytes input;
  std::array<char, 65536> buffer{};
  while (const std::size_t count = std::fread(buffer.data(), 1, buffer.size(), stdin)) {
    input.append(buffer.data(), count);
  }
  solve_and_print(unpack<PartitioningProgram>(input));
  std::_Exit(0);
}

/// False inside a shared library, whose host (Python, say) would not become the child.
bool is_part_of_the_program() {
  Dl_info ours{};
  Dl_info program{};
  // NOLINTNEXTLINE(performance-no-int-to-ptr): the kernel gives the address as a number.
  const auto* program_headers = reinterpret_cast<const void*>(getauxval(AT_PHDR));
  return dladdr(child_name, &ours) == 0 || dladdr(program_headers, &program) == 0 ||
         ours.dli_fbase == program.dli_fbase;
}

std::vector<std::vector<int>> parse_solutions(const std::string& output) {
  std::vector<std::vector<int>> solutions;
  std::istringstream lines(output);
  for (std::string line; std::getline(lines, line) && !lines.eof();) {
    if (!line.starts_with(solution_mark)) continue;
    std::istringstream numbers(line.substr(solution_mark.size()));
    std::vector<int>& columns = solutions.emplace_back();
    for (int column = 0; numbers >> column;) columns.push_back(column);
  }
  return solutions;
}

}  // namespace

CbcAnswer run_cbc(const PartitioningProgram& program, double seconds,
                  const StopCheck& should_stop) {
  if (!is_part_of_the_program()) return {.failure = "it cannot start from a shared library"};
  const CommandResult result =
      run_command({.arguments = {child_name},
                   .program = "/proc/self/exe",
                   .input = pack(program),
                   .environment = {std::string(child_variable) + "=" + std::to_string(getpid())},
                   .time_limit = seconds,
                   .should_stop = should_stop});
  using End = CommandResult::End;
  CbcAnswer answer{parse_solutions(result.output)};
  if (result.end == End::not_started) {
    answer.failure = std::string("it did not start: ") + std::strerror(result.code);
  } else if (result.end == End::signalled) {
    answer.failure = "it ended on signal " + std::to_string(result.code);
  } else if (result.end == End::exited && result.code != 0) {
    answer.failure = "it ended with status " + std::to_string(result.code);
  }
  return answer;
}

}  // namespace hopt
