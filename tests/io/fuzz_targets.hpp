#pragma once

#include <string>

namespace hopt {

/// Gives the bytes to the named reader, and says whether it took them. Anything but that or an
/// InputError is a bug, and so is input that is taken but does not survive being written again.
bool fuzz(const std::string& target, const std::string& bytes);

}  // namespace hopt
