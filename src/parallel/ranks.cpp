#include "parallel/ranks.hpp"

#include <mpi.h>

#include <algorithm>
#include <array>
#include <chrono>
#include <csignal>
#include <cstdlib>
#include <list>
#include <thread>

#include "parallel/launcher.hpp"
#include "support/stopwatch.hpp"

namespace hopt {
namespace {

constexpr int mail_tag = 1;
constexpr int collective_tag = 2;
// MPI counts are ints, so long messages go in pieces; a short piece is the last.
constexpr std::size_t piece_bytes = std::size_t{1} << 28U;

bool mpi_is_running() {
  int started = 0;
  int ended = 0;
  MPI_Initialized(&started);
  MPI_Finalized(&ended);
  return started != 0 && ended == 0;
}

/// Naps briefly at first, since long messages advance only while both sides poll. A rank that has
/// nothing to do for long should leave the cores to those that work.
template <class Condition>
void sleep_until(const Condition& done) {
  const Stopwatch waited;
  while (!done()) {
    const double seconds = waited.seconds();
    const double nap = seconds < 1 ? std::clamp(seconds / 8, 20e-6, 1e-3) : 10e-3;
    std::this_thread::sleep_for(std::chrono::duration<double>(nap));
  }
}

bool is_complete(MPI_Request& request) {
  int complete = 0;
  MPI_Test(&request, &complete, MPI_STATUS_IGNORE);
  return complete != 0;
}

void wait_for(MPI_Request& request) {
  sleep_until([&] { return is_complete(request); });
}

}  // namespace

// Without a launcher MPI_Init is slow and needs ssh, so a process alone goes without.
MpiSession::MpiSession() : started_(this_launch().has_other_ranks() && !mpi_is_running()) {
  if (!started_) return;
  // MPICH and its descendants take over SIGUSR1, which is Slurm's warning. So it is held back until
  // its handler is ours again.
  struct sigaction ours {};
  sigset_t warning;
  sigset_t mask;
  sigemptyset(&warning);
  sigaddset(&warning, SIGUSR1);
  pthread_sigmask(SIG_BLOCK, &warning, &mask);
  sigaction(SIGUSR1, nullptr, &ours);
  int provided = 0;
  MPI_Init_thread(nullptr, nullptr, MPI_THREAD_FUNNELED, &provided);
  sigaction(SIGUSR1, &ours, nullptr);
  pthread_sigmask(SIG_SETMASK, &mask, nullptr);
}

MpiSession::~MpiSession() {
  if (started_) MPI_Finalize();
}

std::string mpi_library_version() {
  std::array<char, MPI_MAX_LIBRARY_VERSION_STRING> text{};
  int length = 0;
  MPI_Get_library_version(text.data(), &length);
  std::string version = text.data();
  version.resize(std::min(version.find_first_of(",\n"), version.size()));
  std::replace(version.begin(), version.end(), '\t', ' ');
  return version;
}

struct Ranks::Channel {
  struct Outgoing {
    Bytes bytes;
    MPI_Request request = MPI_REQUEST_NULL;
  };

  Channel() = default;
  Channel(const Channel&) = delete;
  Channel& operator=(const Channel&) = delete;
  ~Channel() {
    if (communicator != MPI_COMM_NULL && mpi_is_running()) MPI_Comm_free(&communicator);
  }

  void send(int receiver, int tag, const Bytes& bytes) {
    for (std::size_t offset = 0; offset <= bytes.size(); offset += piece_bytes) {
      Outgoing& piece = outbox.emplace_back(Outgoing{bytes.substr(offset, piece_bytes)});
      MPI_Isend(piece.bytes.data(), static_cast<int>(piece.bytes.size()), MPI_BYTE, receiver, tag,
                communicator, &piece.request);
    }
  }

  bool all_sent() {
    outbox.remove_if([](Outgoing& piece) { return is_complete(piece.request); });
    return outbox.empty();
  }

  bool probe(int sender, int tag, MPI_Status& status) const {
    int found = 0;
    MPI_Iprobe(sender, tag, communicator, &found, &status);
    return found != 0;
  }

  [[nodiscard]] Bytes take(int sender, int tag) const {
    Bytes bytes;
    int count = 0;
    do {
      MPI_Status status;
      sleep_until([&] { return probe(sender, tag, status); });
      MPI_Get_count(&status, MPI_BYTE, &count);
      bytes.resize(bytes.size() + count);
      MPI_Request request = MPI_REQUEST_NULL;
      MPI_Irecv(bytes.data() + bytes.size() - count, count, MPI_BYTE, sender, tag, communicator,
                &request);
      wait_for(request);
    } while (static_cast<std::size_t>(count) == piece_bytes);
    return bytes;
  }

  void barrier() const {
    MPI_Request request = MPI_REQUEST_NULL;
    MPI_Ibarrier(communicator, &request);
    wait_for(request);
  }

