#include "support/descriptor.hpp"

#include <fcntl.h>
#include <unistd.h>

#include <array>
#include <cerrno>
#include <system_error>

namespace hopt {

void require_call(bool succeeded, const char* name) {
  if (!succeeded) throw std::system_error(errno, std::generic_category(), name);
}

void Descriptor::reset(int number) {
  if (number_ >= 0) close(number_);
  number_ = number;
}

Pipe::Pipe() {
  std::array<int, 2> ends{};
  require_call(pipe2(ends.data(), O_CLOEXEC) == 0, "pipe");
  reader.reset(ends[0]);
  writer.reset(ends[1]);
  fcntl(reader.get(), F_SETFL, O_NONBLOCK);
}

bool Pipe::read_into(std::string& text) {
  std::array<char, 65536> buffer;
  const ssize_t count = reader.get() < 0 ? -1 : read(reader.get(), buffer.data(), buffer.size());
  if (count == 0) reader.reset();
  if (count <= 0) return false;
  text.append(buffer.data(), count);
  return true;
}

void write_all(int descriptor, std::string_view content) {
  while (!content.empty()) {
    const ssize_t count = ::write(descriptor, content.data(), content.size());
    require_call(count >= 0 || errno == EINTR, "write");
    if (count > 0) content.remove_prefix(count);
  }
}

}  // namespace hopt
