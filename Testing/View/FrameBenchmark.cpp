// Times the view's drawing and hit-testing on the contour tree of 128^3 random values, and on a million pairs.
#include "Drawing/HitTest.h"
#include "Drawing/Painter.h"
#include "Model/GraphReducer.h"
#include "Model/Serialization.h"
#include "Support/Samples.h"
#include "lst/Topology.h"

#include <QElapsedTimer>
#include <QGuiApplication>
#include <QPainter>

#include <cstdio>
#include <ctime>

using namespace lst;
using namespace lst::view;

namespace {

/// A drag of the threshold counts the pairs again for each frame, and a zoom also thins them out again.
void timeDiagram(testing::Random& random) {
  constexpr int count = 1000000;
  std::vector<Id> ids(count);
  std::vector<double> births(count);
  std::vector<double> deaths(count);
  std::vector<int> dimensions(count);
  const std::vector<int> areFinite(count, 1);
  for (int i = 0; i < count; ++i) {
    std::tie(births[i], deaths[i]) =
        std::minmax({std::generate_canonical<double, 53>(random), std::generate_canonical<double, 53>(random)});
    ids[i] = i;
    dimensions[i] = i % 3;
  }
  const PairColumns pairs = {ids, births, deaths, dimensions, areFinite};
  Frame frame;
  Diagram& diagram = frame.panels.emplace_back().diagram.emplace();
  frame.panels[0].drawn = std::make_shared<DrawnGraph>(axisOfDiagram(summarisePairs(pairs, 0), "noise"), false);
  QImage image(1000, 1000, QImage::Format_RGB32);
  for (const bool zooms : {false, true}) {
    constexpr int frames = 30;
    QElapsedTimer clock;
    clock.start();
    for (int i = 0; i < frames; ++i) {
      diagram.threshold = 0.01 * i;
      diagram.summary = summarisePairs(pairs, *diagram.threshold);
      if (zooms || !diagram.marks)
        diagram.marks = std::make_shared<std::vector<PairMark>>(thinPairs(pairs, {diagram.summary.values, false, {}}));
      QPainter painter(&image);
      paintFrame(painter, frame, image.size());
    }
    std::printf("a million pairs that fill the diagram, %s: %.0f frames a second\n",
                zooms ? "zooming" : "dragging the threshold", frames * 1e9 / double(clock.nsecsElapsed()));
  }
}

} // namespace

int main(int count, char** arguments) {
  qputenv("QT_QPA_PLATFORM", "offscreen");
  const QGuiApplication application(count, arguments);
  testing::Random random(1);
  testing::Sample noise;
  constexpr Id side = 128;
  noise.gridSize = {side, side, side};
  noise.positions.resize(3 * side * side * side);
  noise.values.resize(side * side * side);
  for (double& value : noise.values)
    value = std::uniform_real_distribution<float>()(random);
  SimplifiedGraph whole;
  whole.graph = contourTree(noise.domain());
  std::printf("noise: %zu arcs\n", whole.graph.arcs.size());

  QElapsedTimer clock;
  clock.start();
  GraphReducer reducer(std::move(whole), "noise");
  reducer.keep(1);
  std::printf("  ranking the branches, once: %lld ms\n", clock.elapsed());
  for (const int branches : {50, 500}) {
    clock.restart();
    reducer.keep(branches);
    Answer answer;
    answer.reduced = reducer.reduced();
    Frame frame;
    frame.panels.emplace_back().drawn = std::make_shared<DrawnGraph>(answer.reduced, false);
    std::printf("  %d branches: first layout %lld ms, %zu bytes to the client", branches, clock.restart(),
                serialize(answer).size());

    constexpr int frames = 120;
    QImage image(1000, 1000, QImage::Format_RGB32);
    int hits = 0;
    const std::clock_t cpuStart = std::clock();
    for (int i = 0; i < frames; ++i) {
      const double margin = 0.25 * i / frames;
      frame.visible = {margin, 1 - margin, margin, 1 - margin};
      hits += int(hitTest(frame, image.size(), QPointF(100 + 7 * i, 500)).kind == Hit::Arc);
      QPainter painter(&image);
      paintFrame(painter, frame, image.size());
    }
    const double rate = frames * 1e9 / double(clock.nsecsElapsed());
    std::printf(", %.0f frames a second (%.1f times 60), %.1f ms of CPU time each\n", rate, rate / 60,
                1e3 * double(std::clock() - cpuStart) / CLOCKS_PER_SEC / frames);
    if (hits == 0)
      return 1;
  }
  timeDiagram(random);
}
