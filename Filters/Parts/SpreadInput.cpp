#include "Parts/SpreadInput.h"

#include <vtkDataSet.h>

#include <algorithm>

namespace lst::plugin {

bool SpreadInput::update(std::unique_ptr<SpreadInput>& kept, const Job& job, vtkDataObject* data,
                         const FieldChoice& choice) {
  if (!job.ranks.any(!job.ranks.isFirst() && readBlocks(data, true).pointCount > 0))
    return std::exchange(kept, nullptr) != nullptr;
  if (!job.ranks.any(!kept || kept->stamp_ != stampOf(data) || kept->choice_ != choice))
    return false;
  kept.reset();
  kept = spreadGrid(job, data, choice);
  if (!kept)
    kept = spreadMesh(job, data, choice);
  kept->stamp_ = stampOf(data);
  kept->choice_ = choice;
  return true;
}

vtkDataSet* SpreadInput::gather(const Job& job, const std::string& obstacle) {
  if (!gathered_) {
    job.warn("The whole input is gathered on rank 0, because the ranks cannot share the work for " + obstacle +
             ". The answer is the same, but that rank needs the memory for all of it.");
    gathered_ = gatherPieces(job);
  }
  return gathered_->data;
}

vtkSmartPointer<vtkIntArray> SpreadInput::scatter(Ranks& ranks, std::span<const ArcId> labels) const {
  std::vector<Bytes> letters(ranks.size());
  for (std::size_t rank = 0; rank < gathered_->ids.size(); ++rank) {
    const std::vector<Id>& ids = gathered_->ids[rank];
    std::vector<ArcId> own(ids.size());
    std::transform(ids.begin(), ids.end(), own.begin(), [&](Id id) { return id < 0 ? -1 : labels[id]; });
    letters[rank] = pack(own);
  }
  const auto own = Unpacker(ranks.exchange(std::move(letters))[0]).joined<ArcId>();
  auto array = newLabels(Id(own.size()));
  std::copy(own.begin(), own.end(), array->GetPointer(0));
  return array;
}

} // namespace lst::plugin
