// Numbers, as messages word them.
#pragma once

#include <cstdint>
#include <span>
#include <string>
#include <string_view>

namespace hopt {

/// "1 job", "2 jobs".
std::string counted(std::int64_t count, std::string_view noun);

/// Rising numbers as "1-3, 7".
std::string as_ranges(std::span<const int> numbers, std::string_view separator);

}  // namespace hopt
