#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "logic/fields.h"

namespace lohmm {

/// Turns the numbers of one column into classes bin1, bin2, ...
struct Binning {
  /// A column; "steps" for all steps of a sequence a row; or "he:2" for an argument of a predicate.
  std::string column;
  std::string method = "quantile";  ///< Or "width".
  size_t count = 4;
  /// The largest number of each class but the last, ascending. Unset: found from the data.
  std::optional<std::vector<double>> edges;
  LOHMM_FIELDS(column, method, count, edges)
};

/// The cells of a table that count as empty unless `missing` is set.
inline constexpr const char* usual_missing_cells = "NA,N/A,#N/A,NULL,NaN";

/// How files become sequences. What is unset is guessed. A field `a_b` is the JSON key "a_b", and
/// `a_b(Value)` in a model's `import` fact. import_description.cpp says what each means.
struct ImportOptions {
  std::optional<std::string> format;
  std::optional<std::string> label_from;
  std::optional<std::vector<Binning>> bins;
  std::optional<std::string> encoding;
  /// It is saved only where the versions read the data differently.
  std::optional<size_t> reading_version;

  // Tables. A column is given by its name or its number from 1; "" is none.
  std::optional<std::string> sheet;
  std::optional<std::string> layout;
  std::optional<std::string> separator;
  std::optional<size_t> header_line;
  std::optional<std::string> decimal;
  std::optional<std::string> date_order;
  std::optional<std::vector<std::string>> missing;
  std::optional<std::string> id_column;
  std::optional<std::string> label_column;
  std::optional<std::string> weight_column;
  std::optional<std::vector<std::string>> time_columns;
  std::optional<std::string> row_order;
  std::optional<std::string> end_column;
  std::optional<std::string> period;
  std::optional<std::string> lifecycle;
  std::optional<std::string> activity_column;
  std::optional<std::vector<std::string>> argument_columns;
  std::optional<std::vector<std::string>> step_columns;
  std::optional<std::string> sequence_column;
  std::optional<std::string> split;
  std::optional<std::vector<std::string>> text_columns;
  std::optional<std::string> structure_column;
  std::optional<std::string> predicate;

  // Shell histories.
  std::optional<std::string> shell_form;
  std::optional<double> pause;
  std::optional<std::string> keep_after;
  std::optional<size_t> keep_next;

  // RNA.
  std::optional<std::string> rna_form;

  LOHMM_FIELDS(format, label_from, bins, encoding, reading_version, sheet, layout, separator,
               header_line, decimal, date_order, missing, id_column, label_column, weight_column,
               time_columns, row_order, end_column, period, lifecycle, activity_column,
               argument_columns, step_columns, sequence_column, split, text_columns,
               structure_column, predicate, shell_form, pause, keep_after, keep_next, rna_form)
  void list_options(OptionList& options);
};

/// Throws InputError for a value that its field cannot have.
void validate(const ImportOptions& options);

/// Whether files of format version 1 lack this key.
bool is_later_setting(std::string_view key);

/// Whether a file of format version 1 cannot hold these settings. It implies reading version 1.
bool needs_version_2(const ImportOptions& options);

/// `upper`, with what it leaves unset from `lower`. Binnings are joined by column, and one that is
/// asked for again keeps its edges.
ImportOptions overlay(const ImportOptions& upper, const ImportOptions& lower);

}  // namespace lohmm
