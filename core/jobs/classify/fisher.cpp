#include "jobs/classify/fisher.h"

#include <fmt/core.h>

#include <cmath>
#include <set>

#include "classify/predictor.h"
#include "classify/projection.h"
#include "jobs/classify/labelled.h"
#include "jobs/frame/csv_text.h"
#include "jobs/model/impossible.h"
#include "logic/option_checks.h"
#include "logic/option_names.h"
#include "logic/options.h"
#include "lohmm/ground/ground.h"
#include "lohmm/infer/fisher.h"

namespace lohmm::jobs {
namespace {

using Rows = std::vector<std::vector<double>>;

/// Numbers in a result take several times their own size on the way to JSON.
void check_size(uint64_t rows, uint64_t columns, const Inputs& inputs) {
  if ((rows * columns * 48) >> 20U >= inputs.limits.megabytes) {
    throw InputError(fmt::format("a table of {} by {} numbers needs more than {} MB", rows, columns,
                                 inputs.limits.megabytes),
                     "use fewer sequences, or raise " + option_name("max-memory"));
  }
}

/// `sequences` are the indices of the rows in the data.
struct Table {
  const Dataset& data;
  const std::vector<size_t>& sequences;
  const Rows& rows;

  std::string name_of(size_t sequence) const {
    return data.id(sequence).empty() ? std::to_string(sequence + 1) : csv_cell(data.id(sequence));
  }

  /// With no `headings`, the columns are the sequences too.
  std::string csv(const std::vector<std::string>& headings) const {
    std::string text = "id,label";
    for (size_t column = 0; column < (headings.empty() ? sequences.size() : headings.size());
         ++column) {
      text += "," + (headings.empty() ? name_of(sequences[column]) : csv_cell(headings[column]));
    }
    for (size_t row = 0; row < rows.size(); ++row) {
      text += "\n" + name_of(sequences[row]) + "," + csv_cell(data.label(sequences[row]));
      for (const double value : rows[row]) {
        text += fmt::format(",{}", value);
      }
    }
    return text + "\n";
  }

