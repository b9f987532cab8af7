#include "views/model/conversions.h"

#include <fmt/core.h>

#include <utility>

#include "model_kind.h"
#include "platform/mirror.h"
#include "views/common.h"
#include "widgets/fields.h"
#include "widgets/format.h"
#include "widgets/layout.h"
#include "widgets/text.h"

namespace lohmm::ui {
namespace {

constexpr const char* grammar_example = R"(% a^n b^n, as a grammar in Greibach form.
% A rule: a [terminal], then nonterminals.
% The first rule's left side is the start.

0.4 : s --> [a], s, b.
0.6 : s --> [a], b.
1.0 : b --> [b].
)";

constexpr const char* hmm_example = R"(% An ordinary HMM of two coins.
% A matrix has a row for each state.

states([fair, bent]).
symbols([heads, tails]).

initial([0.5, 0.5]).

transitions([[0.9, 0.1],
             [0.2, 0.8]]).

emissions([[0.5, 0.5],
           [0.9, 0.1]]).
)";

Figure flat_figure(const char* name, const char* title, const jobs::FlatSize& size, double value) {
  constexpr double largest_in_full = 1e12;
  const std::string number =
      value < largest_in_full ? format_number(value, 0) : fmt::format("{:.1e}", value);
  const std::string text = size.kind == "unbounded"  ? "unbounded"
                           : size.kind == "at_least" ? "at least " + number
                                                     : number;
  return {name, title, size.sentence.c_str(), text, value};
}

/// For the Program view to offer. A model with no end needs to be told how many atoms to emit.
std::string example_goal(const jobs::ModelView& model) {
  return fmt::format("% ?- {}sample(lohmm(Atoms)), prob(lohmm(Atoms), P).\n",
                     model.has_end ? "" : "length(Atoms, 5), ");
}

void draw_caption(const char* words) {
  ImGui::AlignTextToFramePadding();
  label(words, muted_ink());
  ImGui::SameLine();
}

}  // namespace

Conversions::Conversions(const Session& session) : session_(session) {
  translation_.on_reply = [this] {
    if (translation_.result && !translation_.result->unchanged) {
      const std::optional<jobs::ModelView>& model = session_.shown_model().view;
      const bool is_program = model && kind_of(result_name_) == ModelKind::prism;
      platform::set_model(result_name_,
                          (is_program ? example_goal(*model) : "") + translation_.result->text);
    }
  };
}

void Conversions::follow_model() {
  const ModelFile& model = session_.shown_model();
  if (std::exchange(revision_, model.revision) == model.revision) {
    return;
  }
  translation_.clear();
  size_.clear();
  notation_.clear();
  if (model.view) {
    size_.start(jobs::ModelRequest{model.name});
  } else if (model.revision > 0 && session_.shown_made_model() == nullptr &&
             kind_of(model.name) == ModelKind::lohmm) {
    notation_.start(jobs::ModelRequest{model.name});
  }
}

void Conversions::translate(const std::string& form) {
  const MadeModel* made = session_.shown_made_model();
  const std::string& name = session_.shown_model().name;
  const std::string ending = form == "prism"   ? ".psm"
                             : form == "lohmm" ? ".lohmm"
                                               : "-" + form + ".lohmm";
  result_name_ = stem(made != nullptr ? made->save_name : name) + ending;
  translation_.start(jobs::TranslateRequest{name, form});
}

void Conversions::draw_sizes() const {
  const jobs::ModelView& model = *session_.shown_model().view;
  std::vector<Figure> row{
      number_figure("model.size.transitions", "Transitions", "As written in this model",
                    static_cast<double>(model.transitions), 0),
      number_figure("model.size.parameters", "Free parameters",
                    "The probabilities that training can change, less one for each sum to 1",
                    static_cast<double>(model.free_parameters), 0),
      number_figure("model.flat.parameters", "Flat HMM: parameters", "Not counted yet", {}, 0),
      number_figure("model.flat.states", "Flat HMM: states", "Not counted yet", {}, 0)};
  if (const std::optional<jobs::FlatSize>& size = size_.result) {
    row[2] = flat_figure(row[2].name, row[2].label, *size, size->free_parameters);
    row[3] = flat_figure(row[3].name, row[3].label, *size, static_cast<double>(size->states));
    mirror::text("model.flat", size->sentence);
  }
  figures(row);
}

void Conversions::draw_buttons() {
  const bool ready = session_.shown_model().view && !translation_.running();
  draw_caption("Convert to");
  if (button({"translate.moore", "Moore form",
              "Put an equivalent model in the editor whose output depends only on the state that "
              "it leaves. Undo brings your text back."},
             Look::plain, ready)) {
    translate("moore");
  }
  ImGui::SameLine();
  if (button({"translate.flat", "Flat HMM",
              "Put an equivalent model without variables in the editor. Undo brings your text "
              "back."},
             Look::plain, ready)) {
    translate("flat");
  }
  ImGui::SameLine();
  if (button({"translate.prism", "PRISM program",
              "Put an equivalent PRISM program in the editor, whose goal is lohmm(Atoms). Undo "
              "brings your text back."},
             Look::plain, ready)) {
    translate("prism");
  }
  constexpr Control grammar{"translate.grammar", "A grammar",
                            "Put a small grammar in the editor, to change and then translate. Undo "
                            "brings your text back."};
  constexpr Control hmm{"translate.hmm", "An ordinary HMM",
                        "Put the matrices of a small HMM in the editor, to change and then "
                        "translate. Undo brings your text back."};
  same_line_if_fits(text_width("Start from") + button_width(grammar.label) +
                    button_width(hmm.label) + 2 * ImGui::GetStyle().ItemSpacing.x);
  draw_caption("Start from");
  if (button(grammar)) {
    platform::set_model("anbn.pcfg", grammar_example);
  }
  ImGui::SameLine();
  if (button(hmm)) {
    platform::set_model("coins.hmm", hmm_example);
  }

  if (translation_.failure) {
    callout("translate.error", Severity::error, "It cannot be converted",
            abridged(*translation_.failure));
  } else if (translation_.result && translation_.result->unchanged) {
    constexpr const char* words = "This model has that form already.";
    label(words, muted_ink());
    mirror::text("translate.status", words);
  }
}

bool Conversions::draw_offer() {
  if (!notation_.result || notation_.result->notation == "lohmm") {
    return false;
  }
  const bool is_grammar = notation_.result->notation == "grammar";
  const char* title =
      is_grammar ? "The editor holds a grammar" : "The editor holds an ordinary HMM";
  if (!notation_.result->ok) {
    empty_state("translate.hint", title, "Mend the errors listed under it, to translate it.");
    return true;
  }
  const float width = px(190);
  empty_state("translate.hint", title,
              is_grammar ? "As a logical HMM, its state is the stack of nonterminals that are "
                           "still to be rewritten, and each rule is one transition."
                         : "As a logical HMM, each state is a predicate, and its row of emissions "
                           "is the selection of that predicate's argument.",
              width);
  if (button({"translate.lohmm", "Translate into a model",
              "Put a model with the same probabilities in the editor. Undo brings your text back."},
             Look::primary, !translation_.running(), width)) {
    translate("lohmm");
  }
  return true;
}

}  // namespace lohmm::ui
