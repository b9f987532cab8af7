#include "views/search/search_options.h"

namespace lohmm::ui {

void SearchOptions::mend(Form& form) {
  one_of({"data", "editor", "general", "remember"})(form.start);
  one_of({"mdl", "bic", "heldout"})(form.score);
  one_of({"extended", "minimal"})(form.moves);
  one_of({"em", "gradient"})(form.m_step);
  between(1, 100)(form.beam);
  between(0, 1000)(form.restarts);
  between(0, 1e6)(form.seconds);
  between(0, 1'000'000)(form.max_moves);
  between(0, 10'000'000)(form.max_transitions);
  between(0, 1e9)(form.pseudocount);
  between(1, 16)(form.hidden);
  between(0, 90)(form.holdout_percent);
  between(0, 999'999'999)(form.seed);
}

void SearchOptions::draw() {
  FieldFlow flow;
  choice_field(
      {"search.from", "Start from", "The data alone, or a model for SAGEM to refine"}, form_.start,
      {{"data", "Data alone",
        "The model that predicts best, with a memory or hidden states of its own choice"},
       {"editor", "Editor's model", "SAGEM on the model in the editor, whose text stays as it is"},
       {"general", "Most general", "SAGEM on a model in which any atom may follow any other"},
       {"remember", "Remembering",
        "SAGEM on a general model whose states remember the previous command, for atoms such as "
        "cmd(Command, Argument)"}},
      flow.next(px(128)));
  if (is_predictive()) {
    number_field(
        {"search.max-transitions", "Max. transitions", "The largest model allowed; 0 for no limit"},
        form_.max_transitions, 0, 10'000'000, flow.next(px(104)));
  } else {
    draw_sagem(flow);
  }
  number_field({"search.holdout", "Held out, %",
                "The share of sequences that is set aside, to report on or to score by"},
               form_.holdout_percent, 0, 90, flow.next(px(72)));
  number_field({"search.budget", "Max. seconds",
                is_predictive() ? "The time budget; 0 for a fixed amount of work"
                                : "The time budget; 0 for none"},
               form_.seconds, 0, 1e6, flow.next(px(82)));
  number_field({"search.seed", "Seed", "For random starts and the choice of held-out sequences"},
               form_.seed, 0, 999'999'999, flow.next(px(56)));
  if (is_predictive()) {
    flow.next_unlabelled(px(90));
    ImGui::SetCursorPosY(ImGui::GetCursorPosY() + px(5));
    checkbox({"search.end", "With end", "Model where sequences end too"}, form_.end);
  } else if (begin_drawer({"search.more", "More…", "The other options of the search"},
                          flow.next_unlabelled(px(64)))) {
    draw_more();
    ImGui::EndPopup();
  }
}

void SearchOptions::draw_sagem(FieldFlow& flow) {
  choice_field({"search.criterion", "Score", "What the search maximises"}, form_.score,
               {{"mdl", "MDL", "The log-likelihood, less log(sequences) / 2 for each transition"},
                {"bic", "BIC", "The log-likelihood, less a price for each free parameter"},
                {"heldout", "Held out",
                 "The log-likelihood of the sequences set aside: 20% unless you choose a share"}},
               flow.next(px(90)));
  number_field({"search.beam", "Beam", "How many models to follow at once; 1 is greedy"},
               form_.beam, 1, 100, flow.next(px(50)));
  number_field({"search.restarts", "Restarts", "Further searches from random probabilities"},
               form_.restarts, 0, 1000, flow.next(px(54)));
}

void SearchOptions::draw_more() {
  const float width = px(130);
  choice_field(
      {"search.moves", "Moves", "The changes that the search may try"}, form_.moves,
      {{"extended", "Extended", "Also paired steps, splits, deletions and generalisations"},
       {"minimal", "Minimal", "One minimal specialisation at a time, as in SAGEM"}},
      width);
  ImGui::SameLine();
  choice_field({"search.m-step", "M-step", "How a neighbour is fitted to the expected counts"},
               form_.m_step, {{"em", "Inner EM"}, {"gradient", "Gradient"}}, width);
  number_field({"search.max-moves", "Max. moves", "The most moves in one search"}, form_.max_moves,
               0, 1'000'000, width);
  ImGui::SameLine();
  number_field({"search.pseudocount", "Pseudocount", "Added to every expected count"},
               form_.pseudocount, 0, 1e9, width);
  checkbox({"search.naive", "Naive search", "Score each neighbour by EM on the data: far slower"},
           form_.naive);
  checkbox({"search.skip", "Skip impossible", "Leave out the sequences that the start cannot emit"},
           form_.skip_impossible);
  ImGui::Separator();
  ImGui::BeginDisabled(starts_in_editor());
  const float top = ImGui::GetCursorPosY();
  number_field({"search.hidden", "Hidden values",
                "Of the hidden argument, where the start is made from the data; 1 for none"},
               form_.hidden, 1, 16, width);
  ImGui::SameLine();
  ImGui::SetCursorPosY(top + px(24));
  checkbox({"search.end", "With end", "A start that is made from the data models the length too"},
           form_.end);
  ImGui::EndDisabled();
}

jobs::SearchRequest SearchOptions::request() const {
  jobs::SearchRequest request;
  request.seconds = form_.seconds;
  request.end = form_.end;
  request.holdout = static_cast<double>(form_.holdout_percent) / 100;
  request.seed = form_.seed;
  const Form usual;
  if (is_predictive()) {
    request.max_transitions = jobs::unless(form_.max_transitions, usual.max_transitions);
    return request;
  }
  request.score = jobs::unless(form_.score, usual.score);
  request.beam = jobs::unless(form_.beam, usual.beam);
  request.restarts = jobs::unless(form_.restarts, usual.restarts);
  request.moves = jobs::unless(form_.moves, usual.moves);
  request.m_step = jobs::unless(form_.m_step, usual.m_step);
  request.max_moves = jobs::unless(form_.max_moves, usual.max_moves);
  request.pseudocount = jobs::unless(form_.pseudocount, usual.pseudocount);
  request.hidden = jobs::unless(form_.hidden, usual.hidden);
  request.naive = form_.naive;
  request.skip_impossible = form_.skip_impossible;
  request.remember = form_.start == "remember";
  if (!starts_in_editor() && !request.has_sagem_options()) {
    request.method = "sagem";
  }
  return request;
}

}  // namespace lohmm::ui
