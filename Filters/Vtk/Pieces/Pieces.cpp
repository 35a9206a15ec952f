#include "Pieces/Pieces.h"

#include "Input/Input.h"
#include "Input/PointArrays.h"
#include "lst/frontend/DefaultField.h"
#include "lst/frontend/Fingerprint.h"

#include <vtkDataArray.h>
#include <vtkImageData.h>
#include <vtkMatrix3x3.h>
#include <vtkPointData.h>

#include <algorithm>

namespace lst::plugin {
namespace {

/// Empty unless every point has one.
Buffer<Id> globalIdsOf(const Blocks& blocks) {
  Buffer<Id> ids;
  for (const Block& block : blocks.list) {
    vtkDataArray* array = block.data->GetPointData()->GetGlobalIds();
    if (!array || array->GetNumberOfValues() != block.pointCount)
      return {};
    ids.resize(ids.size() + block.pointCount);
    const bool areValid = numbersOf(array).values.visit([&](const auto* given) {
      const auto isValid = [](auto id) { return double(id) >= 0 && double(id) < 0x1p53; };
      if (!std::all_of(given, given + block.pointCount, isValid))
        return false;
      std::transform(given, given + block.pointCount, ids.end() - block.pointCount, [](auto id) { return Id(id); });
      return true;
    });
    if (!areValid)
      return {};
  }
  return ids;
}

std::size_t messageBytesOf(const Block& block) {
  const Id corners = std::clamp(block.data->GetMaxCellSize(), 1, 27);
  return 40 * block.pointCount + block.cellCount * (corners <= 3 ? 12 : corners == 4 ? 24 : 12 * corners);
}

} // namespace

ImageFrame ImageFrame::of(vtkImageData& image) {
  ImageFrame frame = {};
  image.GetOrigin(frame.origin.data());
  image.GetSpacing(frame.spacing.data());
  std::copy_n(image.GetDirectionMatrix()->GetData(), 9, frame.direction.data());
  return frame;
}

vtkSmartPointer<vtkImageData> ImageFrame::image(std::array<int, 6> extent) const {
  auto image = vtkSmartPointer<vtkImageData>::New();
  image->SetExtent(extent.data());
  image->SetOrigin(origin.data());
  image->SetSpacing(spacing.data());
  image->SetDirectionMatrix(direction.data());
  return image;
}

void Survey::add(int piece, vtkDataObject* data, const Monitor& monitor) {
  const Blocks blocks = readBlocks(data, true);
  // It checks what GetPoint trusts.
  const Points points = readPoints(blocks, monitor);
  const FieldChoice choice = resolveChoice(blocks, choice_);
  std::vector<Leaf> leaves;
  Facts facts;
  for (const Block& block : blocks.list) {
    auto* image = vtkImageData::SafeDownCast(block.data);
    leaves.push_back({block.number, piece, block.pointCount, block.cellCount, 0, 0,
                      image ? std::optional(ImageFrame::of(*image)) : std::nullopt});
    facts.messageBytes += isStreamed_ ? messageBytesOf(block) : 0;
    facts.dataBytes += std::size_t(block.data->GetActualMemorySize()) << 10;
    // A few positions tell one piece from another.
    std::array<double, 7> sample = {double(block.pointCount)};
    block.data->GetPoint(0, &sample[1]);
    block.data->GetPoint(block.pointCount - 1, &sample[4]);
    facts.signature += hashValues(Field(sample.data(), 7), block.firstPoint, monitor);
  }
  if (blocks.pointCount > 0) {
    Buffer<std::uint8_t> hidden;
    const Numbers values = chosenValues(readArray(blocks, choice), choice, hidden, monitor);
    const Buffer<Id> ids = globalIdsOf(blocks);
    facts.pointCount = blocks.pointCount;
    facts.cellCount = blocks.cellCount;
    const bool isOnPoints = !choice.onCells && choice.coordinate < 0;
    facts.bounds = DataBounds::of(blocks.pointCount, points.positions, isOnPoints ? &values.values : nullptr, monitor);
    if (isStreamed_)
      facts.signature +=
          hashValues(values.values, 0, monitor) + hashValues(Field(ids.data(), Id(ids.size())), 0, monitor);
    facts.types = 1U << unsigned(values.values.type());
    facts.hasGlobalIds = !ids.empty();
    facts.highestGlobalId = ids.empty() ? -1 : *std::max_element(ids.begin(), ids.end());
  }
  put(found_, facts, leaves);
  putChoice(found_, choice);
  pieces_.push_back(facts);
}

void Survey::finish(Ranks& ranks) {
  const Bytes all = ranks.share(std::exchange(found_, {}));
  pieces_.clear();
  const bool hasCoordinate = choice_.coordinate >= 0;
  for (Unpacker in(all); !in.done();) {
    std::vector<Leaf> leaves;
    Facts& facts = pieces_.emplace_back();
    in.into(facts, leaves);
    const FieldChoice choice = takeChoice(in);
    if (leaves_.empty() && !leaves.empty())
      choice_ = choice;
    leaves_.insert(leaves_.end(), leaves.begin(), leaves.end());
    total_.pointCount += facts.pointCount;
    total_.cellCount += facts.cellCount;
    total_.messageBytes += facts.messageBytes;
    total_.dataBytes += facts.dataBytes;
    total_.bounds.add(facts.bounds);
    total_.types |= facts.types;
    total_.hasGlobalIds &= facts.hasGlobalIds;
    total_.highestGlobalId = std::max(total_.highestGlobalId, facts.highestGlobalId);
  }
  requireCells(total_.pointCount, total_.cellCount);
  // One piece may be flat where the whole is not.
  if (!hasCoordinate && choice_.coordinate >= 0)
    choice_.coordinate = defaultCoordinate(total_.bounds);

  std::vector<Leaf*> inOrder;
  for (Leaf& leaf : leaves_)
    inOrder.push_back(&leaf);
  std::stable_sort(inOrder.begin(), inOrder.end(), [](const Leaf* a, const Leaf* b) { return a->block < b->block; });
  Id next = 0;
  Id nextCell = 0;
  for (Leaf* leaf : inOrder) {
    leaf->firstId = std::exchange(next, next + leaf->pointCount);
    leaf->firstCell = std::exchange(nextCell, nextCell + leaf->cellCount);
    firstImage_ = firstImage_ ? firstImage_ : leaf->frame;
  }
}

MeshFacts Survey::facts() const {
  const Id idCount = total_.hasGlobalIds ? total_.highestGlobalId + 1 : total_.pointCount;
  const bool hasBlocks =
      std::any_of(leaves_.begin(), leaves_.end(), [&](const Leaf& leaf) { return leaf.block != leaves_[0].block; });
  return {choice_, total_.types,        int(pieces_.size()), total_.pointCount,
          idCount, total_.hasGlobalIds, hasBlocks,           total_.bounds};
}

Piece::Piece(vtkDataObject* given, int number, const Survey& survey, const Monitor& monitor)
    : blocks(readBlocks(given, true)) {
  if (survey.total().hasGlobalIds)
    ids = globalIdsOf(blocks);
  ids.resize(blocks.pointCount);
  Id pointCount = 0;
  Id cellCount = 0;
  for (const Survey::Leaf& leaf : survey.leaves_) {
    if (leaf.piece != number)
      continue;
    order.push_back(leaf.firstId);
    firstCells.push_back({std::exchange(cellCount, cellCount + leaf.cellCount), leaf.firstCell});
    const auto own = std::span(ids).subspan(std::exchange(pointCount, pointCount + leaf.pointCount), leaf.pointCount);
    if (!survey.total().hasGlobalIds)
      std::iota(own.begin(), own.end(), leaf.firstId);
  }

  // The images of all pieces count their positions from the same one.
  Blocks aligned = blocks;
  if (survey.firstImage_)
    aligned.list.insert(aligned.list.begin(), Block{survey.firstImage_->image({}), ""});
  data = readRawData(blocks, readPoints(aligned, monitor), survey.choice(), monitor);
}

void Piece::interpolate(const LocalPiece& prepared, std::span<const EdgePoint> points, vtkPointData* output,
                        const Monitor& monitor) const {
  std::vector<EdgePoint> given(points.begin(), points.end());
  for (EdgePoint& point : given)
    point = {prepared.givenPointOf(point.a), prepared.givenPointOf(point.b), point.t};
  PointArrays(blocks).interpolate(given, output, monitor);
}

} // namespace lst::plugin
