#include "Support/Oracle.h"

#include "Support/Homology.h"

#include <algorithm>
#include <map>
#include <numeric>

namespace lst::testing {
namespace {

struct Sets {
  std::vector<Id> parent;

  explicit Sets(std::size_t size) : parent(size) { std::iota(parent.begin(), parent.end(), 0); }
  Id find(Id member) {
    while (parent[member] != member)
      member = parent[member] = parent[parent[member]];
    return member;
  }
  void join(Id a, Id b) { parent[find(a)] = find(b); }
};

bool holds(const Simplex& simplex, Id point) {
  return std::find(simplex.begin(), simplex.end(), point) != simplex.end();
}

} // namespace

Oracle::Oracle(const Sample& sample)
    : values_(sample.values), faces_(facesByDimension(sample.remainingSimplices())), rank_(sample.pointCount(), -1) {
  for (const Simplex& point : faces_[0])
    order_.push_back(point[0]);
  std::stable_sort(order_.begin(), order_.end(), [&](Id a, Id b) { return values_[a] < values_[b]; });
  for (std::size_t rank = 0; rank < order_.size(); ++rank)
    rank_[order_[rank]] = Id(rank);
  for (const Simplex& t : faces_[2])
    edgesOfTriangle_.push_back({edgeNumber(t[0], t[1]), edgeNumber(t[0], t[2]), edgeNumber(t[1], t[2])});
  while (dimension_ + 1 < int(faces_.size()) && !faces_[dimension_ + 1].empty())
    ++dimension_;
}

Id Oracle::edgeNumber(Id a, Id b) const {
  return std::lower_bound(faces_[1].begin(), faces_[1].end(), Simplex{std::min(a, b), std::max(a, b)}) -
         faces_[1].begin();
}

bool Oracle::crosses(Id edge, Id passed) const {
  return (rank_[faces_[1][edge][0]] < passed) != (rank_[faces_[1][edge][1]] < passed);
}

CriticalPoint Oracle::describe(Id point) const {
  Sets link(faces_[1].size());
  const auto isUpper = [&](Id edge) { return crosses(edge, rank_[point] + 1); };
  for (const auto& edges : edgesOfTriangle_)
    for (const Id a : edges)
      for (const Id b : edges)
        if (a < b && holds(faces_[1][a], point) && holds(faces_[1][b], point) && isUpper(a) == isUpper(b))
          link.join(a, b);
  CriticalPoint result{point};
  for (Id edge = 0; edge < Id(faces_[1].size()); ++edge)
    if (holds(faces_[1][edge], point) && link.find(edge) == edge)
      ++(isUpper(edge) ? result.upperComponents : result.lowerComponents);
  const auto counts = std::pair(result.lowerComponents, result.upperComponents);
  if (counts.first == 0 || counts.second == 0)
    result.type = counts.first == 0 ? CriticalType::Minimum : CriticalType::Maximum;
  else if (counts == std::pair(1, 1))
    result.type = CriticalType::Regular;
  else if (counts == std::pair(2, 1) || (dimension_ <= 2 && counts.first <= 2 && counts.second <= 2))
    result.type = CriticalType::Saddle1;
  else
    result.type = counts == std::pair(1, 2) ? CriticalType::Saddle2 : CriticalType::Degenerate;
  return result;
}

std::vector<CriticalPoint> Oracle::criticalPoints() const {
  std::set<Id> boundary;
  for (std::size_t dimension = 1; dimension < faces_.size(); ++dimension) {
    std::map<Simplex, int> cofaces;
    for (const Simplex& cell : faces_[dimension]) {
      for (const Id skipped : cell) {
        Simplex face = cell;
        std::erase(face, skipped);
        ++cofaces[face];
      }
    }
    for (const auto& [face, count] : cofaces)
      if (count == 1)
        boundary.insert(face.begin(), face.end());
  }
  std::vector<CriticalPoint> points;
  for (const Simplex& point : faces_[0]) {
    CriticalPoint found = describe(point[0]);
    found.onBoundary = boundary.contains(point[0]);
    if (found.type != CriticalType::Regular)
      points.push_back(found);
  }
  return points;
}

std::vector<Id> Oracle::labelEdges(GraphKind kind, Id passed) const {
  std::vector<Id> labels(faces_[1].size(), -1);
  if (kind == GraphKind::Join || kind == GraphKind::Split) {
    const auto inside = [&](Id point) { return (rank_[point] < passed) == (kind == GraphKind::Join); };
    Sets parts(rank_.size());
    for (const Simplex& edge : faces_[1])
      if (inside(edge[0]) && inside(edge[1]))
        parts.join(edge[0], edge[1]);
    for (Id edge = 0; edge < Id(labels.size()); ++edge)
      if (crosses(edge, passed))
        labels[edge] = parts.find(faces_[1][edge][inside(faces_[1][edge][0]) ? 0 : 1]);
    return labels;
  }
  Sets contours(labels.size());
  for (const auto& edges : edgesOfTriangle_)
    for (int i = 0; i < 3; ++i)
      if (crosses(edges[i], passed) && crosses(edges[(i + 1) % 3], passed))
        contours.join(edges[i], edges[(i + 1) % 3]);
  for (Id edge = 0; edge < Id(labels.size()); ++edge)
    if (crosses(edge, passed))
      labels[edge] = contours.find(edge);
  return labels;
}

Answer Oracle::graph(GraphKind kind, const std::set<Id>& extraNodes) const {
  Answer answer{{.kind = kind, .nodes = {}, .arcs = {}, .shapes = {}, .pointCounts = {}},
                std::vector<ArcId>(rank_.size(), -1)};
  std::vector<Arc> arcs;
  // Each crossed edge carries the arc of its component from one level to the next.
  std::vector<ArcId> arcOfEdge(faces_[1].size(), -1);
  std::vector<Id> below(faces_[1].size(), -1);
  for (Id rank = 0; rank < Id(order_.size()); ++rank) {
    const Id point = order_[rank];
    const std::vector<Id> above = labelEdges(kind, rank + 1);
    // The components that pass through the point: those with an edge at it, and then all that share an edge with these.
    std::set<Id> falling;
    std::set<Id> rising;
    std::map<Id, Id> seeds;
    for (std::size_t edge = 0; edge < above.size(); ++edge) {
      if (!holds(faces_[1][edge], point))
        continue;
      if (below[edge] >= 0)
        falling.insert(below[edge]);
      else if (rising.insert(above[edge]).second)
        seeds[above[edge]] = faces_[1][edge][0] + faces_[1][edge][1] - point;
    }
    std::set<ArcId> ending;
    for (std::size_t edge = 0; edge < above.size(); ++edge) {
      if (below[edge] >= 0 && above[edge] >= 0 && (falling.contains(below[edge]) || rising.contains(above[edge]))) {
        falling.insert(below[edge]);
        rising.insert(above[edge]);
      }
    }
    for (std::size_t edge = 0; edge < above.size(); ++edge)
      if (falling.contains(below[edge]))
        ending.insert(arcOfEdge[edge]);

    std::map<Id, ArcId> starting;
    if (ending.size() == 1 && rising.size() == 1 && !extraNodes.contains(point)) {
      answer.segmentation[point] = starting[*rising.begin()] = *ending.begin();
    } else {
      const auto node = NodeId(answer.graph.nodes.size());
      answer.graph.nodes.push_back({point, values_[point], describe(point).type});
      for (const ArcId arc : ending)
        arcs[arc].upper = node;
      for (const Id label : rising) {
        starting[label] = ArcId(arcs.size());
        arcs.push_back({node, -1, kind == GraphKind::Join || kind == GraphKind::Split ? -1 : seeds.at(label)});
      }
    }
    for (std::size_t edge = 0; edge < above.size(); ++edge)
      if (rising.contains(above[edge]))
        arcOfEdge[edge] = starting[above[edge]];
    below = above;
  }

  const auto before = [](const Arc& a, const Arc& b) {
    return std::tie(a.lower, a.upper, a.seed) < std::tie(b.lower, b.upper, b.seed);
  };
  auto& sorted = answer.graph.arcs = arcs;
  std::sort(sorted.begin(), sorted.end(), before);
  for (ArcId& arc : answer.segmentation)
    if (arc >= 0)
      arc = ArcId(std::lower_bound(sorted.begin(), sorted.end(), arcs[arc], before) - sorted.begin());
  for (const auto end : {&Arc::lower, &Arc::upper})
    for (ArcId arc = 0; arc < ArcId(sorted.size()); ++arc)
      if (ArcId& label = answer.segmentation[answer.graph.nodes[sorted[arc].*end].vertex]; label < 0)
        label = arc;
  for (ArcId arc = 0; arc < ArcId(sorted.size()); ++arc)
    answer.graph.pointCounts.push_back(std::count(answer.segmentation.begin(), answer.segmentation.end(), arc));
  return answer;
}

std::vector<Simplex> Oracle::levelSet(Id passed, const Simplex& edge) const {
  const std::vector<Id> labels = labelEdges(GraphKind::Contour, passed);
  const Id wanted = edge.empty() ? -1 : labels[edgeNumber(edge[0], edge[1])];
  std::vector<Simplex> cells;
  for (const auto& faces : faces_) {
    for (const Simplex& face : faces) {
      Simplex cell;
      for (const Id lower : face)
        for (const Id upper : face)
          if (rank_[lower] < passed && rank_[upper] >= passed)
            cell.push_back(edgeNumber(lower, upper));
      if (cell.empty() || (wanted >= 0 && labels[cell[0]] != wanted))
        continue;
      if (cell.size() < 4)
        cells.push_back(cell);
      else
        cells.insert(cells.end(), {{cell[0], cell[1], cell[3]}, {cell[0], cell[2], cell[3]}});
    }
  }
  return cells;
}

std::vector<Simplex> Oracle::solid(Id passed, bool below) const {
  std::vector<Simplex> cells;
  for (const auto& faces : faces_)
    for (const Simplex& face : faces)
      if (std::all_of(face.begin(), face.end(), [&](Id point) { return (rank_[point] < passed) == below; }))
        cells.push_back(face);
  return cells;
}

Simplex Oracle::edgeOn(const Graph& graph, const Arc& arc, Id passed) const {
  Simplex edge = {graph.nodes[arc.lower].vertex, arc.seed};
  while (rank_[edge[1]] < passed) {
    const Id point = edge[1];
    const Simplex& next = *std::find_if(faces_[1].begin(), faces_[1].end(), [&](const Simplex& other) {
      return holds(other, point) && rank_[other[0] + other[1] - point] > rank_[point];
    });
    edge = {point, next[0] + next[1] - point};
  }
  return edge;
}

std::string difference(const Answer& found, const Answer& expected) {
  const auto sizes = [](const auto& a, const auto& b) {
    return " differ (" + std::to_string(a.size()) + " found, " + std::to_string(b.size()) + " expected), first at " +
           std::to_string(std::mismatch(a.begin(), a.end(), b.begin(), b.end()).first - a.begin());
  };
  if (found.graph.nodes != expected.graph.nodes)
    return "nodes" + sizes(found.graph.nodes, expected.graph.nodes);
  if (found.graph.arcs != expected.graph.arcs)
    return "arcs" + sizes(found.graph.arcs, expected.graph.arcs);
  if (found.segmentation != expected.segmentation)
    return "labels" + sizes(found.segmentation, expected.segmentation);
  if (found.graph.pointCounts != expected.graph.pointCounts)
    return "point counts" + sizes(found.graph.pointCounts, expected.graph.pointCounts);
  return found.graph.kind == expected.graph.kind ? "" : "kinds differ";
}

} // namespace lst::testing
