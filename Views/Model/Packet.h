// Internal. Questions and answers as bytes. Both ends run the same release on machines of the same byte order.
#pragma once

#include "Model/Digest.h"

#include <span>

namespace lst::view {

using Packet = std::vector<unsigned char>;

Packet pack(const Question& question);
Packet pack(const Answer& answer);
/// These throw an Error on bytes that pack did not write.
void unpack(std::span<const unsigned char> bytes, Question& question);
void unpack(std::span<const unsigned char> bytes, Answer& answer);

} // namespace lst::view
