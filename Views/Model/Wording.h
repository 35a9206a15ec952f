// Internal. What the view says about graphs and their parts, as plain text.
#pragma once

#include "Model/Frame.h"

namespace lst::view {

/// What kind of graph it is, and what of it is hidden.
std::string statusOf(const Panel& panel);
/// Empty where the arc has no single shape.
std::string bettiLabel(const Plan& plan, ArcId arc);
std::string nameOf(Glyph glyph, const Plan& plan);
/// One line a fact.
std::vector<std::string> describeArc(const Plan& plan, ArcId arc);

} // namespace lst::view
