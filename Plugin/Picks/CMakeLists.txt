vtk_module_add_module(LevelSetTopology::Picks
  HEADERS vtkLSTPicksProperty.h vtkSMLSTPickOriginsProperty.h
  SOURCES vtkLSTPicksProperty.cpp vtkSMLSTPickOriginsProperty.cpp)
