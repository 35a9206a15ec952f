#include "Core/Cells/TabulateCells.h"

#include "Core/Cells/CellSplitter.h"
#include "Core/Support/IdMap.h"

#include <limits>
#include <mutex>
#include <numeric>
#include <unordered_map>

namespace lst::internal {
namespace {

constexpr std::size_t cellsInChunk = 1 << 13;

/// A CellSplit in short: its cornerCount, its mask of distinct corners, and the rows of its simplices.
using SplitCode = std::string;

CellSplit decode(const SplitCode& code) {
  CellSplit split{std::uint8_t(code[0]), std::uint8_t(code[1]), std::uint8_t(code.size() / 4)};
  for (std::uint8_t simplex = 0; simplex < split.simplexCount; ++simplex) {
    auto& row = split.simplices[simplex];
    std::copy_n(&code[2 + 4 * simplex], 4, row.begin());
    const std::span corners(row.begin(), std::find(row.begin(), row.end(), row.back()) + 1);
    for (const std::uint8_t corner : corners) {
      CellSplit::Around& around = split.around[corner];
      for (const std::uint8_t other : corners) {
        if (other == corner)
          continue;
        const std::uint8_t* known = around.neighbours.data();
        const auto i = std::find(known, known + around.neighbourCount, other) - known;
        around.neighbourCount += std::uint8_t(i == around.neighbourCount);
        around.neighbours[i] = other;
        around.shared[i] |= 1 << around.simplexCount;
      }
      around.simplices[around.simplexCount++] = simplex;
    }
  }
  return split;
}

/// Numbers the splits as the threads meet them. No result depends on those numbers. Number 0 has no corners.
class SplitNumbers {
public:
  /// noIndex if there are too many.
  Index numberOf(const SplitCode& code) {
    const std::lock_guard lock(mutex_);
    const auto [entry, isNew] = numbers_.try_emplace(code, Index(splits.size()));
    if (isNew)
      splits.push_back(decode(code));
    return entry->second <= std::numeric_limits<std::uint16_t>::max() ? entry->second : noIndex;
  }

  std::vector<CellSplit> splits = {CellSplit()};

private:
  std::mutex mutex_;
  std::unordered_map<SplitCode, Index> numbers_;
};

template <std::size_t Count>
bool areDistinct(const Index* points) {
  int repeats = 0;
#pragma GCC unroll 8
  for (std::size_t i = 1; i < Count; ++i)
#pragma GCC unroll 8
    for (std::size_t j = 0; j < i; ++j)
      repeats |= int(points[i] == points[j]);
  return repeats == 0;
}

/// The split of a solid with distinct points follows from its type, its lowest corner, and that of each face.
class SolidKeys {
public:
  /// 0 for any other cell.
  std::uint64_t of(CellType type, std::span<const Index> points) {
    if (type != type_)
      load(type);
    if (points.size() != cornerCount_)
      return 0;
    if (type == CellType::Tetrahedron)
      return areDistinct<4>(points.data()) ? std::uint64_t(type) : 0;
    std::array<Index, CellSplit::mostCorners> ids = {};
    std::array<std::uint64_t, CellSplit::mostCorners> ranks = {};
    for (Index corner = 0; corner < ids.size(); ++corner) {
      ids[corner] = corner < points.size() ? points[corner] : ~corner;
      ranks[corner] = 8 * std::uint64_t(ids[corner]) + corner;
    }
    if (!areDistinct<CellSplit::mostCorners>(ids.data()))
      return 0;
    auto key = std::uint64_t(type);
    std::uint64_t apex = ranks[0];
    for (const auto& [a, b, c, d] : faces_) {
      const std::uint64_t lowest = std::min(std::min(ranks[a], ranks[b]), std::min(ranks[c], ranks[d]));
      apex = std::min(apex, lowest);
      key = 8 * key + lowest % 8;
    }
    return 8 * key + apex % 8;
  }

private:
  void load(CellType type) {
    using enum CellType;
    type_ = type;
    cornerCount_ = type == Tetrahedron ? 4 : noIndex;
    if (type != Hexahedron && type != Voxel && type != Wedge && type != Pyramid)
      return;
    const CellPattern& pattern = *fixedPattern(type);
    const Piece& solid = pattern.pieces[0];
    cornerCount_ = pattern.nodeCount;
    for (std::size_t i = 0; i < faces_.size(); ++i) {
      const std::vector<Index>& face = solid[std::min(i, solid.size() - 1)];
      faces_[i] = {face[0], face[1], face[2], face.back()};
    }
  }

