#include "session.h"

#include <utility>

#include "widgets/format.h"

namespace lohmm::ui {
namespace {

std::string name_after(const std::string& origin, const std::string& suffix) {
  const std::string base = stem(origin);
  return base + (base.ends_with(suffix) ? "" : suffix) + ".lohmm";
}

}  // namespace

std::optional<SavedModel> saved(const std::optional<MadeModel>& model) {
  return model ? std::optional(SavedModel{model->save_name, model->text}) : std::nullopt;
}

std::string DataSource::title() const {
  return names.size() == 1 ? names.front() : counted(names.size(), "file");
}

const MadeModel* Session::shown_made_model() const {
  const std::optional<MadeModel>& made = shown == Shown::found ? found() : trained();
  return shown != Shown::editor && made ? &*made : nullptr;
}

const ModelFile& Session::shown_model() const {
  const MadeModel* made = shown_made_model();
  return made != nullptr ? made->file : editor_model_;
}

void Session::rename_editor_model(const std::string& name) {
  editor_model_ = {name, {}, 0};
}

void Session::set_editor_model(const std::string& name, jobs::CheckResult checked) {
  editor_model_ = {name, std::move(checked.model), ++last_revision_};
  shown = std::exchange(shown_after_check_, Shown::editor);
}

void Session::set_data(std::vector<std::string> names, ImportOptions import,
                       jobs::DescribeResult summary) {
  const size_t revision = names.empty() ? 0 : ++last_revision_;
  data_ = {{std::move(names), std::move(import), revision}, std::move(summary)};
  drop_staged();
}

void Session::set_side_file(SideFile& file, const std::string& name) {
  file = {name, name.empty() ? 0 : ++last_revision_};
  view = "classify";
}

void Session::stage(std::vector<std::string> names, ImportOptions import, std::string model) {
  staged_ = {{std::move(names), std::move(import), ++last_revision_}, std::move(model)};
  view = "data";
}

void Session::adopt_staged(const ImportOptions& import, const jobs::DescribeResult& summary) {
  if (staged_) {
    platform::adopt_staged_files(jobs::to_json(import), jobs::to_json(summary));
  }
}

void Session::drop_staged() {
  platform::drop_staged_files();
  staged_.reset();
  platform::request_frame();
}

void Session::set_limits(const Limits& limits) {
  limits_ = limits;
  limits_revision_ = ++last_revision_;
  platform::set_limits(jobs::to_json(limits));
}

void Session::set_trained(std::string text, const ModelFile& start) {
  fill(trained_, "trained", SavedModel{name_after(start.name, "-trained"), std::move(text)},
       start.view);
  shown = Shown::trained;
}

void Session::set_found(std::string text, const std::string& origin) {
  fill(found_, "found", SavedModel{name_after(origin, "-found"), std::move(text)});
  shown = Shown::found;
}

void Session::restore(std::optional<SavedModel> trained, std::optional<SavedModel> found,
                      Shown to_show) {
  fill(trained_, "trained", std::move(trained));
  fill(found_, "found", std::move(found));
  shown = to_show;
  if (shown_made_model() == nullptr) {
    shown = Shown::editor;
  }
  shown_after_check_ = shown;
}

void Session::fill(Slot& slot, const std::string& kind, std::optional<SavedModel> model,
                   std::optional<jobs::ModelView> start) {
  if (!model) {
    slot.check.clear();
    slot.model.reset();
    return;
  }
  // No file that a user opens has a name that begins with a slash.
  const ModelFile file{"/" + kind + ".lohmm", {}, ++last_revision_};
  slot.model = {file, std::move(model->text), std::move(model->name), std::move(start)};
  slot.check.on_reply = [this, &slot] {
    if (slot.check.result) {
      slot.model->file.view = std::move(slot.check.result->model);
      slot.model->file.revision = ++last_revision_;
    }
  };
  platform::put_file(file.name, slot.model->text);
  slot.check.start(jobs::CheckRequest{.model = file.name});
}

}  // namespace lohmm::ui
