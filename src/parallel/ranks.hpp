// A group of processes that work together, without MPI in sight. A process alone is a group of one
// and never touches MPI. Only the thread that made a group may use it. Waiting sleeps between
// polls, because MPI's blocking calls spin.
#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "support/bytes.hpp"

namespace hopt {

/// Starts MPI for its lifetime if a launcher (mpirun, srun) started this process.
class MpiSession {
 public:
  MpiSession();
  ~MpiSession();
  MpiSession(const MpiSession&) = delete;
  MpiSession& operator=(const MpiSession&) = delete;

 private:
  bool started_ = false;
};

std::string mpi_library_version();

struct Message {
  int sender = 0;
  Bytes bytes{};
};

class Ranks {
 public:
  static Ranks alone();
  /// Collective. All ranks if MPI has been started, otherwise this process alone.
  static Ranks world();
  Ranks(Ranks&& other) noexcept;
  Ranks& operator=(Ranks&& other) noexcept;
  ~Ranks();

  [[nodiscard]] int rank() const { return rank_; }
  [[nodiscard]] int size() const { return size_; }
  [[nodiscard]] bool is_root() const { return rank_ == 0; }

  // Collective: every rank of the group must call these, in the same order.

  /// Ranks that pass the same number form a new group.
  Ranks split(int group);
  /// Returns rank 0's bytes everywhere.
  Bytes broadcast(Bytes bytes);
  /// Returns each rank's bytes on rank 0, in rank order, and nothing elsewhere.
  std::vector<Bytes> gather(Bytes bytes);
  std::vector<Bytes> gather_everywhere(Bytes bytes);
  /// Adds up vectors of one length, element by element.
  void sum(std::vector<int>& values);
  /// Returns every posted message that was not yet received, leaving none under way.
  std::vector<Message> drain();

  // Mail: neither call waits for the other side.

  void post(int receiver, const Bytes& bytes);
  std::optional<Message> receive();

  [[nodiscard]] std::int64_t bytes_sent() const { return bytes_sent_; }
  [[nodiscard]] std::int64_t bytes_received() const { return bytes_received_; }

  void reset_traffic() { bytes_sent_ = bytes_received_ = 0; }

  /// Ends all ranks at once: for a failure on one rank that would leave the others waiting.
  [[noreturn]] void abort(int exit_status);

 private:
  struct Channel;
  explicit Ranks(std::unique_ptr<Channel> channel);

  std::unique_ptr<Channel> channel_;
  int rank_ = 0;
  int size_ = 1;
  std::int64_t bytes_sent_ = 0;
  std::int64_t bytes_received_ = 0;
};

}  // namespace hopt
