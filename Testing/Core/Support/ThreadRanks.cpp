#include "Support/ThreadRanks.h"

#include <algorithm>
#include <condition_variable>
#include <mutex>
#include <thread>

namespace lst::testing {
namespace {

using frontend::Bytes;

class PostOffice {
public:
  explicit PostOffice(int count) : boxes_(count, std::vector<Bytes>(count)) {}

  int count() const { return int(boxes_.size()); }

  std::vector<Bytes> exchange(int rank, std::vector<Bytes> messages) {
    boxes_[rank] = messages;
    waitForAll();
    for (int other = 0; other < count(); ++other)
      messages[other] = std::move(boxes_[other][rank]);
    waitForAll();
    return messages;
  }

private:
  void waitForAll() {
    std::unique_lock lock(mutex_);
    const int goal = (arrivals_++ / count() + 1) * count();
    if (arrivals_ == goal)
      allHere_.notify_all();
    allHere_.wait(lock, [&] { return arrivals_ >= goal; });
  }

  std::vector<std::vector<Bytes>> boxes_;
  std::mutex mutex_;
  std::condition_variable allHere_;
  int arrivals_ = 0;
};

class ThreadTransport final : public frontend::Transport {
public:
  ThreadTransport(PostOffice& office, int rank) : office_(office), rank_(rank) {}

  int rank() const override { return rank_; }
  int size() const override { return office_.count(); }
  std::vector<Bytes> exchange(std::vector<Bytes> messages) override { return office_.exchange(rank_, messages); }

  int minimum(int own) override {
    for (const Bytes& message : exchange(std::vector<Bytes>(size(), frontend::pack(own))))
      own = std::min(own, frontend::Unpacker(message).take<int>());
    return own;
  }

  void broadcast(void* data, std::size_t length, int from) override {
    auto* bytes = static_cast<char*>(data);
    std::ranges::copy(exchange(std::vector<Bytes>(size(), Bytes(bytes, bytes + length)))[from], bytes);
  }

  void reduce(const std::function<void(Bytes)>& receive, const std::function<Bytes()>& send) override {
    for (int step = 1; step < size(); step *= 2) {
      std::vector<Bytes> messages(size());
      if (rank_ % (2 * step) == step)
        messages[rank_ - step] = send();
      messages = exchange(messages);
      if (rank_ % (2 * step) == 0 && rank_ + step < size())
        receive(messages[rank_ + step]);
    }
  }

private:
  PostOffice& office_;
  int rank_;
};

} // namespace

void onRanks(int count, const std::function<void(const frontend::RunContext&)>& job) {
  PostOffice office(count);
  std::vector<std::exception_ptr> failures(count);
  std::vector<std::thread> threads;
  threads.reserve(count);
  for (int rank = 0; rank < count; ++rank) {
    threads.emplace_back([&, rank] {
      frontend::Ranks ranks;
      ranks.use(std::make_unique<ThreadTransport>(office, rank));
      try {
        ranks.run([&] { job({ranks, Monitor(), [](const std::string& /*message*/) {}}); });
      } catch (const std::exception&) {
        failures[rank] = std::current_exception();
      }
    });
  }
  for (std::thread& thread : threads)
    thread.join();
  if (failures[0])
    std::rethrow_exception(failures[0]);
}

} // namespace lst::testing