  MPI_Comm communicator = MPI_COMM_NULL;
  std::list<Outgoing> outbox;
  std::vector<std::int64_t> posted_to;  // By rank.
  std::int64_t mail_received = 0;
};

Ranks::Ranks(std::unique_ptr<Channel> channel) : channel_(std::move(channel)) {
  if (!channel_) return;
  MPI_Comm_rank(channel_->communicator, &rank_);
  MPI_Comm_size(channel_->communicator, &size_);
  channel_->posted_to.resize(size_);
}

Ranks::Ranks(Ranks&& other) noexcept = default;
Ranks& Ranks::operator=(Ranks&& other) noexcept = default;
Ranks::~Ranks() = default;

Ranks Ranks::alone() { return Ranks(nullptr); }

Ranks Ranks::world() {
  if (!mpi_is_running()) return alone();
  // A copy keeps our messages apart from those of a program that uses us as a library.
  auto channel = std::make_unique<Channel>();
  MPI_Request request = MPI_REQUEST_NULL;
  MPI_Comm_idup(MPI_COMM_WORLD, &channel->communicator, &request);
  wait_for(request);
  return Ranks(std::move(channel));
}

Ranks Ranks::split(int group) {
  if (size_ == 1) return alone();
  channel_->barrier();  // The split itself would spin until the last rank arrives.
  auto channel = std::make_unique<Channel>();
  MPI_Comm_split(channel_->communicator, group, rank_, &channel->communicator);
  return Ranks(std::move(channel));
}

Bytes Ranks::broadcast(Bytes bytes) {
  if (size_ == 1) return bytes;
  MPI_Request request = MPI_REQUEST_NULL;
  std::uint64_t total = bytes.size();
  MPI_Ibcast(&total, 1, MPI_UINT64_T, 0, channel_->communicator, &request);
  wait_for(request);
  bytes.resize(total);
  for (std::size_t offset = 0; offset < total; offset += piece_bytes) {
    const auto count = static_cast<int>(std::min<std::size_t>(piece_bytes, total - offset));
    MPI_Ibcast(bytes.data() + offset, count, MPI_BYTE, 0, channel_->communicator, &request);
    wait_for(request);
  }
  (is_root() ? bytes_sent_ : bytes_received_) += std::ssize(bytes);
  return bytes;
}

std::vector<Bytes> Ranks::gather(Bytes bytes) {
  std::vector<Bytes> gathered;
  if (!is_root()) {
    bytes_sent_ += std::ssize(bytes);
    MPI_Request request = MPI_REQUEST_NULL;
    for (std::size_t offset = 0; offset <= bytes.size(); offset += piece_bytes) {
      const auto count = static_cast<int>(std::min(piece_bytes, bytes.size() - offset));
      MPI_Isend(bytes.data() + offset, count, MPI_BYTE, 0, collective_tag, channel_->communicator,
                &request);
      wait_for(request);
    }
    return gathered;
  }
  gathered.push_back(std::move(bytes));
  for (int sender = 1; sender < size_; ++sender) {
    bytes_received_ += std::ssize(gathered.emplace_back(channel_->take(sender, collective_tag)));
  }
  return gathered;
}

std::vector<Bytes> Ranks::gather_everywhere(Bytes bytes) {
  return unpack<std::vector<Bytes>>(broadcast(pack(gather(std::move(bytes)))));
}

void Ranks::sum(std::vector<int>& values) {
  if (size_ == 1) return;
  MPI_Request request = MPI_REQUEST_NULL;
  MPI_Iallreduce(MPI_IN_PLACE, values.data(), static_cast<int>(values.size()), MPI_INT, MPI_SUM,
                 channel_->communicator, &request);
  wait_for(request);
}

std::vector<Message> Ranks::drain() {
  std::vector<Message> messages;
  if (size_ == 1) return messages;
  std::int64_t expected = 0;
  MPI_Request request = MPI_REQUEST_NULL;
  MPI_Ireduce_scatter_block(channel_->posted_to.data(), &expected, 1, MPI_INT64_T, MPI_SUM,
                            channel_->communicator, &request);
  wait_for(request);
  sleep_until([&] {
    while (auto message = receive()) messages.push_back(std::move(*message));
    return channel_->all_sent() && channel_->mail_received == expected;
  });
  channel_->barrier();  // Nobody may post again while another rank still counts.
  return messages;
}

void Ranks::post(int receiver, const Bytes& bytes) {
  bytes_sent_ += std::ssize(bytes);
  ++channel_->posted_to[receiver];
  channel_->send(receiver, mail_tag, bytes);
}

std::optional<Message> Ranks::receive() {
  if (size_ == 1) return std::nullopt;
  channel_->all_sent();
  MPI_Status status;
  if (!channel_->probe(MPI_ANY_SOURCE, mail_tag, status)) return std::nullopt;
  Message message{status.MPI_SOURCE, channel_->take(status.MPI_SOURCE, mail_tag)};
  ++channel_->mail_received;
  bytes_received_ += std::ssize(message.bytes);
  return message;
}

void Ranks::abort(int exit_status) {
  if (channel_) MPI_Abort(channel_->communicator, exit_status);
  std::_Exit(exit_status);
}

}  // namespace hopt
