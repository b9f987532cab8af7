#include "jobs/frame/command_line_words.h"
#include "jobs/search/search.h"
#include "jobs/train/training_set.h"
#include "logic/options.h"

namespace lohmm::jobs {
namespace {

void list_sagem_options(SearchRequest& request, OptionList& options) {
  options.begin_group("SAGEM (each of these also chooses it)");
  options.file(request.model, {.placeholder = "START",
                               .help = "Start SAGEM here, not at the data's most general model",
                               .may_be_replaced = true});
  options.add(request.remember,
              {.help = "The most general model's states hold the previous command"});
  options.add(request.hidden,
              {.placeholder = "K",
               .label = "Hidden values",
               .drawer = "More",
               .help = "Values of the most general model's hidden argument; 1 for none",
               .least = 1,
               .most = 16,
               .usual = "2",
               .is_checked = false});
  options.add(
      request.score,
      {.label = "Score",
       .help = "What SAGEM maximises",
       .noun = "the score",
       .choices =
           {{"mdl", "MDL", "The log-likelihood, less log(sequences) / 2 for each transition"},
            {"bic", "BIC", "The log-likelihood, less a price for each free parameter"},
            {"heldout", "Held out",
             "The log-likelihood of the sequences set aside: 20% unless you choose a share"}},
       .usual = "mdl"});
  options.add(request.beam, {.placeholder = "WIDTH",
                             .label = "Beam",
                             .help = "Models that SAGEM follows at once; 1 is greedy",
                             .noun = "the beam",
                             .least = 1,
                             .on_page = {1, 100},
                             .usual = "1"});
  options.add(request.restarts, {.placeholder = "K",
                                 .label = "Restarts",
                                 .help = "Further runs of SAGEM from random probabilities",
                                 .on_page = {0, 1000},
                                 .usual = "0"});
  options.add(request.max_moves, {.label = "Max. moves",
                                  .drawer = "More",
                                  .help = "The most moves in one run of SAGEM",
                                  .on_page = {0, 1e6},
                                  .usual = "200"});
  options.add(
      request.moves,
      {.placeholder = "SET",
       .label = "Moves",
       .drawer = "More",
       .help = "The changes that SAGEM may try",
       .noun = "the moves",
       .choices = {{"extended", "Extended",
                    "Also paired steps, splits, deletions and generalisations"},
                   {"minimal", "Minimal", "One minimal specialisation at a time, as in the paper"}},
       .usual = "extended"});
  options.add(request.naive, {.label = "Naive search",
                              .drawer = "More",
                              .help = "Score each neighbour by EM on the data: far slower"});
  options.add(request.m_step, {.label = "M-step",
                               .drawer = "More",
                               .help = "How SAGEM fits a neighbour to the counts",
                               .noun = "the M-step",
                               .choices = {{"em", "Inner EM"}, {"gradient", "Gradient"}},
                               .usual = "em"});
  Option pseudocount = pseudocount_option();
  pseudocount.usual = "1";
  options.add(request.pseudocount, pseudocount);
  options.begin_group("");
}

}  // namespace

void SearchRequest::list_options(OptionList& options) {
  options.data(data);
  options.add(end, {.label = "With end", .help = "Model where sequences end too"});
  options.add(max_transitions, {.label = "Max. transitions",
                                .help = "The best model of at most this size",
                                .more = "It does not go with SAGEM.",
                                .least = 1,
                                .on_page = {0, 1e7},
                                .is_checked = false});
  options.add(seconds,
              {.placeholder = "S",
               .label = "Max. seconds",
               .help = "Time budget; 0 for about 10, or none in SAGEM",
               .more = "With 0, the search from the data alone does a fixed amount of work.",
               .noun = "the time budget",
               .on_page = {0, 1e6}});
  options.share(holdout, {.label = "Held out, %",
                          .help = "Set sequences aside, to report or score on",
                          .more = "They are never trained on. The held-out score selects on them, "
                                  "and takes a fifth if none are set aside.",
                          .noun = "the held-out share"});
  options.add(
      method,
      {.help = "The search",
       .more = "The automatic choice is SAGEM if a model or any of SAGEM's own options is given.",
       .noun = "the method",
       .choices = {{"auto"}, {"predictive"}, {"sagem"}}});
  options.add(skip_impossible, {.label = "Skip impossible",
                                .drawer = "More",
                                .help = "Leave out what the start model cannot emit"});
  list_sagem_options(*this, options);
  options.seed(seed, "For random starts and the choice of held-out sequences");
  options.threads(threads);
  options.include(import);
}

std::string Search::output_name(const SearchRequest& request) {
  return model_name_after(request.model, "found");
}

SearchRequest Search::in_use(SearchRequest request) {
  if (!request.model.empty()) {
    request.remember = false;
    request.hidden.reset();
    request.end = false;
  }
  return request;
}

}  // namespace lohmm::jobs