  /// A kernel's rows have their own number as feature 0, and keep their zeros.
  std::string libsvm(const std::vector<std::string>& classes, bool is_kernel) const {
    std::string text;
    for (size_t row = 0; row < rows.size(); ++row) {
      const std::string_view label = data.label(sequences[row]);
      const auto found = std::lower_bound(classes.begin(), classes.end(), label);
      text += std::to_string(label.empty() ? 0 : found - classes.begin() + 1);
      text += is_kernel ? fmt::format(" 0:{}", row + 1) : "";
      for (size_t column = 0; column < rows[row].size(); ++column) {
        if (is_kernel || rows[row][column] != 0) {
          text += fmt::format(" {}:{}", column + 1, rows[row][column]);
        }
      }
      text += "\n";
    }
    return text;
  }
};

void add_kernel(const classify::FeatureSpace& space, const FisherRequest& request,
                FisherResult& result) {
  const classify::Gram gram = space.gram(space.training());
  if (request.kernel == "gaussian") {
    result.gamma = request.gamma.value_or(1 / std::max(gram.mean_squared_distance(), 1e-12));
  }
  result.kernel.assign(gram.rows(), std::vector<double>(gram.columns));
  for (size_t row = 0; row < gram.rows(); ++row) {
    for (size_t column = 0; column < gram.columns; ++column) {
      result.kernel[row][column] = gram.kernel(row, column, result.gamma.value_or(0));
    }
  }
}

}  // namespace

void FisherRequest::list_options(OptionList& options) {
  options.model(model, {.help = "A .lohmm file, taken as it is: train it first"});
  options.data(data);
  options.add(scaling, {.label = "Scaling",
                        .help = "By the Fisher information",
                        .noun = "the scaling",
                        .choices = {{"none", "None"}, {"diagonal", "Diagonal"}}});
  options.add(kernel, {.label = "Export",
                       .help = "Compute the kernel matrix",
                       .noun = "the kernel",
                       .choices = {{"none", "Scores"},
                                   {"linear", "Linear kernel"},
                                   {"gaussian", "Gaussian kernel"}}});
  options.positive(gamma, {.help = "1 / the mean squared distance if left out", .noun = "gamma"});
  options.key(format, {.help = "Of a file's text, which the result then has",
                       .noun = "the format",
                       .choices = {{"none"}, {"csv"}, {"libsvm"}}});
  options.include(import);
}

FisherResult fisher(Workspace& workspace, const FisherRequest& request) {
  check_options(request);
  if (request.gamma && request.kernel != "gaussian") {
    throw InputError("gamma belongs to the gaussian kernel");
  }
  const bool diagonal = request.scaling == "diagonal";
  const bool has_kernel = request.kernel != "none";
  Inputs inputs = load(workspace, request.model, request.data, request.import);
  const Dataset& data = inputs.data();
  const Layout layout(inputs.terms, inputs.model);
  FisherResult result;
  result.parameters = parameter_names(inputs.terms, inputs.model, layout);
  check_size(data.size(), result.parameters.size() + (has_kernel ? data.size() : 0), inputs);
  const Trellis trellis =
      ground(inputs.terms, inputs.model, layout, data.sequences(), {.limits = inputs.limits});
  FisherScorer scorer(trellis, layout, layout.probabilities(inputs.model));
  std::vector<classify::Block> blocks(1);
  std::vector<size_t> possible;
  std::vector<size_t> impossible;
  std::set<std::string_view> labels;
  for (size_t sequence = 0; sequence < data.size(); ++sequence) {
    const std::vector<double> score = scorer.score(sequence);
    (score.empty() ? impossible : possible).push_back(sequence);
    if (!score.empty()) {
      blocks[0].push_back(classify::sparse(score));
    }
    labels.insert(data.label(sequence));
  }
  labels.erase("");
  result.classes = {labels.begin(), labels.end()};
  if (possible.empty() && !impossible.empty() && request.format != "none") {
    throw InputError(remark_on_impossible(inputs, std::span(impossible).first(1), Severity::error));
  }
  result.diagnostics = inputs.diagnostics;
  for (Diagnostic& remark : remark_on_impossible(inputs, impossible, Severity::warning)) {
    result.diagnostics.push_back(std::move(remark));
  }

  const classify::FeatureSpace space(blocks, {.diagonal = diagonal, .raw = true});
  Rows rows(possible.size(), std::vector<double>(result.parameters.size()));
  result.scores.resize(data.size());
  for (size_t row = 0; row < rows.size(); ++row) {
    for (const classify::Feature feature : space.training()[row]) {
      rows[row][feature.index] = feature.value;
    }
    result.scores[possible[row]] = rows[row];
  }
  if (has_kernel && !possible.empty()) {
    add_kernel(space, request, result);
  }
  const Table table{data, possible, has_kernel ? result.kernel : rows};
  if (request.format == "csv") {
    result.text = table.csv(has_kernel ? std::vector<std::string>() : result.parameters);
  } else if (request.format == "libsvm") {
    result.text = table.libsvm(result.classes, has_kernel);
  }
  return result;
}

ProjectResult project(Workspace& workspace, const ProjectRequest& request) {
  constexpr uint64_t most_points = 2000;
  Inputs inputs = load_any(workspace, request.model, request.data, request.import);
  const Dataset& data = inputs.data();
  if (data.size() == 0) {
    throw InputError("there is no sequence to project");
  }
  check_coverage(inputs);
  ProjectResult result;
  classify::Examples examples{{}, {}, 1};
  const uint64_t count = std::min<uint64_t>(data.size(), most_points);
  for (uint64_t point = 0; point < count; ++point) {
    const auto sequence = static_cast<size_t>(point * data.size() / count);
    examples.sequences.push_back(data.atoms(sequence));
    examples.labels.push_back(0);
    result.points.push_back({sequence + 1, std::string(data.label(sequence)), 0, 0});
  }
  const classify::Classifier models = classify::pooled_models(
      inputs.terms, examples, settings_of("fisher", {.model = request.model}, inputs));
  classify::Predictor predictor(inputs.terms, models, inputs.limits);
  const classify::FeatureSpace space(predictor.fisher_blocks(examples.sequences, false),
                                     {.diagonal = true});
  const classify::Projection projection = classify::project(space.training());
  for (size_t point = 0; point < count; ++point) {
    result.points[point].x = projection.points[point][0];
    result.points[point].y = projection.points[point][1];
  }
  result.x_share = projection.shares[0];
  result.y_share = projection.shares[1];
  return result;
}

}  // namespace lohmm::jobs
