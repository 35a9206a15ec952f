#include "Core/MeshPieces/MeshSlabs.h"

#include "Core/Support/Parallel.h"

namespace lst::internal {

MeshSlabs::MeshSlabs(Ranks& ranks, std::vector<Height> borders, ValueType type)
    : borders_(std::move(borders)), type_(type), exchange_(ranks, int(borders_.size()) - 1) {}

void MeshSlabs::deal(const MeshPiece& part, const Monitor& monitor) {
  const Field& values = part.domain().field();
  const Complex& complex = part.domain().complex();
  std::vector<Index> row(complex.width());
  Buffer<int> slabOf(values.size());
  forEachIndex(slabOf.size(), monitor, [&](std::size_t point) {
    const Height height = Place::of(values, Index(point), part.idOf(Id(point))).height;
    const auto above = std::upper_bound(borders_.begin(), borders_.end() - 1, height);
    slabOf[point] = part.has(Index(point)) ? int(above - borders_.begin()) - 1 : -1;
  });
  std::vector<std::vector<Index>> points(exchange_.binCount());
  for (Index point = 0; point < slabOf.size(); ++point)
    if (slabOf[point] >= 0)
      points[slabOf[point]].push_back(point);

  // A simplex is listed where it enters the slabs, and is carried on until it leaves them.
  struct Span {
    Index simplex;
    int lastSlab;
  };
  std::vector<std::vector<Span>> entering(exchange_.binCount());
  for (Index simplex = 0; simplex < complex.simplexCount(); ++simplex) {
    checkSometimes(monitor, simplex);
    if (!complex.simplex(simplex, row.data()))
      continue;
    const auto [lowest, highest] =
        std::minmax_element(row.begin(), row.end(), [&](auto a, auto b) { return slabOf[a] < slabOf[b]; });
    entering[slabOf[*lowest]].push_back({simplex, slabOf[*highest]});
  }

  std::vector<Span> inside;
  Buffer<std::int32_t> numbers(slabOf.size(), -1);
  for (int slab = 0; slab < exchange_.binCount(); ++slab) {
    monitor.check();
    std::erase_if(inside, [&](const Span& span) { return span.lastSlab < slab; });
    inside.insert(inside.end(), entering[slab].begin(), entering[slab].end());
    std::vector<Index> sent = std::move(points[slab]);
    Message message;
    message.positions.reserve(sent.size());
    message.rows.reserve(inside.size() * row.size());
    for (const Index point : sent) {
      numbers[point] = std::int32_t(message.positions.size());
      message.positions.push_back(part.positionOf(point));
    }
    for (const Span& span : inside) {
      complex.simplex(span.simplex, row.data());
      for (const Index point : row) {
        if (numbers[point] < 0) {
          numbers[point] = std::int32_t(sent.size());
          sent.push_back(point);
        }
        message.rows.push_back(numbers[point]);
      }
    }
    message.ids.reserve(sent.size());
    for (const Index point : sent) {
      message.ids.push_back(part.idOf(point));
      numbers[point] = -1;
    }
    putRaw(message.values, select(values, sent).values.data(), sent.size() * sizeOf(type_));
    if (!sent.empty())
      exchange_.send(slab, pack(complex.width(), message.ids, message.values, message.positions, message.rows));
  }
}

std::size_t MeshSlabs::largestBytes() const {
  std::size_t largest = 0;
  for (int slab = 0; slab < exchange_.binCount(); ++slab)
    largest = std::max(largest, exchange_.sizeOf(slab));
  return largest;
}

void MeshSlabs::forEachMessage(int slab, const std::function<void(const Message&)>& read) const {
  exchange_.forEachMessage(slab, [&](Unpacker& in) {
    Message message;
    in.into(message.width, message.ids, message.values, message.positions, message.rows);
    read(message);
  });
}

MeshSlabs::Mesh MeshSlabs::load(int slab, int width, const Monitor& monitor) const {
  Mesh mesh;
  mesh.width = width;
  std::size_t simplexCount = 0;
  forEachMessage(slab, [&](const Message& message) {
    mesh.ids.insert(mesh.ids.end(), message.ids.begin(), message.ids.end());
    simplexCount += message.rows.size() / message.width;
  });
  std::stable_sort(mesh.ids.begin(), mesh.ids.end());
  mesh.ids.erase(std::unique(mesh.ids.begin(), mesh.ids.end()), mesh.ids.end());
  if (mesh.ids.size() > std::size_t(std::numeric_limits<std::int32_t>::max()))
    throw Error("A slab of the mesh has more than 2 billion points. Use more ranks, or a lower MemoryLimit.");

  const std::size_t size = sizeOf(type_);
  mesh.values.resize(size * mesh.ids.size());
  mesh.field = Field(mesh.values.data(), type_, Id(mesh.ids.size()));
  mesh.rows.reserve(simplexCount * width);
  forEachMessage(slab, [&](const Message& message) {
    std::vector<std::int32_t> numbers(message.ids.size());
    forEachIndex(numbers.size(), monitor, [&](std::size_t i) {
      numbers[i] = std::int32_t(mesh.pointOf(message.ids[i]));
      std::copy_n(&message.values[size * i], size, &mesh.values[size * numbers[i]]);
    });
    for (std::size_t start = 0; start < message.rows.size(); start += message.width)
      for (int corner = 0; corner < width; ++corner)
        mesh.rows.push_back(numbers[message.rows[start + std::min(corner, message.width - 1)]]);
  });
  return mesh;
}

} // namespace lst::internal
