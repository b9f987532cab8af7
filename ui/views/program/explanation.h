#pragma once

#include "jobs/prism/prism.h"
#include "plots/diagram.h"

namespace lohmm::ui {

/// A goal's support graph and its best explanation. Each fills the window but for `reserved`.
class Explanation {
 public:
  void draw_graph(const jobs::SupportView& support, float reserved);
  void draw_tree(const jobs::SupportView& support, float reserved);

 private:
  Diagram graph_{"program.graph"};
  Diagram tree_{"program.tree"};
};

}  // namespace lohmm::ui
