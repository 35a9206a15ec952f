#include "Extraction/FeatureOutput.h"

#include "ArcsData/Columns.h"
#include "Input/Values.h"
#include "lst/frontend/RankMeasures.h"

#include <vtkDataSetAttributes.h>
#include <vtkIntArray.h>
#include <vtkTable.h>

namespace lst::plugin {
namespace {

/// Of a point array and a cell array with one name, that of the field's kind is meant.
MeasuredArray findMeasuredArray(const Blocks& blocks, bool fieldIsOnCells, const std::string& name) {
  for (const bool onCells : {fieldIsOnCells, !fieldIsOnCells}) {
    const auto hasIt = [&](const Block& block) { return attributesOf(block, onCells)->HasArray(name.c_str()) != 0; };
    if (std::ranges::any_of(blocks.list, hasIt)) {
      FieldChoice choice;
      choice.array = name;
      choice.onCells = onCells;
      try {
        return {name, onCells, readArray(blocks, choice)};
      } catch (const Error&) {
        throw Error("The array '" + name + "' does not have numbers for the whole input. Leave it out of Arrays.");
      }
    }
  }
  throw Error("The input has no point or cell array '" + name + "'. Leave it out of Arrays.");
}

void addFeatureColumn(const FeatureColumn& column, vtkDataSetAttributes* rows) {
  VtkTable table(rows);
  column.copyTo(table);
  vtkAbstractArray* array = rows->GetAbstractArray(column.name.c_str());
  array->SetNumberOfComponents(std::max(int(column.components.size()), 1));
  for (std::size_t i = 0; i < column.components.size(); ++i)
    array->SetComponentName(vtkIdType(i), column.components[i].c_str());
}

} // namespace

void writeFeatures(const GraphOnData& graph, const std::vector<std::string>& arrays, bool includeChildren,
                   vtkTable* table, vtkDataObject* labelled, const Monitor& monitor) {
  const Input& input = graph.input();
  MeasureRequest request = {.arrays = {}, .includeChildren = includeChildren, .forSpreadsheets = true};
  for (const std::string& name : arrays)
    request.arrays.push_back(findMeasuredArray(input.blocks(), input.prepared().choice().onCells, name));
  const auto labels = input.newSegmentation();
  labels->SetName(format::branchId);
  for (const FeatureColumn& column :
       tabulateFeatures(input.prepared(), graph.simplified(), request, valuesOf(*labels), monitor))
    addFeatureColumn(column, table->GetRowData());
  input.attachSegmentation(labels, labelled);
}

void writeFeaturesOnRanks(const RunContext& context, DistributedInput& input, vtkDataObject* given,
                          const SimplifiedGraph& simplified, const std::vector<std::string>& arrays,
                          bool includeChildren, vtkTable* table, vtkDataObject* labelled) {
  MeasureRequest request = {.arrays = {}, .includeChildren = includeChildren, .forSpreadsheets = true};
  const Blocks* blocks = input.blocks();
  const bool fieldIsOnCells = input.data().source(context).choice.onCells;
  for (const std::string& name : arrays) {
    MeasuredArray own = blocks ? findMeasuredArray(*blocks, fieldIsOnCells, name) : MeasuredArray{name, false, {}};
    const bool onCells = context.ranks.any(own.onCells);
    if (std::exchange(own.onCells, onCells) != onCells && blocks)
      throw Error("The array '" + name + "' is on the cells of some pieces only. Leave it out of Arrays.");
    request.arrays.push_back(std::move(own));
  }
  const auto labels = newLabels(input.pointCount());
  labels->SetName(format::branchId);
  for (const FeatureColumn& column :
       tabulateFeaturesOnRanks(context, input.data(), simplified, request, valuesOf(*labels)))
    if (context.ranks.isFirst())
      addFeatureColumn(column, table->GetRowData());
  copyWithPointArray(given, labels, labelled);
}

} // namespace lst::plugin
