// Internal. A mesh in pieces, one on each rank or one after the other, and the ids of their points in the whole.
#pragma once

#include "Input/Points.h"
#include "lst/frontend/MeshPieces.h"

#include <optional>

class vtkImageData;
class vtkPointData;

namespace lst::plugin {

/// Where an image's points are, whatever its extent.
struct ImageFrame {
  static ImageFrame of(vtkImageData& image);
  /// Without arrays.
  vtkSmartPointer<vtkImageData> image(std::array<int, 6> extent) const;

  std::array<double, 3> origin;
  std::array<double, 3> spacing;
  std::array<double, 9> direction;

  bool operator==(const ImageFrame&) const = default;
};

/// What a first look at all pieces tells.
class Survey {
public:
  /// Of one piece.
  struct Facts {
    Id pointCount = 0;
    Id cellCount = 0;
    /// What its points and simplices take when they are sent to slabs, roughly.
    std::size_t messageBytes = 0;
    std::size_t dataBytes = 0;
    /// A hash of its values, its ids and a few of its positions.
    std::uint64_t signature = 0;
    /// A bit for each ValueType.
    unsigned types = 0;
    bool hasGlobalIds = true;
    Id highestGlobalId = -1;
    DataBounds bounds;

    bool operator==(const Facts&) const = default;
  };

  /// Only a stream needs each piece's messageBytes and signature.
  explicit Survey(FieldChoice choice, bool isStreamed = false) : choice_(std::move(choice)), isStreamed_(isStreamed) {}

  /// Each of this process's pieces, in their order.
  void add(int piece, vtkDataObject* data, const Monitor& monitor);
  /// All ranks call it. What follows is then about the pieces of all.
  void finish(Ranks& ranks);

  const std::vector<Facts>& pieces() const { return pieces_; }
  const Facts& total() const { return total_; }
  /// With the active scalars named.
  const FieldChoice& choice() const { return choice_; }
  MeshFacts facts() const;

private:
  friend struct Piece;

  /// A data set with points. The partitions of a block count as one block, since each rank has its own number of them.
  struct Leaf {
    int block;
    int piece;
    Id pointCount;
    Id cellCount;
    Id firstId;
    Id firstCell;
    std::optional<ImageFrame> frame;
  };

  FieldChoice choice_;
  bool isStreamed_;
  Bytes found_;
  std::vector<Facts> pieces_;
  Facts total_;
  /// By piece.
  std::vector<Leaf> leaves_;
  std::optional<ImageFrame> firstImage_;
};

/// One piece as it was given.
struct Piece : RawPiece {
  Piece(vtkDataObject* given, int number, const Survey& survey, const Monitor& monitor);

  /// Adds the point arrays, for places in the piece as it was prepared.
  void interpolate(const LocalPiece& prepared, std::span<const EdgePoint> points, vtkPointData* output,
                   const Monitor& monitor) const;

  Blocks blocks;
  /// For each of `blocks`, a number that orders it among those of all pieces.
  std::vector<Id> order;
};

} // namespace lst::plugin
