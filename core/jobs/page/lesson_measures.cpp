#include "jobs/page/lesson_measures.h"

#include <fast_float/fast_float.h>
#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <limits>

namespace lohmm::jobs {
namespace {

using Kind = lessons::Formula::Kind;

constexpr double infinity = std::numeric_limits<double>::infinity();
constexpr const char* model_file = "model.lohmm";
constexpr const char* data_file = "data.seq";

std::optional<double> decimal(std::string_view text) {
  double value = 0;
  const char* end = text.data() + text.size();
  const auto [stop, fault] = fast_float::from_chars(text.data(), end, value);
  return fault == std::errc() && stop == end ? std::optional(value) : std::nullopt;
}

}  // namespace

ModelMeasures::ModelMeasures(const Workspace& workspace, Subject subject, const std::string& data)
    : title_(subject.title), data_(workspace.file(data).text) {
  if (subject.file.empty()) {
    throw Unmeasurable(std::string(subject.if_absent));
  }
  scratch_.set_limits(workspace.limits());
  scratch_.put_file(model_file, std::string(workspace.file(std::string(subject.file)).text));
  CheckResult checked = check(scratch_, {.model = model_file});
  if (!checked.model) {
    const auto first =
        std::find_if(checked.diagnostics.begin(), checked.diagnostics.end(),
                     [](const Diagnostic& one) { return one.severity == Severity::error; });
    const std::string place = first->line > 0 ? fmt::format("line {} of ", first->line) : "";
    throw Unmeasurable(
        fmt::format("There is an error in {}{}: {}.", place, title_, first->message));
  }
  view_ = std::move(*checked.model);
}

Measure ModelMeasures::measure(const lessons::Formula& quantity) {
  switch (quantity.kind) {
    case Kind::probability: {
      const Measure logarithm = sequence_loglik(quantity.text);
      return {std::exp(logarithm.value), logarithm.words};
    }
    case Kind::selection:
      return selection(quantity);
    case Kind::parameters:
      return {static_cast<double>(view_.free_parameters),
              fmt::format("Free parameters in {}: {}.", title_, view_.free_parameters)};
    case Kind::transitions:
      return {static_cast<double>(view_.transitions),
              fmt::format("Transitions in {}: {}.", title_, view_.transitions)};
    default:
      return fit(quantity.kind);
  }
}

Measure ModelMeasures::sequence_loglik(const std::string& sequence) {
  const SequenceScore result = scored(fmt::format("sequence({}).", sequence)).sequences.at(0);
  if (result.impossible) {
    return {-infinity, fmt::format("Under {}, `{}` is impossible: {}.", title_, sequence,
                                   result.impossible->reason)};
  }
  const double loglik = result.loglik.value_or(-infinity);
  return {loglik, fmt::format("Under {}, `{}` has probability {:.3g}.", title_, sequence,
                              std::exp(loglik))};
}

ScoreResult ModelMeasures::scored(std::string data) {
  scratch_.put_file(data_file, std::move(data));
  try {
    return score(scratch_, {.model = model_file, .data = {data_file}, .import = {.format = "seq"}});
  } catch (const InputError& error) {
    throw Unmeasurable(
        fmt::format("Scoring with {} failed: {}.", title_, error.diagnostics().front().message));
  }
}

Measure ModelMeasures::fit(Kind kind) {
  const ScoreResult result = scored(std::string(data_));
  const bool is_bic = kind == Kind::bic;
  for (size_t index = 0; index < result.sequences.size(); ++index) {
    if (const auto& impossible = result.sequences[index].impossible) {
      return {is_bic ? infinity : -infinity,
              fmt::format("Under {}, sequence {} of the data is impossible: {}.", title_, index + 1,
                          impossible->reason)};
    }
  }
  const double value = (is_bic ? result.bic : result.loglik).value_or(0);
  return {value, fmt::format("Under {}, the data's {} is {:.1f}.", title_,
                             is_bic ? "BIC" : "log-likelihood", value)};
}

Measure ModelMeasures::selection(const lessons::Formula& quantity) const {
  for (const SelectionView& one : view_.selections) {
    const auto value = std::find(one.values.begin(), one.values.end(), quantity.value);
    if (one.predicate == quantity.text && static_cast<double>(one.argument) == quantity.number &&
        value != one.values.end()) {
      const double probability = one.probabilities[static_cast<size_t>(value - one.values.begin())];
      return {probability, fmt::format("Under {}, `{}` draws `{}` with probability {:.3g}.", title_,
                                       quantity.text, quantity.value, probability)};
    }
  }
  throw Unmeasurable(fmt::format("Nothing in {} draws `{}` for argument {:g} of `{}`.", title_,
                                 quantity.value, quantity.number, quantity.text));
}

double typed_number(std::string_view typed) {
  constexpr std::string_view minus_sign = "−";  // As the page prints it.
  std::string text(typed);
  std::erase(text, ' ');
  if (text.empty()) {
    throw Unmeasurable("Type your answer first.");
  }
  if (text.starts_with(minus_sign)) {
    text.replace(0, minus_sign.size(), "-");
  }
  // Beside a point, commas group thousands.
  if (text.find('.') != std::string::npos) {
    std::erase(text, ',');
  }
  std::replace(text.begin(), text.end(), ',', '.');
  if (text.ends_with('%')) {
    text.replace(text.size() - 1, 1, "/100");
  }
  const size_t slash = text.find('/');
  const std::optional<double> above = decimal(text.substr(0, slash));
  const std::optional<double> below =
      slash == std::string::npos ? 1 : decimal(text.substr(slash + 1));
  if (!above || !below || !std::isfinite(*above / *below)) {
    throw Unmeasurable("The answer must be a number, such as 0.25, 1/4 or 25%.");
  }
  return *above / *below;
}

}  // namespace lohmm::jobs
