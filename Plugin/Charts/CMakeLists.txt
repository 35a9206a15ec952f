vtk_module_add_module(LevelSetTopology::Charts
  HEADERS vtkLSTBettiCurvesRepresentation.h
  SOURCES vtkLSTBettiCurvesRepresentation.cpp)
