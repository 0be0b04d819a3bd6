#include "harness/solver/state/communicator.hpp"

namespace wenobench {

void Communicator::broadcast(std::string& text, int from) const {
  std::array length{text.size()};
  broadcast(std::as_writable_bytes(std::span(length)), from);
  text.resize(length[0]);
  broadcast(std::as_writable_bytes(std::span(text)), from);
}

std::optional<std::string> Communicator::first_message(const std::optional<std::string>& mine) const {
  std::array<double, 1> ranks_above{mine ? size_ - rank_ : 0.0};
  maximum(ranks_above);
  if (ranks_above[0] == 0) return std::nullopt;
  std::string message = mine.value_or("");
  broadcast(message, size_ - static_cast<int>(ranks_above[0]));
  return message;
}

}  // namespace wenobench
