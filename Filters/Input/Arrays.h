// Internal. VTK arrays as plain memory.
#pragma once

#include "Support/Buffer.h"
#include "Support/Memory.h"

#include <vtkSmartPointer.h>

#include <span>

namespace lst::plugin {

/// An uninitialised array, such as a vtkIntArray. Throws std::bad_alloc.
template <class Array>
vtkSmartPointer<Array> newArray(const char* name, std::size_t tuples, int components = 1) {
  using Value = typename Array::ValueType;
  auto array = vtkSmartPointer<Array>::New();
  array->SetName(name);
  array->SetNumberOfComponents(components);
  // VTK's own allocation reports a failure as a second error, and never asks for huge pages.
  if (const std::size_t count = tuples * components; count > 0) {
    internal::requireMemory(count * sizeof(Value));
    auto* values = new Value[count];
    internal::adviseHugePages(values, count * sizeof(Value));
    array->SetArray(values, vtkIdType(count), 0, Array::VTK_DATA_ARRAY_DELETE);
  }
  return array;
}

template <class Array>
std::span<typename Array::ValueType> valuesOf(Array& array) {
  return {array.GetPointer(0), std::size_t(array.GetNumberOfValues())};
}

} // namespace lst::plugin
