#include "cli/broadcast_instance.hpp"

#include <cassert>
#include <cstring>
#include <type_traits>
#include <utility>

#include "io/fields.hpp"

namespace hopt {
namespace {

/// Every rank walks through its value in the same order: rank 0 reads it, and the others fill
/// theirs. A large one travels in many messages, so that no rank holds a second, packed copy.
class FieldStream {
 public:
  explicit FieldStream(Ranks& ranks) : ranks_(ranks) {}

  template <class T>
  void pass(T& value) {
    if constexpr (std::is_trivially_copyable_v<T>) {
      pass_bytes(&value, sizeof value);
    } else if constexpr (HasListedFields<T>) {
      visit_fields(value, [this](FieldKey /*key*/, auto& field) { this->pass(field); });
    } else {
      std::size_t size = value.size();
      pass(size);
      value.resize(size);
      if constexpr (std::is_trivially_copyable_v<typename T::value_type>) {
        if (size > 0) pass_bytes(value.data(), size * sizeof(typename T::value_type));
      } else {
        for (auto& item : value) pass(item);
      }
    }
  }

  void flush() {
    if (ranks_.is_root() && !message_.empty()) ranks_.broadcast(std::exchange(message_, {}));
  }

 private:
  void pass_bytes(void* bytes, std::size_t count) {
    constexpr std::size_t message_bytes = 4'000'000;
    if (ranks_.is_root()) {
      if (message_.append(static_cast<const char*>(bytes), count).size() >= message_bytes) flush();
      return;
    }
    if (taken_ == message_.size()) {
      message_ = ranks_.broadcast({});
      taken_ = 0;
    }
    assert(taken_ + count <= message_.size());  // A message ends only between two calls.
    std::memcpy(bytes, message_.data() + taken_, count);
    taken_ += count;
  }

  Ranks& ranks_;
  Bytes message_;
  std::size_t taken_ = 0;
};

}  // namespace

void broadcast_instance(Ranks& ranks, Instance& instance, std::optional<Schedule>& start) {
  if (ranks.size() == 1) return;
  FieldStream stream(ranks);
  stream.pass(instance);
  bool has_start = start.has_value();
  stream.pass(has_start);
  if (has_start) stream.pass(start ? *start : start.emplace());
  stream.flush();
}

}  // namespace hopt
