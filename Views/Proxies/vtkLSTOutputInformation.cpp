#include "vtkLSTOutputInformation.h"

#include "Execution/ThreadLimit.h"
#include "Proxies/Inspectors.h"

#include <vtkAlgorithm.h>
#include <vtkClientServerStream.h>
#include <vtkMultiProcessStream.h>
#include <vtkObjectFactory.h>

vtkStandardNewMacro(vtkLSTOutputInformation);

void vtkLSTOutputInformation::CopyFromObject(vtkObject* object) {
  auto* filter = vtkAlgorithm::SafeDownCast(object);
  if (!filter || this->Port >= filter->GetNumberOfOutputPorts())
    return;
  try {
    lst::plugin::withinThreadLimit([&] {
      this->Rows = lst::view::inspect(lst::view::Inspector(this->Inspector), filter->GetOutputDataObject(this->Port),
                                      this->Arguments, this->Array);
    });
  } catch (const std::exception& error) {
    vtkErrorMacro(<< error.what());
  }
}

void vtkLSTOutputInformation::AddInformation(vtkPVInformation* other) {
  if (auto* rank = vtkLSTOutputInformation::SafeDownCast(other))
    this->Rows.insert(this->Rows.end(), rank->Rows.begin(), rank->Rows.end());
}

void vtkLSTOutputInformation::CopyParametersToStream(vtkMultiProcessStream& stream) {
  stream << this->Inspector << this->Port << std::string(this->Arguments.begin(), this->Arguments.end()) << this->Array;
}

void vtkLSTOutputInformation::CopyParametersFromStream(vtkMultiProcessStream& stream) {
  std::string bytes;
  stream >> this->Inspector >> this->Port >> bytes >> this->Array;
  this->Arguments.assign(bytes.begin(), bytes.end());
}

void vtkLSTOutputInformation::CopyToStream(vtkClientServerStream* stream) {
  stream->Reset();
  *stream << vtkClientServerStream::Reply
          << vtkClientServerStream::InsertArray(this->Rows.data(), int(this->Rows.size()))
          << vtkClientServerStream::End;
}

void vtkLSTOutputInformation::CopyFromStream(const vtkClientServerStream* stream) {
  vtkTypeUInt32 length = 0;
  stream->GetArgumentLength(0, 0, &length);
  this->Rows.resize(length);
  stream->GetArgument(0, 0, this->Rows.data(), length);
}
