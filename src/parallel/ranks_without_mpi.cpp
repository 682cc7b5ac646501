// Takes the place of ranks.cpp in a build without MPI: every group is this process alone.
#include <cstdlib>
#include <stdexcept>
#include <utility>

#include "parallel/ranks.hpp"

namespace hopt {

MpiSession::MpiSession() = default;
MpiSession::~MpiSession() { static_cast<void>(started_); }

std::string mpi_library_version() { return "none: built without MPI"; }

struct Ranks::Channel {};

Ranks::Ranks(std::unique_ptr<Channel> channel) : channel_(std::move(channel)) {}
Ranks::Ranks(Ranks&& other) noexcept = default;
Ranks& Ranks::operator=(Ranks&& other) noexcept = default;
Ranks::~Ranks() = default;

Ranks Ranks::alone() { return Ranks(nullptr); }
Ranks Ranks::world() { return alone(); }
Ranks Ranks::split(int /*group*/) { return alone(); }

Bytes Ranks::broadcast(Bytes bytes) { return bytes; }
std::vector<Bytes> Ranks::gather(Bytes bytes) { return {std::move(bytes)}; }
std::vector<Bytes> Ranks::gather_everywhere(Bytes bytes) { return gather(std::move(bytes)); }
void Ranks::sum(std::vector<int>& /*values*/) {}
std::vector<Message> Ranks::drain() { return {}; }

void Ranks::post(int /*receiver*/, const Bytes& /*bytes*/) {
  throw std::logic_error("a process alone has nobody to post to");
}

std::optional<Message> Ranks::receive() { return std::nullopt; }

void Ranks::abort(int exit_status) { std::_Exit(exit_status); }

}  // namespace hopt
