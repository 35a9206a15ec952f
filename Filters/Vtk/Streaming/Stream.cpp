#include "Streaming/Stream.h"

#include "Streaming/UpstreamLoan.h"
#include "lst/frontend/GridOptions.h"

#include <vtkDataObject.h>

#include <algorithm>
#include <cmath>
#include <sstream>

namespace lst::plugin {

std::string sizeText(double bytes) {
  std::ostringstream text;
  text.precision(bytes < 100 * 0x1p20 ? 2 : 12);
  text << (bytes < 10 * 0x1p20 ? bytes / 0x1p20 : std::ceil(bytes / 0x1p20)) << " MiB";
  return text.str();
}

std::unique_ptr<StreamReader> Stream::reader() const {
  constexpr double least = 0x1p14;
  if (limit < least)
    throw Error("MemoryLimit is too small for even one part of the input. Raise it to at least " + sizeText(least) +
                ", or set it to 0 for no limit.");
  if (!upstream.canStream() || !wholeGridOption(choice).empty())
    return nullptr;
  const std::optional<Extent> extent = upstream.wholeExtent();
  return extent ? readerOfGrid(*this, *extent) : readerOfMesh(*this);
}

std::optional<PiecewiseGraph> Stream::graph(const PiecewiseTask& task) const {
  std::optional<PiecewiseGraph> graph;
  const UpstreamLoan loan(upstream.filter());
  if (const std::unique_ptr<StreamReader> parts = reader())
    graph = parts->graph(task);
  if (graph) {
    // The bytes are measured on noise. Next to ParaView's own memory, a small graph is not worth a warning.
    const std::size_t arcs = graph->tree.graph.arcs.size();
    if (const double bytes = 300.0 * double(arcs); bytes > std::max(limit, 0x1p26))
      warnOfExcess("the graph of " + std::to_string(arcs) + " arcs", bytes, "Raise the limit, or smooth the field.");
  }
  return graph;
}

vtkDataObject* Stream::readWhole() const {
  vtkDataObject* whole = upstream.readWhole();
  // A graph takes a few times the memory of its input.
  const double bytes = 1024.0 * double(whole->GetActualMemorySize());
  if (const std::string option = wholeGridOption(choice); 2 * bytes > limit && !option.empty())
    context.warn("MemoryLimit is not kept: " + option + " needs the whole grid, so all " + sizeText(bytes) +
                 " of it were read at once. The answer is the same.");
  else if (2 * bytes > limit)
    context.warn("MemoryLimit is not kept: " + upstream.sourceName() + " cannot stream this input, so all " +
                 sizeText(bytes) +
                 " of it were read at once. Use a raw or .vti volume, or a .pvtu or .pvtp mesh in many "
                 "pieces.");
  return whole;
}

int Stream::binsFor(double bytes) const {
  return int(std::clamp(std::ceil(bytes / limit), 1.0, 1024.0));
}

void Stream::refuse(const std::string& obstacle) const {
  if (!obstacle.empty())
    throw Error("The input does not fit in MemoryLimit, and it cannot be streamed for " + obstacle +
                ". Raise MemoryLimit, or set it to 0 to read the input whole.");
}

void Stream::warnOfWholeReads() const {
  if (const std::string maker = upstream.makerOfMoreThan(std::size_t(limit)); !maker.empty())
    context.warn("MemoryLimit is not kept: " + maker +
                 " made more than that to give one part, so it, or a filter after it, cannot stream. Apply this filter "
                 "straight to a reader that can.");
}

void Stream::warnOfExcess(const std::string& what, double bytes, const std::string& cure) const {
  context.warn("MemoryLimit is too small, and is not kept: " + what + " takes about " + sizeText(bytes) + ". " + cure);
}

} // namespace lst::plugin
