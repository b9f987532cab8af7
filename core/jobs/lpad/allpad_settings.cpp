#include "jobs/lpad/allpad_settings.h"

#include "logic/option_checks.h"

namespace lohmm::jobs {

void AllpadOptions::list_options(OptionList& options) {
  options.add(
      objective,
      {.label = "Objective",
       .help = "What the choice of clauses aims at",
       .noun = "the objective",
       .choices = {
           {"likelihood", "Likelihood", "The likelihood, with a penalty for each parameter"},
           {"paper", "ALLPAD's error", "The mean and the largest error in log-probability"},
           {"exact", "Exact", "LLPAD: the data's frequencies must be matched exactly"}}});
  options.add(heads,
              {.placeholder = "HOW",
               .label = "Heads",
               .drawer = "Options",
               .help = "How the heads for a body are found",
               .noun = "the search for heads",
               .choices = {{"auto", "Automatic", "Whichever suits the bias"},
                           {"exclusive", "Exclusive", "The bias's heads never hold together"},
                           {"top-down", "Top-down", "Take atoms out of the whole set of heads"},
                           {"bottom-up", "Bottom-up", "Add one atom at a time"}}});
  options.add(beam, {.label = "Beam",
                     .drawer = "Options",
                     .help = "Bodies kept for refining",
                     .noun = "the beam",
                     .least = 1,
                     .on_page = {1, 1e6}});
  options.add(nodes, {.label = "Nodes",
                      .drawer = "Options",
                      .help = "Bodies refined for each template",
                      .noun = "the number of nodes",
                      .least = 1,
                      .on_page = {1, 1e6}});
  options.add(alpha, {.label = "Alpha",
                      .drawer = "Options",
                      .help = "The weight of the largest error, from 0 to 1",
                      .more = "It belongs to the paper's objective.",
                      .noun = "alpha",
                      .most = 1});
  options.add(seconds, {.placeholder = "S",
                        .label = "Seconds",
                        .drawer = "Options",
                        .help = "For the solver; 0 keeps the greedy choice",
                        .noun = "the solver's time",
                        .on_page = {0, 86'400}});
}

lpad::AllpadSettings allpad_settings(const AllpadOptions& options, const Limits& limits) {
  check_options(options);
  return {static_cast<lpad::Objective>(chosen(options, &AllpadOptions::objective)),
          static_cast<lpad::HeadSearch>(chosen(options, &AllpadOptions::heads)),
          options.beam,
          options.nodes,
          options.alpha,
          options.seconds,
          limits};
}

}  // namespace lohmm::jobs
