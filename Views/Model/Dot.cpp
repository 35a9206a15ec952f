#include "Model/Dot.h"

#include <charconv>
#include <locale>
#include <ostream>

namespace lst::view {
namespace {

std::string quoted(const std::string& text) {
  std::string result = "\"";
  for (const char letter : text) {
    if (letter == '"' || letter == '\\')
      result += '\\';
    // Graphviz reads entities even in plain labels.
    result += letter == '\n' ? "\\n" : letter == '&' ? "&amp;" : std::string(1, letter);
  }
  return result + '"';
}

/// The shortest text that reads back as the same number. An exponent needs the quotes.
std::string exact(double value) {
  std::array<char, 32> text = {};
  return '"' + std::string(text.data(), std::to_chars(text.data(), text.data() + text.size(), value).ptr) + '"';
}

} // namespace

void writeDot(std::ostream& out, const SimplifiedGraph& simplified, const std::string& fieldName) {
  const Graph& graph = simplified.graph;
  out.imbue(std::locale::classic());
  out << "digraph {\n  label=" << quoted(fieldName) << ";\n  rankdir=BT;\n";
  for (std::size_t id = 0; id < graph.nodes.size(); ++id) {
    const Node& node = graph.nodes[id];
    out << "  " << id << " [label=\"" << node.value << "\", Value=" << exact(node.value) << ", VertexId=" << node.vertex
        << ", CriticalType=" << int(node.type) << "];\n";
  }
  for (ArcId arc = 0; arc < ArcId(graph.arcs.size()); ++arc) {
    out << "  " << graph.arcs[arc].lower << " -> " << graph.arcs[arc].upper << " [ArcId=" << simplified.idOf(arc);
    if (!graph.pointCounts.empty())
      out << ", PointCount=" << graph.pointCounts[arc];
    if (!simplified.persistence.empty())
      out << ", BranchId=" << simplified.branchIds[arc] << ", Persistence=" << exact(simplified.persistence[arc]);
    if (!graph.shapes.empty()) {
      const auto [b0, b1, b2] = graph.shapes[arc].betti;
      out << ", Betti0=" << b0 << ", Betti1=" << b1 << ", Betti2=" << b2 << ", label=\"" << b0 << ',' << b1 << ',' << b2
          << '"';
    }
    out << "];\n";
  }
  out << "}\n";
}

} // namespace lst::view
