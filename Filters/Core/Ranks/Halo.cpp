#include "Core/Ranks/Halo.h"

#include "Core/MeshPieces/MeshPiece.h"
#include "Core/Support/IdMap.h"

namespace lst::internal {
namespace {

/// The points, edges and triangles of some simplices.
class FaceSet {
public:
  explicit FaceSet(std::size_t pointCount) : hasPoint_(pointCount) {}

  /// Calls visit(a, b, c) for each face of `size` of the rising points. A smaller face repeats its last point.
  template <class Visit>
  static void forEachFace(std::span<const Index> points, int size, Visit visit) {
    for (std::size_t a = 0; a < points.size(); ++a) {
      if (size == 1)
        visit(points[a], points[a], points[a]);
      for (std::size_t b = a + 1; b < points.size() && size > 1; ++b) {
        if (size == 2)
          visit(points[a], points[b], points[b]);
        for (std::size_t c = b + 1; c < points.size() && size > 2; ++c)
          visit(points[a], points[b], points[c]);
      }
    }
  }

  /// With all its faces. Returns whether it is new.
  bool add(Index a, Index b, Index c) {
    const bool hadPoint = hasPoint_[a];
    hasPoint_[a] = hasPoint_[b] = hasPoint_[c] = true;
    if (b == c)
      return a == b ? !hadPoint : edges_.insert(edgeKey(a, b));
    if (!triangles_.insert(edgeKey(edges_.numberOf(edgeKey(a, b)), c)))
      return false;
    edges_.insert(edgeKey(a, c));
    edges_.insert(edgeKey(b, c));
    return true;
  }

