// Internal. Sees to it that the filters' outputs are shown on their first Apply, and in a fitting way.
#pragma once

#include <QObject>

/// ParaView's hints cannot style a display, nor reach a render view while the tree view is the active one.
class pqLSTFirstDisplays : public QObject {
  Q_OBJECT

public:
  using QObject::QObject;

  void start();
  void stop();
};
