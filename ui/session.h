#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "jobs/data/describe.h"
#include "jobs/model/check.h"
#include "logic/limits.h"
#include "platform/job.h"

namespace lohmm::ui {

// A `revision` changes whenever its owner does, and no two things share one. A panel keeps the
// revisions that it last worked from, to see when to ask again.

struct ModelFile {
  std::string name;                     ///< As jobs know it.
  std::optional<jobs::ModelView> view;  ///< None while it has errors.
  size_t revision = 0;                  ///< 0 until a file of this name has been checked.
};

/// Files of sequences, and how to read them.
struct DataSource {
  std::vector<std::string> names;  ///< Of files and folders.
  ImportOptions import;            ///< What the user chose; the rest is guessed.
  size_t revision = 0;             ///< 0 until data is opened.

  /// "folds.seq", or "3 files".
  std::string title() const;
  /// The request, made to be about this data.
  template <class Request>
  Request in(Request request) const {
    request.data = names;
    request.import = import;
    return request;
  }
};

struct DataFiles : DataSource {
  jobs::DescribeResult summary;
};

/// Files that wait in the import preview.
struct StagedFiles : DataSource {
  std::string model;  ///< The editor's, if it has saved import settings.
};

/// A model that a job has made. It stays apart from the user's text until they adopt it.
struct MadeModel {
  ModelFile file;
  std::string text;
  std::string save_name;
  std::optional<jobs::ModelView> start;  ///< What it was trained from.
};

/// What a workspace keeps of a made model.
struct SavedModel {
  std::string name;
  std::string text;
  LOHMM_FIELDS(name, text)
};

std::optional<SavedModel> saved(const std::optional<MadeModel>& model);

/// A file that is open beside the data.
struct SideFile {
  std::string name;     ///< Empty if there is none.
  size_t revision = 0;  ///< 0 if there is none.
};

enum class Shown : uint8_t { editor, trained, found };

/// What the panels share.
class Session {
 public:
  const ModelFile& editor_model() const {
    return editor_model_;
  }
  const DataFiles& data() const {
    return data_;
  }
  const std::optional<StagedFiles>& staged() const {
    return staged_;
  }
  const Limits& limits() const {
    return limits_;
  }
  size_t limits_revision() const {
    return limits_revision_;
  }
  const std::optional<MadeModel>& trained() const {
    return trained_.model;
  }
  /// The selected step of the last search.
  const std::optional<MadeModel>& found() const {
    return found_.model;
  }
  /// Null where the editor's model is shown.
  const MadeModel* shown_made_model() const;
  /// The model that the result views are about.
  const ModelFile& shown_model() const;

  /// The file of the old name is gone at once, so no job may be asked about it.
  void rename_editor_model(const std::string& name);
  void set_editor_model(const std::string& name, jobs::CheckResult checked);
  void set_data(std::vector<std::string> names, ImportOptions import, jobs::DescribeResult summary);
  /// `file` is `test_file` or `classifier_file`. An empty name closes it.
  void set_side_file(SideFile& file, const std::string& name);
  /// Turns to the import preview.
  void stage(std::vector<std::string> names, ImportOptions import, std::string model);
  /// The browser makes this a step of Undo, and answers with `set_data`.
  void adopt_staged(const ImportOptions& import, const jobs::DescribeResult& summary);
  void drop_staged();
  void set_limits(const Limits& limits);
  void set_trained(std::string text, const ModelFile& start);
  /// `origin` is the file to name it after.
  void set_found(std::string text, const std::string& origin);
  /// For a workspace, whose editor's model is about to be checked.
  void restore(std::optional<SavedModel> trained, std::optional<SavedModel> found, Shown to_show);

  SideFile classifier_file;
  SideFile test_file;
  Shown shown = Shown::editor;
  /// The best model so far of the training run under way, as a file; empty if there is none.
  std::string training_text;
  static constexpr const char* first_view = "train";
  std::string view = first_view;  ///< The id of the panel on show.
  std::string reading;            ///< The file that is being opened, if any.

 private:
  struct Slot {
    std::optional<MadeModel> model;
    Job<jobs::Check> check;
  };

  /// `kind` is "trained" or "found".
  void fill(Slot& slot, const std::string& kind, std::optional<SavedModel> model,
            std::optional<jobs::ModelView> start = {});

  ModelFile editor_model_;
  DataFiles data_;
  std::optional<StagedFiles> staged_;
  Limits limits_;
  size_t limits_revision_ = 0;
  Slot trained_;
  Slot found_;
  Shown shown_after_check_ = Shown::editor;
  size_t last_revision_ = 0;
};

}  // namespace lohmm::ui