  bool has(Index a, Index b, Index c) const {
    if (a == b)
      return hasPoint_[a];
    const Index edge = edges_.find(edgeKey(a, b));
    return edge != noIndex && (b == c || triangles_.contains(edgeKey(edge, c)));
  }

private:
  std::vector<bool> hasPoint_;
  IdMap<std::uint64_t> edges_;
  IdMap<std::uint64_t> triangles_;
};

} // namespace

Halo::Halo(const RunContext& context, const PiecePoints& piece, const SharedPoints& shared)
    : piece_(piece), shared_(shared), rank_(context.ranks.rank()) {
  std::vector<Layer> layers(context.ranks.size());
  const Layer& own = layers[rank_] = layerAround(shared.points(), context.monitor);
  std::vector<Bytes> messages(layers.size());
  for (const auto& [rank, points] : shared.neighbours()) {
    const bool isAll = points.size() == shared.points().size();
    const Layer some = isAll ? Layer() : layerAround(points, context.monitor);
    const Layer& sent = isAll ? own : some;
    messages[rank] = pack(sent.width, sent.ids, sent.values, sent.rows);
  }
  messages = context.ranks.exchange(std::move(messages));
  for (const Neighbour& neighbour : shared.neighbours()) {
    Layer& layer = layers[neighbour.rank];
    Unpacker(std::exchange(messages[neighbour.rank], {})).into(layer.width, layer.ids, layer.values, layer.rows);
  }
  join(layers, context.monitor);
}

Halo::Layer Halo::layerAround(std::span<const Index> points, const Monitor& monitor) const {
  const Complex& complex = piece_.domain().complex();
  Layer layer{complex.width(), {}, {}, {}};
  std::vector<bool> isDone(complex.pointCount());
  std::vector<Index> rows;
  Star star;
  for (std::size_t i = 0; i < points.size(); ++i) {
    checkSometimes(monitor, i);
    complex.star(points[i], star);
    for (auto row = star.points.begin(); row != star.points.end(); row += layer.width)
      if (std::none_of(row, row + layer.width, [&](Index point) { return isDone[point]; }))
        rows.insert(rows.end(), row, row + layer.width);
    isDone[points[i]] = true;
  }

  std::vector<Index> members(points.begin(), points.end());
  for (const Index point : rows) {
    if (!isDone[point])
      members.push_back(point);
    isDone[point] = true;
  }
  std::ranges::sort(members);
  IdMap<Index> numbers;
  numbers.clear(members.size());
  const Field& field = piece_.domain().field();
  const std::size_t size = sizeOf(field.type());
  for (const Index point : members) {
    numbers.insert(point);
    layer.ids.push_back(piece_.idOf(point));
    putRaw(layer.values, static_cast<const char*>(field.data()) + size * point, size);
  }
  layer.rows.resize(rows.size());
  std::ranges::transform(rows, layer.rows.begin(), [&](Index point) { return std::int32_t(numbers.find(point)); });
  return layer;
}

void Halo::join(const std::vector<Layer>& layers, const Monitor& monitor) {
  for (const Layer& layer : layers) {
    std::ranges::inplace_merge(ids_, ids_.insert(ids_.end(), layer.ids.begin(), layer.ids.end()));
    width_ = std::max(width_, layer.width);
    firstSimplices_.push_back(firstSimplices_.back() + layer.rows.size() / layer.width);
  }
  ids_.erase(std::unique(ids_.begin(), ids_.end()), ids_.end());
  const ValueType type = piece_.domain().field().type();
  const std::size_t size = sizeOf(type);
  values_.resize(chunkCount(ids_.size() * size, sizeof(std::uint64_t)));
  rows_.reserve(firstSimplices_.back() * width_);
  for (const Layer& layer : layers) {
    std::vector<std::int32_t> numbers;
    for (auto id = ids_.begin(); numbers.size() < layer.ids.size();) {
      id = std::find(id, ids_.end(), layer.ids[numbers.size()]);
      std::memcpy(reinterpret_cast<char*>(values_.data()) + size * (id - ids_.begin()),
                  &layer.values[size * numbers.size()], size);
      numbers.push_back(std::int32_t(id - ids_.begin()));
    }
    for (std::size_t start = 0; start < layer.rows.size(); start += layer.width)
      for (int corner = 0; corner < width_; ++corner)
        rows_.push_back(numbers[layer.rows[start + std::min(corner, layer.width - 1)]]);
  }
  auto id = ids_.begin();
  for (const Index point : shared_.points()) {
    id = std::find(id, ids_.end(), piece_.idOf(point));
    ofShared_.push_back(Index(id - ids_.begin()));
  }
  domain_.emplace(Simplices{width_, std::span<const std::int32_t>(rows_)}, Field(values_.data(), type, Id(ids_.size())),
                  std::span<const std::uint8_t>(), monitor);
}

bool Halo::isFirstAt(Index a, Index b) const {
  thread_local Star star;
  domain_->complex().star(a, star);
  for (std::size_t i = 0; i < star.points.size(); ++i)
    if (star.points[i] == b && std::size_t(star.simplices[i / width_]) < firstSimplices_[rank_])
      return false;
  return true;
}

std::vector<std::int32_t> Halo::borderWith(const Neighbour& neighbour, const Monitor& monitor) const {
  std::vector<Index> placeOf(ids_.size(), noIndex);
  for (Index place = 0; place < neighbour.points.size(); ++place)
    placeOf[inHalo(neighbour.points[place])] = place;
  // The larger faces come first, and leave nothing to do for most of the smaller.
  const auto forEachFace = [&](int rank, const auto& visit) {
    std::vector<Index> points;
    std::vector<std::size_t> starts = {0};
    for (std::size_t simplex = firstSimplices_[rank]; simplex < firstSimplices_[rank + 1]; ++simplex) {
      checkSometimes(monitor, simplex);
      const auto first = std::ptrdiff_t(points.size());
      for (const std::int32_t point : std::span(&rows_[simplex * width_], width_))
        if (placeOf[point] != noIndex)
          points.push_back(placeOf[point]);
      std::sort(points.begin() + first, points.end());
      points.erase(std::unique(points.begin() + first, points.end()), points.end());
      starts.push_back(points.size());
    }
    for (int size = 3; size > 0; --size)
      for (std::size_t i = 1; i < starts.size(); ++i)
        FaceSet::forEachFace(std::span(points).subspan(starts[i - 1], starts[i] - starts[i - 1]), size, visit);
  };
  FaceSet theirs(neighbour.points.size());
  forEachFace(neighbour.rank, [&](Index a, Index b, Index c) { theirs.add(a, b, c); });
  FaceSet common(neighbour.points.size());
  std::vector<std::int32_t> rows;
  forEachFace(rank_, [&](Index a, Index b, Index c) {
    if (theirs.has(a, b, c) && common.add(a, b, c))
      rows.insert(rows.end(), {std::int32_t(a), std::int32_t(b), std::int32_t(c)});
  });
  return rows;
}

std::vector<Threads> Halo::findThreads(const Monitor& monitor) const {
  std::vector<Threads> borders;
  for (const Neighbour& neighbour : shared_.neighbours()) {
    const std::vector<std::int32_t> rows = borderWith(neighbour, monitor);
    const Numbers values = select(piece_.domain().field(), neighbour.points);
    Threads& threads = borders.emplace_back(
        internal::findThreads({Simplices{3, std::span(rows)}, values.values, {}, monitor}, monitor));
    threads.other = Index(neighbour.rank);
    for (Index& point : threads.points)
      point = neighbour.points[point];
  }
  return borders;
}

} // namespace lst::internal
