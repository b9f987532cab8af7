#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "jobs/frame/json.h"
#include "logic/diagnostic.h"

namespace lohmm::cli {

/// To standard output. Throws InputError if it cannot be written.
void print(std::string_view text);
/// To standard error.
void print_aside(std::string_view text);
void print_diagnostics(const std::vector<Diagnostic>& diagnostics);

/// Prints a job's result as one JSON object, but for the member that went into a file.
template <class Result>
void print_json(const Result& result, std::string_view left_out = {}) {
  jobs::JsonWriter out;
  out.begin_object();
  jobs::write_members(out, result, left_out);
  out.end();
  print(out.text() + "\n");
}

/// A logarithm or a criterion for a table; none is "impossible".
std::string figure(std::optional<double> value);
/// A probability for a table.
std::string probability(double value);
/// "12.5%"; empty for none.
std::string percent(std::optional<double> share);
/// "1 atom", "2 atoms".
std::string counted(size_t count, std::string_view singular, std::string_view plural = {});

}  // namespace lohmm::cli
