#pragma once

#include <string>
#include <string_view>

namespace hopt {

/// Throws std::system_error with errno unless the system call succeeded.
void require_call(bool succeeded, const char* name);

void write_all(int descriptor, std::string_view content);

/// Closes a file descriptor at the end of its life.
class Descriptor {
 public:
  explicit Descriptor(int number = -1) : number_(number) {}
  ~Descriptor() { reset(); }
  Descriptor(const Descriptor&) = delete;
  Descriptor& operator=(const Descriptor&) = delete;

  [[nodiscard]] int get() const { return number_; }
  void reset(int number = -1);

 private:
  int number_;
};

/// Reading from it never waits.
struct Pipe {
  Pipe();

  /// Appends one buffer's worth; false if nothing was waiting.
  bool read_into(std::string& text);

  Descriptor reader;
  Descriptor writer;
};

}  // namespace hopt