  CellType type_ = CellType::Empty;
  std::size_t cornerCount_ = noIndex;
  std::array<std::array<Index, 4>, 6> faces_ = {};
};

/// Splits cells, or remembers how their like were split. For one thread.
class SplitFinder {
public:
  SplitFinder(const CellMesh& mesh, SplitNumbers& numbers, const Monitor& monitor)
      : mesh_(mesh), numbers_(numbers), monitor_(monitor) {}

  /// noIndex for a cell that does not fit in a table.
  Index find(const CellReader& reader, Id cell) {
    const CellType type = reader.read(cell, points_);
    if (type == CellType::Empty)
      return 0;
    if (type == lastType_ && isShiftOfLast())
      return lastSplit_;
    const std::uint64_t key = solidKeys_.of(type, points_);
    if (key == 0)
      return split(reader.block(), cell);
    const Index known = keys_.numberOf(key);
    if (known == splitOfKey_.size())
      splitOfKey_.push_back(split(reader.block(), cell));
    lastType_ = type;
    lastPoints_.swap(points_);
    return lastSplit_ = splitOfKey_[known];
  }

private:
  /// Adding the same number to all ids keeps their order. That is the rule in a mesh of structured blocks.
  bool isShiftOfLast() const {
    return std::ranges::equal(points_, lastPoints_,
                              [&](Index point, Index last) { return point - last == points_[0] - lastPoints_[0]; });
  }

  Index split(const CellBlock& block, Id cell) {
    if (points_.size() > CellSplit::mostCorners)
      return noIndex;
    if (std::exchange(block_, &block) != &block)
      splitter_.emplace(mesh_, block, false, monitor_);
    splitter_->simplices.clear();
    splitter_->split(cell);
    if (splitter_->simplices.size() > CellSplit::mostSimplices)
      return noIndex;

    const auto cornerOf = [&](Index point) { return std::ranges::find(points_, point) - points_.begin(); };
    unsigned distinct = 0;
    for (const Index point : points_)
      distinct |= 1U << cornerOf(point);
    code_.resize(2 + 4 * splitter_->simplices.size());
    char* next = code_.data();
    *next++ = char(points_.size());
    *next++ = char(distinct);
    for (const Tetrahedron& simplex : splitter_->simplices)
      for (const Index point : simplex)
        *next++ = char(cornerOf(point));
    const auto [entry, isNew] = splitOfCode_.try_emplace(code_);
    return isNew ? entry->second = numbers_.numberOf(code_) : entry->second;
  }

