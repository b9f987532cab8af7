#pragma once

#include <map>

#include "jobs/page/symbols.h"
#include "session.h"

namespace lohmm::ui {

/// A table of the open sequences. It asks the worker only for the pages that come into view.
class SequenceList {
 public:
  SequenceList();
  void draw(const DataFiles& data);

 private:
  const jobs::ListedSequence* find(const DataFiles& data, size_t index);

  Job<jobs::ListSequences> list_;
  Job<jobs::TabulateSequences> table_;
  std::map<size_t, std::vector<jobs::ListedSequence>> pages_;  ///< By their first index.
  size_t revision_ = 0;
};

}  // namespace lohmm::ui
