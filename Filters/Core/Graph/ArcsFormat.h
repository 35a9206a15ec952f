// Internal. The arrays in which an Arcs data set keeps its graph. Saved files rely on all of this, for ever.
#pragma once

#include "lst/Field.h"
#include "lst/Simplify.h"

#include <map>
#include <string>

namespace lst::internal::format {

constexpr int currentVersion = 1;

// Cell arrays.
constexpr const char* arcId = "ArcId";
constexpr const char* lowerNodeId = "LowerNodeId";
constexpr const char* upperNodeId = "UpperNodeId";
constexpr const char* seedVertexId = "SeedVertexId";
constexpr const char* pointCount = "PointCount";
constexpr const char* branchId = "BranchId";
constexpr const char* persistence = "Persistence";
constexpr const char* volume = "Volume";
constexpr const char* hypervolume = "Hypervolume";
constexpr std::array<const char*, 3> betti = {"Betti0", "Betti1", "Betti2"};
constexpr const char* euler = "EulerCharacteristic";

// Field arrays.
constexpr const char* version = "ArcsFormatVersion";
constexpr const char* graphKind = "GraphKind";
constexpr const char* interpolation = "Interpolation";
constexpr const char* saddleEdges = "SaddleEdges";
constexpr const char* nodeVertexId = "NodeVertexId";
constexpr const char* nodeValue = "NodeValue";
constexpr const char* nodeCriticalType = "NodeCriticalType";
constexpr const char* chainStart = "ChainStart";
constexpr const char* chainArcId = "ChainArcId";
constexpr const char* chainVertexId = "ChainVertexId";
constexpr const char* chainValue = "ChainValue";
constexpr const char* chainSeedVertexId = "ChainSeedVertexId";
constexpr const char* arcIsTied = "ArcIsTied";
constexpr const char* fieldName = "FieldName";
constexpr const char* sourceArray = "SourceArray";
constexpr const char* sourceOptions = "SourceOptions";
constexpr const char* sourceMissingValues = "SourceMissingValues";
constexpr const char* sourceFingerprint = "SourceFingerprint";
constexpr const char* graphChecksum = "GraphChecksum";

/// Numeric arrays by name. An array without values may be absent.
using Arrays = std::map<std::string, Field, std::less<>>;

/// One array, of a checked length, whose values are checked as they are read.
class Column {
public:
  Column(const Arrays& arrays, const char* name, std::optional<Id> size = {});

  Id size() const { return values_.size(); }
  double number(Id index) const;
  Id whole(Id index, Id least, Id most) const;
  /// For values that do no harm whatever they are.
  std::vector<double> unchecked() const;
  [[noreturn]] void fail() const;

private:
  const char* name_;
  Field values_;
};

/// Trusts nothing. Throws an Error unless the result keeps all that Graph and SimplifiedGraph promise, without heirs
/// and without the saddles' places.
SimplifiedGraph decode(const Arrays& arrays, const Monitor& monitor);

/// Covers all that decides which contour an id gives, and its labels. Only the lineage is taken from `simplified`.
std::uint64_t checksum(const Graph& graph, const SimplifiedGraph& simplified, std::uint64_t fingerprint,
                       const Monitor& monitor);

[[noreturn]] void throwDamaged(const std::string& cause);

} // namespace lst::internal::format
