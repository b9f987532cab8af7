#pragma once

#include "jobs/search/search.h"

// Internal: the two searches, between which `search` chooses.

namespace lohmm::jobs {

SearchResult search_predictively(Workspace& workspace, const SearchRequest& request,
                                 const Monitor<SearchProgress>& monitor, bool snapshots);
SearchResult search_with_sagem(Workspace& workspace, const SearchRequest& request,
                               const Monitor<SearchProgress>& monitor, bool snapshots);

}  // namespace lohmm::jobs
