#include "views/query/samples.h"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <map>

#include "export/export.h"
#include "platform/mirror.h"
#include "views/program/goals.h"
#include "widgets/controls.h"
#include "widgets/format.h"
#include "widgets/layout.h"
#include "widgets/text.h"

namespace lohmm::ui {
namespace {

/// Of a line `interpretation([a, b]).`
std::vector<std::string> atoms_of(std::string_view line) {
  const std::string_view list = line.substr(0, line.rfind(']'));
  return terms_in(list.substr(list.find('[') + 1));
}

}  // namespace

Samples::Samples() {
  job_.on_reply = [this] {
    take_reply();
  };
}

void Samples::ask(const std::string& program) {
  request_.program = program;
  job_.start(request_, platform::Lane::long_running);
}

void Samples::take_reply() {
  text_ = job_.result ? job_.result->text : "";
  samples_.clear();
  in_all_.clear();
  std::map<std::string, size_t> counts;
  for (std::string_view rest = text_; !rest.empty();) {
    const std::string_view line = rest.substr(0, rest.find('\n'));
    rest.remove_prefix(std::min(line.size() + 1, rest.size()));
    if (line.starts_with("interpretation(")) {
      samples_.push_back(atoms_of(line));
    }
  }
  for (const std::vector<std::string>& sample : samples_) {
    for (const std::string& atom : sample) {
      if (++counts[atom] == samples_.size()) {
        in_all_.insert(atom);
      }
    }
  }
  for (std::vector<std::string>& sample : samples_) {
    std::stable_partition(sample.begin(), sample.end(),
                          [&](const std::string& atom) { return !in_all_.contains(atom); });
  }
}

void Samples::draw_sample(size_t index) const {
  constexpr size_t most_atoms = 60;
  const std::vector<std::string>& atoms = samples_[index];
  const size_t shown = std::min(atoms.size(), most_atoms);
  const ImVec2 corner = ImGui::GetCursorScreenPos();
  const float indent = px(26);
  const float width = ImGui::GetContentRegionAvail().x;
  ImVec2 pen(indent, 0);
  std::string words;
  const auto add = [&](const std::string& text, const Ink& ink) {
    const float needed = text_width(text, ink);
    if (pen.x > indent && pen.x + needed > width) {
      pen = {indent, pen.y + px(18)};
    }
    draw_text(corner + pen, text, ink, {}, width - pen.x);
    pen.x += std::ceil(needed) + px(12);
    words += text + " ";
  };
  draw_text(corner, std::to_string(index + 1), {fonts().mono, theme().accent});
  for (size_t place = 0; place < shown; ++place) {
    add(atoms[place],
        {fonts().mono, in_all_.contains(atoms[place]) ? theme().muted : theme().text});
  }
  if (atoms.empty()) {
    add("No atom is true.", caption_ink());
  } else if (shown < atoms.size()) {
    add(fmt::format("and {} more", format_count(atoms.size() - shown)), caption_ink());
  }
  ImGui::Dummy({0, pen.y + px(18)});
  mirror::text(fmt::format("query.sample.{}", index), words, static_cast<double>(atoms.size()));
}

void Samples::draw(float height) {
  const Card card("samples", {0, height}, "Sampled interpretations");
  if (job_.failure) {
    paragraph("There are none, as the program cannot be sampled.", muted_ink());
    paragraph(job_.failure->diagnostics.empty() ? job_.failure->message
                                                : job_.failure->diagnostics.front().message,
              caption_ink());
    return;
  }
  export_menu("query.samples", {{"int", "Interpretations", [this] {
                                   platform::download(stem(request_.program) + ".int", text_);
                                 }}});
  ImGui::BeginChild("list", {0, -ImGui::GetFrameHeightWithSpacing()});
  for (size_t index = 0; index < samples_.size(); ++index) {
    draw_sample(index);
  }
  ImGui::EndChild();
  if (button({"query.resample", "Draw again",
              "Sample with the next seed. Samples take no account of evidence, and atoms that "
              "all of them have are grey."})) {
    ++request_.seed;
    ask(request_.program);
  }
  ImGui::SameLine();
  draw_text(ImGui::GetCursorScreenPos() + ImVec2(0, ImGui::GetFrameHeight() / 2),
            fmt::format("Seed {}, with no evidence", request_.seed), caption_ink(), {0, 0.5F},
            ImGui::GetContentRegionAvail().x);
  ImGui::Dummy({});
}

}  // namespace lohmm::ui
