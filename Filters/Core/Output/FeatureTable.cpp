#include "lst/frontend/FeatureTable.h"

#include "Core/Output/MeasuredData.h"
#include "Core/Support/Parallel.h"

#include <limits>

namespace lst::frontend {
namespace {

/// Quotes do not help: a spreadsheet takes them off first, and ParaView's writers do not escape those within.
std::string spreadsheetName(std::string name) {
  for (char& letter : name)
    letter = letter == '"' ? '\'' : static_cast<unsigned char>(letter) < ' ' ? ' ' : letter;
  const std::size_t first = name.find_first_not_of(' ');
  return first != std::string::npos && std::string_view("=+-@").find(name[first]) != std::string_view::npos ? "'" + name
                                                                                                            : name;
}

/// The field and the user's arrays, as a quantity for each component.
class QuantityList {
public:
  struct Entry {
    std::string name;
    std::size_t first;
    int components;
  };

  QuantityList(const MeasuredData& data, const MeasureRequest& request, const Monitor& monitor)
      : data_(data), forSpreadsheets_(request.forSpreadsheets) {
    const FieldChoice& choice = data.choice;
    addEntry(choice.fieldName().empty() ? "Value" : choice.fieldName(), 1);
    quantities.push_back({data.field});
    if (choice.onCells && !data.samplesAreCells)
      quantities.back().inSimplex = byCell(data.cellValues);
    for (auto array = request.arrays.begin(); array != request.arrays.end(); ++array) {
      const int components = componentsOf(*array);
      const bool isField = choice.coordinate < 0 && array->name == choice.array && array->onCells == choice.onCells;
      const auto isSame = [&](const auto& other) {
        return other.name == array->name && other.onCells == array->onCells;
      };
      if ((isField && components == 1) || std::any_of(request.arrays.begin(), array, isSame))
        continue;
      addEntry(array->name, components);
      for (int component = 0; component < components; ++component)
        addComponent(*array, component, monitor);
    }
  }

  std::vector<Entry> entries;
  std::vector<Quantity> quantities;

private:
  int componentsOf(const MeasuredArray& array) const {
    if (data_.samplesAreCells && !array.onCells)
      throw Error("The graph's samples are cells, but '" + array.name +
                  "' is a point array. Apply Point Data to Cell Data first.");
    const int components = data_.componentsInWhole(array);
    if (components < 1)
      throw Error("The array '" + array.name + "' has no components. Leave it out of Arrays.");
    if (std::ranges::any_of(array.blocks, [&](const Tuples& block) { return block.components != components; }))
      throw Error("The array '" + array.name +
                  "' has different numbers of components in different blocks. Leave it out of Arrays.");
    return components;
  }

  void addEntry(const std::string& given, int components) {
    const std::string stem = forSpreadsheets_ ? spreadsheetName(given) : given;
    std::string name = stem;
    for (int copy = 2; std::ranges::find(entries, name, &Entry::name) != entries.end(); ++copy)
      name = stem + "_" + std::to_string(copy);
    entries.push_back({name, quantities.size(), components});
  }

  void addComponent(const MeasuredArray& array, int component, const Monitor& monitor) {
    FieldChoice choice;
    choice.component = component;
    Buffer<std::uint8_t> hidden;
    const Field values = storage_.emplace_back(chosenValues(array.blocks, choice, hidden, monitor)).values;
    if (array.onCells && !data_.samplesAreCells)
      quantities.push_back({storage_.emplace_back(data_.averageOntoPoints(values)).values, byCell(values)});
    else
      quantities.push_back({storage_.emplace_back(data_.onDomain(values)).values});
  }

  /// Averaging onto the points would move mass from cell to cell.
  std::function<double(Id)> byCell(const Field& values) const {
    return [&data = data_, values](Id simplex) { return values.value(data.cellOf(simplex)); };
  }

  const MeasuredData& data_;
  bool forSpreadsheets_;
  std::vector<Numbers> storage_;
};

class FeatureColumns {
public:
  FeatureColumns(const std::vector<Feature>& features, const Monitor& monitor)
      : features_(features), monitor_(monitor) {}

  /// valueAt(row, component) gives the numbers, in the column's type.
  template <class ValueAt>
  void add(std::string name, std::vector<std::string> components, ValueAt valueAt) {
    const std::size_t width = std::max<std::size_t>(components.size(), 1);
    Buffer<decltype(valueAt(0, 0))> values(features_.size() * width);
    forEachIndex(features_.size(), monitor_, [&](std::size_t row) {
      for (std::size_t component = 0; component < width; ++component)
        values[row * width + component] = valueAt(row, component);
    });
    columns.push_back({std::move(name), std::move(components), Numbers(std::move(values))});
  }

  template <class T>
  void addNumber(const char* name, T Feature::*member) {
    add(name, {}, [&](std::size_t row, std::size_t) { return features_[row].*member; });
  }

