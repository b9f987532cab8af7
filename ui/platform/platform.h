#pragma once

#include <cstdint>
#include <string>

/// Everything that the ui asks of the browser. The other side is `Host` in web/core/ui.ts.
namespace lohmm::ui::platform {

/// Each lane has a worker of its own, so that quick jobs never wait for a long one. `staged`
/// is the quick lane, with the files of the import preview in place of the open data. `pool` has
/// several workers, for jobs that can run side by side.
enum class Lane : uint8_t { quick, long_running, staged, pool };

void start_job(int id, Lane lane, const std::string& name, const std::string& request);
void cancel_job(int id);
/// Makes a text readable by the jobs that are started from now on.
void put_file(const std::string& name, const std::string& text);
void set_limits(const std::string& limits_json);

void choose_files();
void choose_folder();
void choose_test_file();
/// The files of the import preview become the open data.
void adopt_staged_files(const std::string& import_json, const std::string& describe_json);
void drop_staged_files();
void download(const std::string& name, const std::string& text);

/// Replaces the editor's text, as one step that the user can undo.
void set_model(const std::string& name, const std::string& text);
/// Selects it in the editor.
void reveal_line(size_t line);

bool prefers_dark();
bool is_mac();
std::string font_file(const std::string& name);
/// Sets a CSS property of the whole page.
void set_style(const std::string& property, const std::string& value);
void set_cursor(const std::string& cursor);
void copy(const std::string& text);
void publish(const std::string& mirror_json);

/// Asks for a frame after this one. Without input or news from a job, nothing is drawn.
void request_frame();

}  // namespace lohmm::ui::platform
