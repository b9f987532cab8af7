#pragma once

#include "session.h"

// Parts that several panels show.

namespace lohmm::ui {

/// None if there is no figure or no atom.
std::optional<double> per_atom(std::optional<double> loglik, size_t atoms);

/// Returns whether there is data, and otherwise says how to get some.
bool require_data(const Session& session);
/// Returns whether the model can be used, and otherwise says what to do.
bool require_model(const Session& session, const ModelFile& model);
/// For a control that needs the editor's model. `remedy` is for one that has errors.
std::string why_no_model(const Session& session, const char* remedy);

/// Shows why a job failed. Returns true if the user asks to try it again.
bool draw_failure(const char* name, std::string_view title, const jobs::Failure& failure);

/// Leaves out the notes on guessed columns, which the preview's pickers show.
std::vector<Diagnostic> without_guesses(std::vector<Diagnostic> remarks);
/// Leaves out what the Data view has said already.
std::vector<Diagnostic> new_remarks(std::vector<Diagnostic> remarks, const DataFiles& data);

/// A long list of impossible sequences would push a form out of view, so this keeps the first
/// entry, and the last, which has the total and the remedy.
std::string abridged(const jobs::Failure& failure);

/// The words after the button that starts a long job.
void draw_run_status(const char* name, std::string_view status, bool before_actions = true);
/// "Use in editor" and "Download", at the right end of the line.
void draw_model_actions(const MadeModel& model);
void draw_model_actions(const std::string& name, const std::string& text);

/// The first line of a result view: the choice between the editor's model and those made by jobs.
void draw_model_choice(Session& session);

}  // namespace lohmm::ui
