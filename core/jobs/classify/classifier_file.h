#pragma once

#include "classify/classifier.h"
#include "data/judge/saved_reading.h"
#include "jobs/frame/workspace.h"

// Internal: a classifier as one JSON file.

namespace lohmm::jobs {

struct SavedChain {
  uint32_t context = 0;
  uint32_t aspect = 0;
  LOHMM_FIELDS(context, aspect)
};

struct SavedSvm {
  bool diagonal = false;
  bool raw = false;
  std::vector<double> shares;
  bool class_scores = false;
  double gamma = 0;
  double cost = 0;
  std::vector<size_t> members;
  std::vector<std::vector<double>> coefficients;
  std::vector<double> offsets;
  LOHMM_FIELDS(diagonal, raw, shares, class_scores, gamma, cost, members, coefficients, offsets)
};

struct SavedPrograms {
  size_t window = 0;
  bool splits_atoms = false;
  /// By class. A rule is an atom that its head may have, and then its body.
  std::vector<std::vector<std::vector<std::string>>> rules;
  LOHMM_FIELDS(window, splits_atoms, rules)
};

struct ClassifierFile {
  std::string format = "lohmm-classifier";
  size_t version = 1;
  std::string method;
  std::vector<std::string> classes;
  ImportOptions import;
  std::vector<double> log_priors;
  std::vector<double> weights;
  bool tempered = false;
  std::vector<SavedChain> chains;
  std::vector<std::string> atoms;
  std::vector<std::vector<uint32_t>> examples;  ///< Of `atoms`. Chains are counted from them anew.
  std::vector<uint32_t> labels;
  std::optional<std::string> pooled;  ///< Models are .lohmm files.
  std::vector<std::string> class_models;
  std::optional<SavedSvm> svm;
  std::optional<SavedPrograms> programs;
  LOHMM_FIELDS(format, version, method, classes, import, log_priors, weights, tempered, chains,
               atoms, examples, labels, pooled, class_models, svm, programs)
};

/// Fills in all but the method, the classes and the import settings.
ClassifierFile to_file(const Terms& terms, const classify::Classifier& classifier);

/// Saves how the data was read, in the lowest format version that can hold it.
void keep_reading(ClassifierFile& file, const ImportedData& data);
SavedReading saved_reading(const ClassifierFile& file);

/// Throws InputError for anything but a whole classifier of a known version.
ClassifierFile read_classifier_file(const Workspace& workspace, const std::string& name);

/// The result's examples are views into `storage`.
classify::Classifier from_file(Terms& terms, const ClassifierFile& file, const std::string& name,
                               Dataset& storage);

}  // namespace lohmm::jobs
