#include "Drawing/HitTest.h"
#include "Drawing/Labels.h"
#include "Model/Reduction.h"
#include "Support/Samples.h"
#include "lst/Topology.h"

#include <QGuiApplication>
#include <gtest/gtest.h>

namespace lst::view {
namespace {

Frame noisyFrame(testing::Random& random, int branches, bool logarithmic) {
  const testing::Sample noise = testing::withRandomValues(testing::grid({6, 6, 6}), random, 1000);
  SimplifiedGraph whole;
  whole.graph = bettiTree(noise.domain()).graph;
  Reduction reduction(whole, "f");
  reduction.keep(branches);
  Frame frame;
  frame.panels.emplace_back().plan = std::make_shared<Plan>(reduction.digest(), logarithmic);
  return frame;
}

TEST(Drawing, LabelsNeverOverlap) {
  testing::Random random(1);
  for (int run = 0; run < 20; ++run) {
    const Frame frame = noisyFrame(random, 1 + run, run % 2 == 0);
    const Scene scene(frame, 0, QSizeF(testing::uniform(random, 400, 900), testing::uniform(random, 400, 900)));
    const std::vector<Label> labels = placeLabels(scene);
    EXPECT_FALSE(labels.empty());
    for (std::size_t i = 0; i < labels.size(); ++i)
      for (std::size_t j = 0; j < i; ++j)
        ASSERT_FALSE(labels[i].box.intersects(labels[j].box));
  }
}

TEST(Drawing, TheMiddleOfAnArcHitsIt) {
  testing::Random random(2);
  const QSizeF size(700, 700);
  for (int run = 0; run < 10; ++run) {
    const Frame frame = noisyFrame(random, 20, run % 2 == 0);
    const Scene scene(frame, 0, size);
    for (ArcId arc = 0; arc < scene.plan().arcCount(); ++arc) {
      const auto [lower, foot, head, upper] = scene.cornersOf(arc);
      if (foot.y() - head.y() < 1)
        continue;
      const Hit hit = hitTest(frame, size, (foot + head) / 2);
      ASSERT_EQ(hit.spot.arc, arc);
      ASSERT_TRUE(scene.plan().holds(arc, hit.spot.value));
    }
  }
}

TEST(Drawing, ADraggedHandleAlwaysHasAContour) {
  testing::Random random(3);
  const Frame frame = noisyFrame(random, 20, false);
  const Scene scene(frame, 0, QSizeF(700, 700));
  Spot spot = {0, 0};
  for (int step = 0; step < 500; ++step) {
    spot = follow(scene, 0, spot.arc, QPointF(testing::uniform(random, -50, 750), testing::uniform(random, -50, 750)));
    ASSERT_TRUE(scene.plan().holds(spot.arc, spot.value));
  }
}

} // namespace
} // namespace lst::view

int main(int count, char** arguments) {
  qputenv("QT_QPA_PLATFORM", "offscreen");
  const QGuiApplication application(count, arguments);
  testing::InitGoogleTest(&count, arguments);
  return RUN_ALL_TESTS();
}
