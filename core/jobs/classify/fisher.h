#pragma once

#include <optional>

#include "jobs/frame/job.h"
#include "jobs/frame/workspace.h"
#include "logic/fields.h"

namespace lohmm::jobs {

struct FisherRequest {
  std::string model;
  std::vector<std::string> data;
  ImportOptions import;
  std::string scaling = "none";
  std::string kernel = "none";
  std::optional<double> gamma;
  std::string format = "none";
  LOHMM_FIELDS(model, data, import, scaling, kernel, gamma, format)
  void list_options(OptionList& options);
};

struct FisherResult {
  std::vector<std::string> parameters;
  /// A row a sequence; none for an impossible one.
  std::vector<std::optional<std::vector<double>>> scores;
  std::vector<std::vector<double>> kernel;  ///< Over the possible sequences.
  std::optional<double> gamma;
  /// The kernel matrix if there is one, and otherwise the scores, of the possible sequences.
  std::string text;
  std::vector<std::string> classes;     ///< In libsvm's format, label i is entry i - 1; 0 is none.
  std::vector<Diagnostic> diagnostics;  ///< Warnings and notes.
  LOHMM_FIELDS(parameters, scores, kernel, gamma, text, classes, diagnostics)
};

FisherResult fisher(Workspace& workspace, const FisherRequest& request);
struct Fisher : PublicJob<"fisher", fisher> {};

struct ProjectRequest {
  std::string model;  ///< It is trained on the data first. Empty for the default models.
  std::vector<std::string> data;
  ImportOptions import;
  LOHMM_FIELDS(model, data, import)
};

struct ProjectedSequence {
  size_t sequence = 0;  ///< From 1.
  std::string label;
  double x = 0;
  double y = 0;
  LOHMM_FIELDS(sequence, label, x, y)
};

struct ProjectResult {
  std::vector<ProjectedSequence> points;  ///< Evenly picked where there are over 2,000.
  double x_share = 0;                     ///< Of the variance.
  double y_share = 0;
  LOHMM_FIELDS(points, x_share, y_share)
};

/// The Fisher scores on their first two principal components. Labels play no part in it.
ProjectResult project(Workspace& workspace, const ProjectRequest& request);
struct Project : PageJob<"project", project> {};

}  // namespace lohmm::jobs
