#pragma once

#include <string>
#include <vector>

/// The only list of the page's views, in the order of the rail. It stands in the core because a
/// lesson names its view. Each has a folder in ui/views/, which defines `make_NAME_view`.
#define LOHMM_VIEWS(VIEW) \
  VIEW(lessons)           \
  VIEW(data)              \
  VIEW(graph)             \
  VIEW(step)              \
  VIEW(train)             \
  VIEW(search)            \
  VIEW(model)             \
  VIEW(decode)            \
  VIEW(classify)          \
  VIEW(program)           \
  VIEW(query)             \
  VIEW(learn)

namespace lohmm::lessons {

inline std::vector<std::string> view_ids() {
#define LOHMM_VIEW_ID(id) #id,
  return {LOHMM_VIEWS(LOHMM_VIEW_ID)};
#undef LOHMM_VIEW_ID
}

}  // namespace lohmm::lessons
