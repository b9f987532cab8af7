#include "views/program/explanation.h"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "export/csv_number.h"
#include "export/export.h"
#include "platform/mirror.h"
#include "platform/platform.h"
#include "widgets/controls.h"
#include "widgets/format.h"
#include "widgets/layout.h"
#include "widgets/text.h"

namespace lohmm::ui {
namespace {

constexpr const char* preamble =
    "digraph {\nnodesep=0.15; ranksep=0.3; ordering=out;\n"
    "node [shape=box, fontname=Courier, fontsize=12, height=0.3];\n";

/// Also where the probability itself would round to 0.
std::string from_logarithm(std::optional<double> logarithm) {
  if (!logarithm) {
    return "0";
  }
  if (*logarithm > -700) {
    return fmt::format("{:.3g}", std::exp(*logarithm));
  }
  const double decades = *logarithm / std::log(10.0);
  const double exponent = std::floor(decades);
  return fmt::format("{:.2f}e{:.0f}", std::pow(10, decades - exponent), exponent);
}

/// Cut short, and safe between DOT's quotes.
std::string dot_text(std::string_view term) {
  constexpr size_t most_letters = 44;
  std::string text;
  size_t letters = 0;
  for (const char letter : term) {
    if ((static_cast<unsigned char>(letter) & 0xC0U) != 0x80U && ++letters > most_letters) {
      return text + "…";
    }
    text += letter == '"' || letter == '\\' ? "\\" : "";
    text += letter == '&' ? "&amp;" : std::string(1, letter);
  }
  return text;
}

std::string values_of(const jobs::SupportNode& node) {
  return fmt::format("in {}  out {}", from_logarithm(node.log_inside),
                     node.log_inside ? from_logarithm(node.log_outside) : "–");
}

/// A subgoal points to a box for each way to prove it, which lists that way's switches. As nodes
/// of their own, the switches would tie all parts of the picture together.
std::string graph_dot(const jobs::SupportView& support) {
  std::string dot = preamble;
  for (size_t index = 0; index < support.nodes.size(); ++index) {
    const jobs::SupportNode& node = support.nodes[index];
    if (node.is_switch && index > 0) {
      continue;
    }
    dot += fmt::format("n{} [label=\"{}\\n{}{}\"];\n", index, dot_text(node.term), values_of(node),
                       node.is_cut_short ? "\\n(more ways not shown)" : "");
    for (size_t way = 0; way < node.paths.size(); ++way) {
      const std::string name = fmt::format("w{}_{}", index, way);
      std::string switches;
      std::string edges;
      for (const size_t part : node.paths[way]) {
        const jobs::SupportNode& child = support.nodes[part];
        if (child.is_switch) {
          switches += fmt::format("{}{} {}", switches.empty() ? "" : "\\n", dot_text(child.term),
                                  from_logarithm(child.log_inside));
        } else {
          edges += fmt::format("{} -> n{};\n", name, part);
        }
      }
      const char* plain = edges.empty() ? "true" : "and";
      dot += fmt::format("{0} [label=\"{1}\"];\nn{2} -> {0};\n{3}", name,
                         switches.empty() ? plain : switches, index, edges);
    }
  }
  return dot + "}\n";
}

/// The switches that a subgoal draws itself, one to a line.
std::vector<std::string> draws_of(const jobs::SupportView& support, size_t subgoal) {
  std::vector<std::string> draws;
  for (size_t index = subgoal + 1; index < support.best.size(); ++index) {
    const jobs::ProofNode& node = support.best[index];
    if (node.is_switch && node.parent == subgoal) {
      draws.push_back(node.term + " " + from_logarithm(node.logprob));
    }
  }
  return draws;
}

std::string tree_dot(const jobs::SupportView& support) {
  std::string dot = preamble;
  for (size_t index = 0; index < support.best.size(); ++index) {
    const jobs::ProofNode& node = support.best[index];
    if (node.is_switch && index > 0) {
      continue;
    }
    std::string words = dot_text(node.term) + "\\n" + from_logarithm(node.logprob);
    for (const std::string& draw : draws_of(support, index)) {
      words += "\\n" + dot_text(draw);
    }
    dot += fmt::format("n{} [label=\"{}\"];\n", index, words);
    dot += index == 0 ? "" : fmt::format("n{} -> n{};\n", node.parent, index);
  }
  return dot + "}\n";
}

Rows support_rows(const jobs::SupportView& support) {
  Rows rows{{"term", "log_inside", "log_outside", "expected"}};
  for (const jobs::SupportNode& node : support.nodes) {
    rows.push_back({node.term, csv_number(node.log_inside), csv_number(node.log_outside),
                    csv_number(node.expected)});
  }
  return rows;
}

NodeLook tinted(ImU32 color, float share) {
  return {mix(theme().surface, color, share), color};
}

/// What a picture says about the entry that a node stands for.
struct Picture {
  std::string name;
  const char* title;
  std::string remark;
  const char* legend;
  std::string dot;
  std::vector<Export> exports;
  std::function<NodeLook(size_t)> look;
  std::function<std::string(size_t)> detail;
};

std::optional<size_t> entry_of(const platform::PlacedNode& node) {
  return node.name.starts_with('n') ? std::optional(std::stoul(node.name.substr(1))) : std::nullopt;
}

void draw_picture(Diagram& diagram, Picture picture, float reserved) {
  const Card card("picture", {0, remaining_height(px(260), reserved)}, picture.title,
                  picture.remark);
  mirror::text(picture.name + ".summary", picture.remark);
  picture.exports.push_back({"dot", "Graphviz source", [&] {
                               platform::download(picture.name + ".dot", picture.dot);
                             }});
  const bool settled = diagram.settle(picture.dot);
  if (!diagram.error().empty()) {
    export_menu(picture.name, picture.exports);
    callout("program.layout.error", Severity::error, "It cannot be drawn", diagram.error());
    return;
  }
  if (!settled) {
    label("Laying it out…", muted_ink());
    return;
  }
  const std::vector<platform::PlacedNode>& placed = diagram.placement().nodes;
  std::vector<NodeLook> looks;
  for (const platform::PlacedNode& node : placed) {
    const std::optional<size_t> entry = entry_of(node);
    looks.push_back(entry ? picture.look(*entry) : tinted(theme().category(1), 0.12F));
    if (entry) {
      mirror::text(fmt::format("{}.entry.{}", picture.name, *entry), picture.detail(*entry));
    }
  }
  {
    const Chart chart(picture.name, picture.exports);
    const auto pointed = diagram.draw(looks, {}, ImGui::GetFrameHeightWithSpacing());
    if (const auto entry = pointed.node ? entry_of(placed[*pointed.node]) : std::nullopt) {
      show_tooltip(picture.detail(*entry));
    }
  }
  const ImVec2 start = ImGui::GetCursorScreenPos() + ImVec2(0, ImGui::GetFrameHeight() / 2);
  draw_text(start, picture.legend, caption_ink(), {0, 0.5F},
            ImGui::GetContentRegionAvail().x - Diagram::buttons_width() - px(8));
  ImGui::Dummy({});
  same_line_right(Diagram::buttons_width());
  diagram.draw_buttons();
}

}  // namespace

void Explanation::draw_graph(const jobs::SupportView& support, float reserved) {
  const auto shown = static_cast<size_t>(std::count_if(support.nodes.begin(), support.nodes.end(),
                                                       [](auto& node) { return !node.is_switch; }));
  const auto look = [&](size_t index) {
    const auto used = static_cast<float>(std::min(support.nodes[index].expected, 1.0));
    return tinted(theme().accent, 0.04F + 0.26F * used);
  };
  const auto detail = [&](size_t index) {
    const jobs::SupportNode& node = support.nodes[index];
    return fmt::format("{}\n{}\nExpected uses in a proof: {:.3g}", node.term, values_of(node),
                       node.expected);
  };
  draw_picture(graph_,
               {"program.graph",
                "Support graph",
                fmt::format("Probability {}, {}{}", from_logarithm(support.nodes[0].log_inside),
                            counted(support.subgoals, "subgoal"),
                            shown < support.subgoals ? fmt::format(", {} shown", shown) : ""),
                "Subgoals, with inside and outside values, and the ways to prove them.",
                graph_dot(support),
                {csv_export("support", [&] { return support_rows(support); })},
                look,
                detail},
               reserved);
}

void Explanation::draw_tree(const jobs::SupportView& support, float reserved) {
  if (support.best.empty()) {
    empty_state("program.tree.hint", "There is no best explanation", "All have probability 0.");
    return;
  }
  const auto look = [](size_t /*index*/) {
    return tinted(theme().accent, 0.12F);
  };
  const auto detail = [&](size_t index) {
    const jobs::ProofNode& node = support.best[index];
    return fmt::format("{}\nProbability {}\n{}", node.term, from_logarithm(node.logprob),
                       fmt::join(draws_of(support, index), "\n"));
  };
  draw_picture(tree_,
               {"program.tree",
                "Best explanation",
                fmt::format("Probability {}{}", from_logarithm(support.best[0].logprob),
                            support.best_is_cut_short ? ", only its beginning shown" : ""),
                "A box has a subgoal, its proof's probability, and its own draws.",
                tree_dot(support),
                {},
                look,
                detail},
               reserved);
}

}  // namespace lohmm::ui
