// Internal. A graph in Graphviz's DOT language.
#pragma once

#include "lst/Simplify.h"

#include <iosfwd>
#include <string>

namespace lst::view {

/// Arcs point upward. Nodes and arcs carry their numbers as attributes, named as the arrays are.
void writeDot(std::ostream& out, const SimplifiedGraph& simplified, const std::string& fieldName);

} // namespace lst::view
