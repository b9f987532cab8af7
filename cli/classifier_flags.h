#pragma once

#include "cli/command.h"
#include "cli/input_files.h"
#include "jobs/classify/classifier_options.h"

namespace lohmm::cli {

void declare_classifier_flags(Options& options, jobs::ClassifierOptions& target);

/// Reads the model's file, if there is one, and takes the seed.
void complete(jobs::ClassifierOptions& target, InputFiles& inputs, const Common& common);

/// "85.4%", or "" for none.
std::string percent(std::optional<double> share);

}  // namespace lohmm::cli
