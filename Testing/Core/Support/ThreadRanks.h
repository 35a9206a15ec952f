// Ranks as threads of one process.
#pragma once

#include "lst/frontend/Ranks.h"

namespace lst::testing {

/// Runs the job on so many ranks, and throws what the first one threw.
void onRanks(int count, const std::function<void(const frontend::RunContext&)>& job);

} // namespace lst::testing
