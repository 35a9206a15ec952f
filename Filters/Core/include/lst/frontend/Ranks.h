// Internal. The processes that run one filter together.
#pragma once

#include "lst/frontend/Bytes.h"

#include <memory>
#include <numeric>
#include <string>

namespace lst::frontend {

/// How bytes travel between ranks. All ranks make each call.
class Transport {
public:
  virtual ~Transport() = default;

  virtual int rank() const = 0;
  virtual int size() const = 0;
  virtual int minimum(int own) = 0;
  virtual void broadcast(void* data, std::size_t size, int from) = 0;
  /// From one message for each rank to one from each.
  virtual std::vector<Bytes> exchange(std::vector<Bytes> messages) = 0;
  /// In a binary tree, each receives from the ranges of ranks that follow its own, the nearest first, and then, unless
  /// it is the first, sends once. The two functions do not throw.
  virtual void reduce(const std::function<void(Bytes)>& receive, const std::function<Bytes()>& send) = 0;
};

/// All ranks must make the same calls in the same order, from within run(). Each call first asks whether a rank has
/// failed, and then throws that failure on all of them. So any code may throw anywhere, and no rank is left waiting.
class Ranks {
public:
  /// Null, as at first, for a process that works alone.
  void use(std::unique_ptr<Transport> transport);

  int rank() const { return rank_; }
  int size() const { return size_; }
  bool isFirst() const { return rank_ == 0; }
  /// Sent and received by this rank.
  Id bytesExchanged() const { return bytesExchanged_; }
  void resetCount() { bytesExchanged_ = 0; }

  /// Returns on all ranks, or throws the same on all.
  void run(const std::function<void()>& job);

  /// From one message for each rank to one from each. Empty ones cost nothing.
  std::vector<Bytes> exchange(std::vector<Bytes> messages);
  /// Merges ranges of ranks with the ranges that follow them, in a binary tree. Only the first rank gets the result.
  Bytes reduce(Bytes own, const std::function<void(Bytes& first, const Bytes& second)>& merge);
  /// What the first rank gave.
  Bytes broadcast(Bytes bytes);

  /// The first rank gets one message from each rank, and the others none.
  std::vector<Bytes> gather(Bytes own);
  /// The first rank makes one message for each rank, and each gets its own.
  Bytes scatter(const std::function<Bytes(int rank)>& messageFor);

  /// The bytes of all ranks in their order, on the first rank.
  Bytes collect(Bytes own);
  /// The same on all ranks.
  Bytes share(Bytes own) { return broadcast(collect(std::move(own))); }

  template <class T>
  std::vector<T> fromAll(const T& own) {
    const Bytes all = share(pack(std::span(&own, 1)));
    return Unpacker(all).joined<T>();
  }
  template <class T>
  T sum(T own) {
    const std::vector<T> all = fromAll(own);
    return std::accumulate(all.begin(), all.end(), T(0));
  }
  bool any(bool own);
  /// The first that is not empty, if there is one.
  std::string firstText(const std::string& own);

private:
  /// Throws on all ranks if `failure` is set on any.
  void settle(const std::exception_ptr& failure = {});
  void broadcastFrom(int rank, Bytes& bytes);

  std::unique_ptr<Transport> transport_;
  int rank_ = 0;
  int size_ = 1;
  bool hasFailed_ = false;
  Id bytesExchanged_ = 0;
};

/// What every step of one run of a filter needs.
struct RunContext {
  Ranks& ranks;
  const Monitor& monitor;
  /// Only the first rank is heard, and an empty message is none.
  std::function<void(const std::string&)> warn;
  std::function<void(const std::string&)> note = [](const std::string& /*message*/) {};
};

} // namespace lst::frontend
