#pragma once

#include <cstddef>
#include <string>

#include "hopt/errors.hpp"

namespace hopt {

/// What validate(Instance) throws. It says which entry is at fault, so that a reader can add the
/// place in its file.
class InvalidInstance : public InputError {
 public:
  enum class Part { whole, job, line, family, setup_table, calendar, setup_cost_table };

  explicit InvalidInstance(const std::string& message, Part part = Part::whole,
                           std::size_t index = 0)
      : InputError(message), part_(part), index_(index) {}

  [[nodiscard]] Part part() const { return part_; }
  [[nodiscard]] std::size_t index() const { return index_; }

 private:
  Part part_;
  std::size_t index_;
};

/// The limits on size alone, for use before anything that large is allocated.
void validate_size(std::size_t jobs, std::size_t lines, std::size_t families, std::size_t tables);

}  // namespace hopt