  template <std::size_t Size>
  void addVector(const char* name, std::array<double, Size> Feature::*member, std::vector<std::string> components) {
    add(name, std::move(components), [&](std::size_t row, std::size_t i) { return (features_[row].*member)[i]; });
  }

  std::vector<FeatureColumn> columns;

private:
  const std::vector<Feature>& features_;
  const Monitor& monitor_;
};

void addShapeColumns(const std::vector<Feature>& features, FeatureColumns& table) {
  const std::vector<std::string> xyz = {"X", "Y", "Z"};
  table.addNumber("BranchId", &Feature::branch);
  table.addNumber("ParentId", &Feature::parent);
  table.addNumber("TipVertexId", &Feature::tipVertex);
  table.addNumber("TipValue", &Feature::tipValue);
  table.addNumber("BaseValue", &Feature::baseValue);
  table.addNumber("Persistence", &Feature::persistence);
  table.addNumber("PointCount", &Feature::pointCount);
  table.addNumber("Volume", &Feature::volume);
  table.addVector("TipPosition", &Feature::tipPosition, xyz);
  table.addVector("Centroid", &Feature::centroid, xyz);
  table.addVector("WeightedCentroid", &Feature::weightedCentroid, xyz);
  table.addVector("Bounds", &Feature::bounds, {"XMin", "XMax", "YMin", "YMax", "ZMin", "ZMax"});

  for (std::size_t rank = 0; rank < 3; ++rank)
    table.add("PrincipalSigma" + std::to_string(rank + 1), {},
              [&](std::size_t row, std::size_t) { return features[row].deviations[rank]; });
  for (std::size_t rank = 0; rank < 3; ++rank)
    table.add("PrincipalAxis" + std::to_string(rank + 1), xyz,
              [&](std::size_t row, std::size_t i) { return features[row].axes[rank][i]; });
}

void addSummaryColumns(const Catalogue& catalogue, const QuantityList& list, FeatureColumns& table) {
  for (const QuantityList::Entry& entry : list.entries) {
    std::vector<std::string> components;
    for (int i = 0; i < entry.components && entry.components > 1; ++i)
      components.push_back(entry.components <= 3 ? std::string(1, char('X' + i)) : std::to_string(i));
    const auto summary = [&](std::size_t row, std::size_t i) -> const Summary& {
      return catalogue.summaries[row * list.quantities.size() + entry.first + i];
    };
    const auto addMember = [&](const char* suffix, double Summary::*member) {
      table.add(entry.name + suffix, components,
                [&](std::size_t row, std::size_t i) { return summary(row, i).*member; });
    };
    addMember("Min", &Summary::least);
    addMember("Max", &Summary::greatest);
    table.add(entry.name + "Mean", components, [&](std::size_t row, std::size_t i) {
      const Id count = catalogue.features[row].pointCount;
      return count > 0 ? summary(row, i).sum / double(count) : std::numeric_limits<double>::quiet_NaN();
    });
    addMember("Sum", &Summary::sum);
    addMember("Integral", &Summary::integral);
  }
}

} // namespace

void FeatureColumn::copyTo(TableWriter& table) const {
  const Field& values = numbers.values;
  std::copy_n(static_cast<const char*>(values.data()), values.size() * sizeOf(values.type()),
              static_cast<char*>(table.addColumn(name.c_str(), values.type(), values.size())));
}

std::vector<FeatureColumn> tabulateFeatures(const PreparedData& data, const SimplifiedGraph& simplified,
                                            const MeasureRequest& request, std::span<BranchId> labels,
                                            const Monitor& monitor) {
  const MeasuredData whole = {
      .choice = data.choice(),
      .field = data.domain().field(),
      .cellValues = data.cellValues(),
      .samplesAreCells = data.samplesAreCells(),
      .cellOf = [&](Id simplex) { return data.cellOf(simplex); },
      .componentsInWhole =
          [](const MeasuredArray& array) { return array.blocks.empty() ? 1 : array.blocks[0].components; },
      .averageOntoPoints = [&](const Field& values) { return data.averageOntoPoints(values, monitor); },
      .onDomain = [](const Field& values) { return Numbers(values, nullptr); },
      .measure =
          [&](std::span<const Quantity> quantities, Children children) {
            return measureFeatures(data.domain(), data.positions(), simplified, quantities, children, labels, monitor);
          }};
  return tabulateFeatures(whole, request, monitor);
}

std::vector<FeatureColumn> tabulateFeatures(const MeasuredData& data, const MeasureRequest& request,
                                            const Monitor& monitor) {
  const QuantityList list(data, request, monitor);
  const Catalogue catalogue =
      data.measure(list.quantities, request.includeChildren ? Children::Include : Children::Exclude);
  FeatureColumns table(catalogue.features, monitor);
  addShapeColumns(catalogue.features, table);
  addSummaryColumns(catalogue, list, table);
  return std::move(table.columns);
}

} // namespace lst::frontend
