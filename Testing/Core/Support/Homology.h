// Betti numbers from their definition: ranks of boundary matrices over Z/2.
#pragma once

#include "Support/Samples.h"

namespace lst::testing {

/// The first three Betti numbers of the complex made of these simplices and all their faces.
std::array<Id, 3> bettiNumbers(const std::vector<Simplex>& simplices);

/// All faces of the simplices, each once and sorted, by dimension.
std::vector<std::vector<Simplex>> facesByDimension(const std::vector<Simplex>& simplices);

} // namespace lst::testing
