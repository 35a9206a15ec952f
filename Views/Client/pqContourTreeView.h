// Internal. Ties the view's proxy to its widget, and repaints when the pipeline changes.
#pragma once

#include <pqView.h>

class pqPipelineSource;

namespace lst::view {
class FrameSource;
}

class pqContourTreeView : public pqView {
  Q_OBJECT

public:
  pqContourTreeView(const QString& group, const QString& name, vtkSMProxy* proxy, pqServer* server,
                    QObject* parent = nullptr);

  lst::view::FrameSource& frames() const;
  /// Resets the zoom.
  void resetDisplay(bool closest = false) override;

protected:
  QWidget* createWidget() override;

private Q_SLOTS:
  void renderIfSeen();

private:
  void watch(pqPipelineSource* source);
  void showFrame();
};
