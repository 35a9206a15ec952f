#include "Extraction/WeldedPoints.h"

#include "ArcsData/Columns.h"

#include <vtkPointData.h>
#include <vtkPointSet.h>

namespace lst::plugin {

std::vector<std::uint32_t> WeldedPoints::number(const LocalPiece& piece, std::size_t item,
                                                std::span<const EdgePoint> points) {
  if (count_ + Id(points.size()) > std::numeric_limits<std::int32_t>::max())
    throw Error("The output has more than 2 billion points. Ask for fewer contours or regions.");
  std::vector<std::uint32_t> numbers;
  numbers.reserve(points.size());
  for (const auto& [a, b, t] : points) {
    auto own = std::uint32_t(count_);
    if (piece.mayBeShared(a) && piece.mayBeShared(b))
      own = onBorders_.try_emplace({item, piece.idOf(a), piece.idOf(b), t}, own).first->second;
    count_ += Id(own == count_);
    undescribed_.push_back(numbers.emplace_back(own));
  }
  return numbers;
}

void WeldedPoints::describe(vtkPointSet& points) {
  xyz_.resize(3 * count_);
  const auto* places = static_cast<const double*>(points.GetPoints()->GetVoidPointer(0));
  for (std::size_t i = 0; i < undescribed_.size(); ++i)
    std::copy_n(places + 3 * i, 3, &xyz_[3 * undescribed_[i]]);
  Bytes bytes;
  putAttributes(bytes, *points.GetPointData());
  Unpacker in(bytes);
  arrays_.add(in, std::exchange(undescribed_, {}));
}

void WeldedPoints::write(vtkPointSet* output) const {
  std::ranges::copy(xyz_, addPoints(output, count_));
  arrays_.write(count_, *output->GetPointData());
}

} // namespace lst::plugin
