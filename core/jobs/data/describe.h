#pragma once

#include "jobs/frame/job.h"
#include "jobs/frame/workspace.h"
#include "logic/fields.h"

namespace lohmm::jobs {

struct DescribeRequest {
  std::vector<std::string> data;
  ImportOptions import;
  std::string model;
  LOHMM_FIELDS(data, import, model)
  void list_options(OptionList& options);
};

struct NamedCount {
  std::string name;
  size_t count = 0;
  LOHMM_FIELDS(name, count)
};

struct PredicateSummary {
  std::string name;  ///< "he/2"
  size_t count = 0;
  std::vector<size_t> distinct_values;  ///< For each argument.
  std::string example;
  LOHMM_FIELDS(name, count, distinct_values, example)
};

struct LengthCount {
  size_t length = 0;
  size_t count = 0;
  LOHMM_FIELDS(length, count)
};

struct DescribeResult {
  size_t sequences = 0;
  size_t atoms = 0;
  size_t distinct_atoms = 0;
  std::vector<LengthCount> lengths;          ///< Shortest first.
  std::vector<NamedCount> labels;            ///< Most frequent first, without the unlabelled.
  std::vector<PredicateSummary> predicates;  ///< Most frequent first.
  std::vector<std::string> formats;
  std::vector<std::string> step_names;  ///< Such as months, by position, where a table names them.
  ImportOptions import;                 ///< With what was guessed, as a model would save it.
  std::vector<Diagnostic> diagnostics;  ///< Warnings and notes from reading.
  LOHMM_FIELDS(sequences, atoms, distinct_atoms, lengths, labels, predicates, formats, step_names,
               import, diagnostics)
};

DescribeResult describe(Workspace& workspace, const DescribeRequest& request);
struct Describe : PublicJob<"describe", describe> {};

/// A page of sequences as text.
struct ListRequest {
  std::vector<std::string> data;
  size_t first = 0;  ///< From 0.
  size_t count = 100;
  size_t max_atoms = 200;  ///< Of each sequence.
  ImportOptions import;
  std::string model;  ///< If given, its saved import settings apply.
  LOHMM_FIELDS(data, first, count, max_atoms, import, model)
};

struct ListedSequence {
  std::string id;
  std::string label;
  size_t length = 0;
  std::vector<std::string> atoms;
  LOHMM_FIELDS(id, label, length, atoms)
};

struct ListResult {
  size_t first = 0;
  std::vector<ListedSequence> sequences;
  LOHMM_FIELDS(first, sequences)
};

ListResult list(Workspace& workspace, const ListRequest& request);
struct ListSequences : PageJob<"list", list> {};

}  // namespace lohmm::jobs
