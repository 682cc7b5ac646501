#pragma once

#include <functional>

#include "conversions.hpp"

namespace hopt::python {

/// Calls Python from C++ code that runs without the GIL. No exception passes through that code,
/// where it would lose the schedule and strand the other ranks: the first is kept for afterwards.
/// Make and destroy it with the GIL held.
class Callbacks {
 public:
  /// Runs `work` with the GIL, unless something has been raised already.
  void call(const std::function<void()>& work) {
    const nb::gil_scoped_acquire gil;
    if (has_raised()) return;
    try {
      work();
    } catch (const nb::python_error& error) {
      raised_ = nb::borrow(error.value());
    }
  }

  /// Empty for None. The caller keeps `function` alive.
  template <class... Arguments>
  void connect(std::function<void(Arguments...)>& callback, nb::handle function) {
    if (function.is_none()) return;
    callback = [this, function](Arguments... arguments) {
      call([&] { function(to_python(arguments)...); });
    };
  }

  /// Python's handlers, such as the one for Ctrl-C, run only when asked to.
  void run_signal_handlers() {
    call([] {
      if (PyErr_CheckSignals() != 0) throw nb::python_error();
    });
  }

  [[nodiscard]] bool has_raised() const { return !raised_.is_none(); }
  /// The exception, or None.
  [[nodiscard]] nb::object raised() const { return raised_; }

 private:
  nb::object raised_ = nb::none();
};

}  // namespace hopt::python
