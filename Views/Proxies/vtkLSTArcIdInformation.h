#pragma once

#include "vtkLevelSetTopologyViewsModule.h"

#include <vtkBoundingBox.h>
#include <vtkPVInformation.h>

#include <set>

class vtkDataSet;

/// What the first output of a filter holds, on all ranks, by its array ArcId.
class VTKLEVELSETTOPOLOGYVIEWS_EXPORT vtkLSTArcIdInformation : public vtkPVInformation {
public:
  static vtkLSTArcIdInformation* New();
  vtkTypeMacro(vtkLSTArcIdInformation, vtkPVInformation);

  void CopyFromObject(vtkObject* object) override;
  void AddInformation(vtkPVInformation* other) override;
  void CopyParametersToStream(vtkMultiProcessStream& stream) override;
  void CopyParametersFromStream(vtkMultiProcessStream& stream) override;
  void CopyToStream(vtkClientServerStream* stream) override;
  void CopyFromStream(const vtkClientServerStream* stream) override;

  /// Whether ArcId is a point array, as on a segmentation.
  bool OnPoints = false;
  /// The arc whose cells Bounds encloses.
  int BoundedArc = -1;

  std::set<int> ArcIds;
  vtkBoundingBox Bounds;
  bool HasPolygons = false;

private:
  void AddDataSet(vtkDataSet& data, vtkDataSet* selectedFrom);
};
