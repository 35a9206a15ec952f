#include "lst/frontend/Ranks.h"

#include <utility>

namespace lst::frontend {
namespace {

enum class Failure : char { Error, NoMemory, Abort };

Bytes describe(const std::exception_ptr& failure) {
  try {
    std::rethrow_exception(failure);
  } catch (const Aborted&) {
    return pack(Failure::Abort);
  } catch (const std::bad_alloc&) {
    return pack(Failure::NoMemory);
  } catch (const std::exception& error) {
    return pack(Failure::Error, std::string(error.what()));
  }
}

} // namespace

void Ranks::use(std::unique_ptr<Transport> transport) {
  transport_ = std::move(transport);
  rank_ = transport_ ? transport_->rank() : 0;
  size_ = transport_ ? transport_->size() : 1;
  hasFailed_ = false;
}

void Ranks::run(const std::function<void()>& job) {
  try {
    job();
  } catch (const std::exception&) {
    if (size_ == 1 || hasFailed_)
      throw;
    settle(std::current_exception());
  }
  settle();
}

void Ranks::settle(const std::exception_ptr& failure) {
  if (size_ == 1)
    return;
  const int failed = transport_->minimum(failure ? rank_ : size_);
  if (failed == size_)
    return;
  hasFailed_ = true;
  Bytes news = failed == rank_ ? describe(failure) : Bytes();
  broadcastFrom(failed, news);
  Unpacker in(news);
  const auto kind = in.take<Failure>();
  if (kind == Failure::Abort)
    throw Aborted();
  if (kind == Failure::NoMemory)
    throw std::bad_alloc();
  throw Error((failed > 0 ? "On rank " + std::to_string(failed) + ": " : "") + in.take<std::string>());
}

std::string Ranks::firstText(const std::string& own) {
  const Bytes all = share(own.empty() ? Bytes() : pack(own));
  return all.empty() ? "" : Unpacker(all).take<std::string>();
}

bool Ranks::any(bool own) {
  settle();
  return size_ > 1 ? transport_->minimum(int(!own)) == 0 : own;
}

void Ranks::broadcastFrom(int rank, Bytes& bytes) {
  auto size = Id(bytes.size());
  transport_->broadcast(&size, sizeof(size), rank);
  bytes.resize(size);
  if (!hasFailed_)
    settle();
  transport_->broadcast(bytes.data(), bytes.size(), rank);
  bytesExchanged_ += size;
}

Bytes Ranks::broadcast(Bytes bytes) {
  settle();
  if (size_ > 1)
    broadcastFrom(0, bytes);
  return bytes;
}

std::vector<Bytes> Ranks::exchange(std::vector<Bytes> messages) {
  if (size_ == 1)
    return messages;
  const auto count = [&] {
    for (int other = 0; other < size_; ++other)
      bytesExchanged_ += other == rank_ ? 0 : Id(messages[other].size());
  };
  settle();
  count();
  messages = transport_->exchange(std::move(messages));
  count();
  return messages;
}

Bytes Ranks::reduce(Bytes own, const std::function<void(Bytes&, const Bytes&)>& merge) {
  if (size_ == 1)
    return own;
  // After a failure the rounds go on, without the work, so that they end on every rank. A message's last byte says
  // whether all went well so far.
  std::exception_ptr failure;
  bool isWhole = true;
  const auto attempt = [&](const auto& step) {
    try {
      if (isWhole)
        step();
    } catch (const std::exception&) {
      failure = std::current_exception();
      isWhole = false;
    }
  };
  const auto receive = [&](Bytes second) {
    bytesExchanged_ += Id(second.size());
    isWhole &= second.back() != 0;
    second.pop_back();
    attempt([&] { merge(own, second); });
  };
  const auto send = [&] {
    attempt([&] { own.push_back(1); });
    bytesExchanged_ += Id(own.size());
    return isWhole ? std::exchange(own, {}) : Bytes(1);
  };
  settle();
  transport_->reduce(receive, send);
  settle(failure);
  return own;
}

std::vector<Bytes> Ranks::gather(Bytes own) {
  std::vector<Bytes> messages(size_);
  messages[0] = std::move(own);
  messages = exchange(std::move(messages));
  return isFirst() ? std::move(messages) : std::vector<Bytes>();
}

Bytes Ranks::scatter(const std::function<Bytes(int)>& messageFor) {
  std::vector<Bytes> messages(size_);
  for (int other = 0; other < size_ && isFirst(); ++other)
    messages[other] = messageFor(other);
  return std::move(exchange(std::move(messages))[0]);
}

Bytes Ranks::collect(Bytes own) {
  return reduce(std::move(own), [](Bytes& first, const Bytes& second) { putRaw(first, second.data(), second.size()); });
}

} // namespace lst::frontend
