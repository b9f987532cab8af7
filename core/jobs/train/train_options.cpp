#include "jobs/frame/command_line_words.h"
#include "jobs/train/train.h"
#include "jobs/train/training_set.h"
#include "logic/options.h"

namespace lohmm::jobs {

Option pseudocount_option() {
  return {.placeholder = "M",
          .label = "Pseudocount",
          .help = "Added to every expected count",
          .more =
              "So nothing unseen becomes impossible. With 0, training finds the plain maximum "
              "likelihood.",
          .noun = "the pseudocount",
          .most = 1e100};
}

void TrainRequest::list_options(OptionList& options) {
  options.model(model, {.may_be_replaced = true});
  options.data(data);
  options.add(iterations, {.label = "Max. updates",
                           .help = "The most Baum-Welch updates in one run",
                           .on_page = {0, 1e6}});
  options.add(tolerance, {.label = "Tolerance",
                          .help = "Stop at a smaller gain; 0 makes every update",
                          .more = "The gain is in penalised log-likelihood.",
                          .noun = "the tolerance"});
  Option smoothing = pseudocount_option();
  smoothing.help = "Added to every expected count; the default yields to a model's own smoothing";
  smoothing.more =
      "The models that lohmm makes have their own. With 0, training finds the plain maximum "
      "likelihood.";
  smoothing.usual = "1";
  smoothing.unset_as = "auto";
  options.add(pseudocount, smoothing);
  options.add(restarts, {.placeholder = "K",
                         .label = "Restarts",
                         .help = "Further runs from random probabilities",
                         .more = "They escape a poor local optimum. The best run is kept.",
                         .on_page = {0, 1000}});
  options.add(random_start, {.label = "Random start", .help = "Start the first run at random too"});
  options.add(
      freeze,
      {.placeholder = "WHAT",
       .help = "Leave as they are: transitions, selections, or one selection, such as emacs/2:1"});
  options.share(holdout, {.label = "Held out, %",
                          .help = "Set sequences aside, to stop early on them",
                          .more = "Training stops when their likelihood no longer rises, and the "
                                  "best run is chosen by it.",
                          .noun = "the held-out share"});
  options.file(validation, {.placeholder = "DATA", .help = "Stop early on these instead"});
  options.add(
      patience,
      {.help = "Updates to wait for a better held-out figure", .least = 1, .is_checked = false});
  options.add(skip_impossible,
              {.label = "Skip impossible", .help = "Leave out what the model cannot emit"});
  options.seed(seed, "For random starts and the choice of held-out sequences");
  options.threads(threads);
  options.include(import);
}

std::string Train::output_name(const TrainRequest& request) {
  return model_name_after(request.model, "trained");
}

}  // namespace lohmm::jobs
