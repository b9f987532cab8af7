#include "jobs/classify/classifier_file.h"

#include <fmt/core.h>

#include "classify/model_scorer.h"
#include "data/decoded_text.h"
#include "jobs/frame/json.h"
#include "logic/reader.h"
#include "logic/writer.h"
#include "lohmm/model_text.h"

namespace lohmm::jobs {
namespace {

constexpr size_t latest_classifier_version = 2;

InputError fault(const std::string& name, std::string message, std::string hint) {
  return InputError(Diagnostic{Severity::error, std::move(message), std::move(hint), name});
}

void require(bool holds, const std::string& name, std::string_view part) {
  if (!holds) {
    throw fault(name, fmt::format("the classifier is damaged: its {} do not fit the rest", part),
                "train it again");
  }
}

template <class Numbers>
bool all_below(const Numbers& numbers, size_t bound) {
  return std::all_of(numbers.begin(), numbers.end(), [&](size_t number) { return number < bound; });
}

void check_parts(const ClassifierFile& file, const std::string& name) {
  const size_t classes = file.classes.size();
  require(classes >= 2 && file.log_priors.size() == classes, name, "classes");
  require(all_below(file.labels, classes) && file.labels.size() == file.examples.size(), name,
          "labels");
  require(file.class_models.empty() || file.class_models.size() == classes, name, "models");
  require(file.weights.size() == file.chains.size() + (file.class_models.empty() ? 0 : 1) +
                                     (file.svm ? 1 : 0) + (file.programs ? 1 : 0),
          name, "weights");
  require(!file.programs || file.programs->rules.size() == classes, name, "programs");
  for (const SavedChain chain : file.chains) {
    require(chain.context <= static_cast<uint32_t>(classify::Chain::Context::by_position), name,
            "chains");
  }
  if (const std::optional<SavedSvm>& svm = file.svm) {
    require(svm->class_scores ? !file.class_models.empty() : file.pooled.has_value(), name,
            "models");
    require(all_below(svm->members, file.labels.size()) && svm->offsets.size() == classes &&
                svm->coefficients.size() == classes && svm->gamma >= 0,
            name, "support vectors");
    require(
        std::all_of(svm->shares.begin(), svm->shares.end(), [](double share) { return share > 0; }),
        name, "shares");
    for (const std::vector<double>& row : svm->coefficients) {
      require(row.size() == svm->members.size(), name, "support vectors");
    }
  }
}

SavedPrograms saved_form(const Terms& terms, const classify::ClassPrograms& programs) {
  SavedPrograms saved{programs.window, programs.splits_atoms, {}};
  for (const std::vector<lpad::RuleBody>& rules : programs.rules) {
    std::vector<std::vector<std::string>>& texts = saved.rules.emplace_back();
    for (const lpad::RuleBody& rule : rules) {
      texts.push_back({write_term(terms, rule.head)});
      for (const Term literal : rule.literals) {
        texts.back().push_back(write_term(terms, literal));
      }
    }
  }
  return saved;
}

classify::ClassPrograms programs_from(Terms& terms, const SavedPrograms& saved,
                                      const std::string& name) {
  classify::ClassPrograms programs{saved.window, saved.splits_atoms, {}};
  for (const std::vector<std::vector<std::string>>& texts : saved.rules) {
    std::vector<lpad::RuleBody>& rules = programs.rules.emplace_back();
    for (const std::vector<std::string>& parts : texts) {
      require(parts.size() > 1, name, "rules");
      rules.push_back({read_term(terms, parts.front()), {}});
      for (const std::string& literal : std::span(parts).subspan(1)) {
        rules.back().literals.push_back(read_term(terms, literal));
      }
    }
  }
  return programs;
}

}  // namespace

ClassifierFile to_file(const Terms& terms, const classify::Classifier& classifier) {
  ClassifierFile file;
  file.log_priors = classifier.log_priors;
  file.weights = classifier.weights;
  file.tempered = classifier.tempered;
  for (const classify::Chain chain : classifier.chains) {
    file.chains.push_back({static_cast<uint32_t>(chain.context), chain.aspect});
  }
  Interner<Term> atoms;
  for (const Atoms sequence : classifier.examples.sequences) {
    std::vector<uint32_t>& numbers = file.examples.emplace_back();
    for (const Term& atom : sequence) {
      const auto [number, is_new] = atoms.intern({&atom, 1});
      numbers.push_back(number);
      if (is_new) {
        file.atoms.push_back(write_term(terms, atom));
      }
    }
  }
  file.labels = classifier.examples.labels;
  if (classifier.pooled) {
    file.pooled = write_model(terms, *classifier.pooled);
  }
  for (const Model& model : classifier.class_models) {
    file.class_models.push_back(write_model(terms, model));
  }
  if (const std::optional<classify::FisherSvm>& svm = classifier.svm) {
    const classify::Machines& machines = svm->machines;
    file.svm = {svm->space.diagonal, svm->space.raw,        svm->space.shares,
                svm->class_scores,   machines.gamma,        machines.cost,
                svm->members,        machines.coefficients, machines.offsets};
  }
  if (classifier.programs) {
    file.programs = saved_form(terms, *classifier.programs);
  }
  return file;
}

void keep_reading(ClassifierFile& file, const ImportedData& data) {
  file.import = data.options;
  file.import.weight_column.reset();
  if (needs_version_2(file.import)) {
    file.version = 2;
  } else {
    file.import.reading_version.reset();
  }
}

SavedReading saved_reading(const ClassifierFile& file) {
  std::string known = file.pooled.value_or("");
  for (const std::vector<std::string>* texts : {&file.atoms, &file.class_models}) {
    for (const std::string& text : *texts) {
      known.append("\n").append(text);
    }
  }
  SavedReading saved{file.import, file.version};
  saved.vocabulary.replace(std::move(known));
  return saved;
}

ClassifierFile read_classifier_file(const Workspace& workspace, const std::string& name) {
  const DecodedText decoded = decode_text(workspace.file(name), workspace.limits());
  ClassifierFile file;
  uint64_t version = 0;
  try {
    const JsonReader in(decoded.source.text);
    const auto format = in.member("format");
    if (!format || format->string() != file.format || !in.member("version")) {
      throw InputError("it does not say that it is one");
    }
    version = in.member("version")->integer(UINT64_MAX);
    if (version <= latest_classifier_version) {
      read_json(in, file);
    }
  } catch (const InputError& error) {
    throw fault(name, "this is not a whole classifier: " + error.diagnostics().front().message,
                "`lohmm classify train` writes one");
  }
  if (version > latest_classifier_version) {
    throw fault(name,
                fmt::format("this classifier has format version {}, and this lohmm reads up to {}",
                            version, latest_classifier_version),
                "use a newer lohmm");
  }
  check_parts(file, name);
  return file;
}

classify::Classifier from_file(Terms& terms, const ClassifierFile& file, const std::string& name,
                               Dataset& storage) {
  classify::Classifier classifier;
  classifier.log_priors = file.log_priors;
  classifier.weights = file.weights;
  classifier.tempered = file.tempered;
  for (const SavedChain chain : file.chains) {
    classifier.chains.push_back(
        {static_cast<classify::Chain::Context>(chain.context), chain.aspect});
  }
  const std::string inside = name + " (a part inside it)";
  std::vector<Term> atoms;
  atoms.reserve(file.atoms.size());
  for (const std::string& text : file.atoms) {
    atoms.push_back(read_term(terms, text));
  }
  for (const std::vector<uint32_t>& numbers : file.examples) {
    require(all_below(numbers, atoms.size()), name, "examples");
    std::vector<Term> sequence(numbers.size());
    std::transform(numbers.begin(), numbers.end(), sequence.begin(),
                   [&](uint32_t number) { return atoms[number]; });
    storage.add(sequence);
  }
  classifier.examples = {storage.sequences(), file.labels, file.classes.size()};
  if (file.pooled) {
    classifier.pooled = read_model(terms, {inside, *file.pooled});
  }
  for (const std::string& text : file.class_models) {
    classifier.class_models.push_back(read_model(terms, {inside, text}));
    require(!file.svm || classify::same_structure(classifier.class_models.front(),
                                                  classifier.class_models.back()),
            name, "models");
  }
  if (const std::optional<SavedSvm>& svm = file.svm) {
    classifier.svm = {{svm->diagonal, svm->raw, svm->shares},
                      svm->class_scores,
                      svm->members,
                      {svm->gamma, svm->cost, svm->coefficients, svm->offsets}};
  }
  if (file.programs) {
    classifier.programs = programs_from(terms, *file.programs, name);
  }
  return classifier;
}

}  // namespace lohmm::jobs
