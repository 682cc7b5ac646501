#include "methods/plus/courier.hpp"

#include <chrono>
#include <thread>
#include <utility>

namespace hopt {
namespace {

// How long the last round's reports may take once the time is up.
constexpr double grace_seconds = 0.25;
constexpr std::chrono::microseconds nap(500);

}  // namespace

Courier::Courier(Run& run, const Budget& budget) : run_(&run), budget_(budget), tree_(run.ranks()) {
  run.on_mail(Topic::rounds, [this](const Message& message) { receive(message); });
}

Courier::~Courier() { run_->on_mail(Topic::rounds, {}); }

void Courier::receive(const Message& message) {
  if (message.sender != tree_.parent) {
    reports_[message.sender] = unpack<RoundReport>(message.bytes);
    return;
  }
  for (const int child : tree_.children) run_->post(child, Topic::rounds, message.bytes);
  order_ = unpack<RoundOrder>(message.bytes);
}

void Courier::pause() {
  std::this_thread::sleep_for(nap);
  run_->read_mail();
}

RoundReport Courier::collect(RoundReport own) {
  std::optional<Stopwatch> overtime;
  while (reports_.size() < tree_.children.size()) {
    if (budget_.out_of_time(*run_) && !overtime) overtime.emplace();
    if (overtime && overtime->seconds() > grace_seconds) break;
    pause();
  }
  for (auto& [sender, report] : std::exchange(reports_, {})) own.add(std::move(report));
  if (tree_.parent >= 0) run_->post(tree_.parent, Topic::rounds, pack(own));
  return own;
}

void Courier::announce(const RoundOrder& order) {
  if (tree_.children.empty()) return;
  const Bytes bytes = pack(order);
  for (const int child : tree_.children) run_->post(child, Topic::rounds, bytes);
}

RoundOrder Courier::await_order() {
  while (!budget_.out_of_time(*run_) && !order_) pause();
  return std::exchange(order_, std::nullopt).value_or(RoundOrder());
}

}  // namespace hopt