  const CellMesh& mesh_;
  SplitNumbers& numbers_;
  const Monitor& monitor_;
  std::vector<Index> points_;
  /// The last solid whose key was worked out.
  CellType lastType_ = CellType::Empty;
  std::vector<Index> lastPoints_;
  Index lastSplit_ = 0;
  SolidKeys solidKeys_;
  IdMap<std::uint64_t> keys_;
  std::vector<Index> splitOfKey_;
  const CellBlock* block_ = nullptr;
  std::optional<CellSplitter> splitter_;
  SplitCode code_;
  std::unordered_map<SplitCode, Index> splitOfCode_;
};

/// Where cells have hardly more points than simplices do, stored rows take no more room, and are faster to read.
bool isWorthTabulating(const CellMesh& mesh) {
  Id cells = 0;
  Id extraPoints = 0;
  for (const CellBlock& block : mesh.blocks) {
    if (!block.faces.empty())
      return false;
    const Id width = std::bit_width(dimensionsOf(block));
    const Id points = block.gridSize ? (block.cellCount << width) / 2
                                     : std::visit([](auto ids) { return Id(ids.size()); }, block.points);
    cells += block.cellCount;
    extraPoints += points - width * block.cellCount;
  }
  // Larger meshes may be past the limits of splitCells.
  return 8 * extraPoints > cells && cells * CellSplit::mostSimplices * 3 <= Domain::maxSize;
}

bool findSplits(const CellMesh& mesh, CellTable& table, const Monitor& monitor) {
  SplitNumbers numbers;
  std::atomic<bool> allFit = true;
  forEachChunk(table.cellCount(), 4 * cellsInChunk, monitor, [&](std::size_t begin, std::size_t end) {
    std::fill_n(&table.splitOfCell[begin], end - begin, 0);
    SplitFinder finder(mesh, numbers, monitor);
    try {
      forEachShownCell(mesh, Id(begin), Id(end), [&](const CellReader& reader, Id cell) {
        const Index split = allFit.load(std::memory_order_relaxed) ? finder.find(reader, cell) : 0;
        if (split == noIndex)
          allFit = false;
        table.splitOfCell[reader.block().firstCell + cell] = std::uint16_t(split);
      });
    } catch (const Error&) {
      allFit = false;
    }
  });
  table.splits = std::move(numbers.splits);
  for (const CellSplit& split : table.splits)
    for (const auto& row : std::span(split.simplices).first(split.simplexCount))
      table.width = std::max(table.width, int(std::find(row.begin(), row.end(), row.back()) - row.begin()) + 1);
  return allFit;
}

/// For each cell the sum of `count` over those before it, and then the total.
template <class Sum>
Buffer<Sum> sumOverCells(const CellTable& table, std::uint8_t CellSplit::*count, const Monitor& monitor) {
  Buffer<Sum> sums(table.cellCount() + 1);
  std::vector<Sum> starts(chunkCount(table.cellCount(), cellsInChunk) + 1);
  forEachChunk(table.cellCount(), cellsInChunk, monitor, [&](std::size_t begin, std::size_t end) {
    Sum sum = 0;
    for (std::size_t cell = begin; cell < end; ++cell)
      sum += table.splitOf(cell).*count;
    starts[begin / cellsInChunk + 1] = sum;
  });
  std::partial_sum(starts.begin(), starts.end(), starts.begin());
  forEachChunk(table.cellCount(), cellsInChunk, monitor, [&](std::size_t begin, std::size_t end) {
    Sum sum = starts[begin / cellsInChunk];
    for (std::size_t cell = begin; cell < end; ++cell)
      sums[cell] = std::exchange(sum, sum + table.splitOf(cell).*count);
  });
  sums.back() = starts.back();
  return sums;
}

void listPoints(const CellMesh& mesh, CellTable& table, const Monitor& monitor) {
  const CellBlock& first = mesh.blocks[0];
  // The offsets of hidden cells have not been checked, and are never read.
  if (mesh.blocks.size() == 1 && !first.gridSize && first.firstPoint == 0 && mesh.representatives.empty()) {
    table.offsets = first.offsets;
    table.points = first.points;
    return;
  }
  table.ownOffsets = sumOverCells<std::int32_t>(table, &CellSplit::cornerCount, monitor);
  table.ownPoints.resize(table.ownOffsets.back());
  forEachChunk(table.cellCount(), cellsInChunk, monitor, [&](std::size_t begin, std::size_t end) {
    std::vector<Index> points;
    forEachShownCell(mesh, Id(begin), Id(end), [&](const CellReader& reader, Id cell) {
      if (reader.read(cell, points) != CellType::Empty)
        std::ranges::copy(points, table.ownPoints.data() + table.ownOffsets[reader.block().firstCell + cell]);
    });
  });
  table.offsets = std::span<const std::int32_t>(table.ownOffsets);
  table.points = std::span<const std::int32_t>(table.ownPoints);
}

} // namespace

std::optional<CellTable> tabulateCells(const CellMesh& mesh, Id pointCount, const Monitor& monitor) {
  if (pointCount > std::numeric_limits<std::int32_t>::max() || !isWorthTabulating(mesh))
    return std::nullopt;
  CellTable table;
  table.splitOfCell.resize(mesh.cellCount());
  if (!findSplits(mesh, table, monitor))
    return std::nullopt;
  table.firstSimplices = sumOverCells<Index>(table, &CellSplit::simplexCount, monitor);
  listPoints(mesh, table, monitor);
  table.visit([&](const auto* offsets, const auto* points) {
    const std::size_t idCount = table.idCount();
    const auto forEachPlace = [&](std::size_t begin, std::size_t end, auto visit) {
      for (std::size_t cell = begin; cell < end; ++cell) {
        const unsigned distinct = table.splitOf(cell).distinct;
        const auto* corners = points + (distinct != 0 ? offsets[cell] : 0);
        prefetch(corners + std::min<std::ptrdiff_t>(256, points + idCount - corners));
#pragma GCC unroll 8
        for (Index corner = 0; corner < CellSplit::mostCorners; ++corner)
          if ((distinct >> corner & 1) != 0)
            visit(Index(corners[corner]), Index(cell * CellSplit::mostCorners + corner));
      }
    };
    table.incidences = Incidences(Index(pointCount), table.cellCount(), CellSplit::mostCorners, monitor, forEachPlace);
  });
  return table;
}

} // namespace lst::internal
