#include "views/step/trellis_values.h"

#include <fmt/format.h>

#include <algorithm>

#include "widgets/format.h"

namespace lohmm::ui {
namespace {

constexpr size_t most_terms = 8;

/// A neighbour's value times a move.
struct Product {
  const jobs::TrellisNode* neighbour;
  double value;
  const jobs::TrellisMove* move;
  bool best;

  double result() const {
    return value + move->logprob;
  }
};

std::vector<Product> products_into(const jobs::InferResult& trellis, NodePlace place,
                                   Quantity quantity) {
  std::vector<Product> products;
  for (const jobs::TrellisArc& arc : trellis.columns[place.column][place.row].arcs) {
    const jobs::TrellisNode& source = trellis.columns[place.column - 1][arc.from];
    const bool is_viterbi = quantity == Quantity::viterbi;
    products.push_back({&source, is_viterbi ? source.viterbi : source.forward,
                        &trellis.moves[arc.move], is_viterbi && arc.best});
  }
  return products;
}

std::vector<Product> products_out_of(const jobs::InferResult& trellis, NodePlace place) {
  std::vector<Product> products;
  for (const jobs::TrellisNode& target : trellis.columns[place.column + 1]) {
    for (const jobs::TrellisArc& arc : target.arcs) {
      if (arc.from == place.row && target.backward) {
        products.push_back({&target, *target.backward, &trellis.moves[arc.move], false});
      }
    }
  }
  return products;
}

std::vector<std::string> row_of(const Product& product) {
  const jobs::TrellisMove& move = *product.move;
  std::string draws;
  for (const jobs::TrellisDraw& draw : move.draws) {
    draws += fmt::format("{}× {} ({})", draws.empty() ? "" : " ", format_brief(draw.probability),
                         draw.value);
  }
  return {product.neighbour->state, format_exp(product.value),
          "× " + format_brief(move.probability) +
              (move.line > 0 ? fmt::format(" (line {})", move.line) : ""),
          draws, "= " + format_exp(product.result()) + (product.best ? " ← best" : "")};
}

Rows table_of(std::vector<Product> products, const char* neighbour, const char* value) {
  std::stable_sort(products.begin(), products.end(), [](const Product& left, const Product& right) {
    return std::pair(left.best, left.result()) > std::pair(right.best, right.result());
  });
  const bool draws = std::any_of(products.begin(), products.end(), [](const Product& product) {
    return !product.move->draws.empty();
  });
  Rows rows{{neighbour, value, "transition", draws ? "draws" : "", ""}};
  for (const Product& product : std::span(products).first(std::min(products.size(), most_terms))) {
    rows.push_back(row_of(product));
  }
  if (products.size() > most_terms) {
    rows.push_back({counted(products.size() - most_terms, "smaller term"), "", "", "", ""});
  }
  return rows;
}

Working backward_working(const jobs::InferResult& trellis, NodePlace place, std::string title) {
  if (place.column + 1 == trellis.columns.size()) {
    return {std::move(title), {}, "Nothing is left to emit, so β = 1."};
  }
  const std::optional<double> value = trellis.columns[place.column][place.row].backward;
  if (!value) {
    return {std::move(title), {}, "No run from here emits the rest of the sequence, so β = 0."};
  }
  return {std::move(title), table_of(products_out_of(trellis, place), "to", "its β"),
          "Sum: β = " + format_exp(value)};
}

std::string in_full(std::optional<double> value) {
  return value ? fmt::format("{}", *value) : "-inf";
}

}  // namespace

std::optional<double> value_of(const jobs::TrellisNode& node, Quantity quantity) {
  switch (quantity) {
    case Quantity::forward:
      return node.forward;
    case Quantity::backward:
      return node.backward;
    case Quantity::posterior:
      return node.posterior;
    case Quantity::viterbi:
      return node.viterbi;
  }
  return std::nullopt;
}

std::string column_title(const jobs::InferResult& trellis, size_t column) {
  if (column == 0) {
    return "start";
  }
  return column == trellis.atoms.size() + 2 ? "end" : fmt::format("S{}", column - 1);
}

Working working_for(const jobs::InferResult& trellis, NodePlace place, Quantity quantity) {
  const jobs::TrellisNode& node = trellis.columns[place.column][place.row];
  const std::string title =
      fmt::format("{} in {}", node.state, column_title(trellis, place.column));
  const std::string value = format_exp(value_of(node, quantity));
  if (quantity == Quantity::backward) {
    return backward_working(trellis, place, title);
  }
  if (quantity == Quantity::posterior) {
    return {title,
            {{"forward α", "backward β", "the sequence's probability"},
             {format_exp(node.forward), "× " + format_exp(node.backward),
              "/ " + format_exp(trellis.loglik)}},
            "Posterior: γ = " + value};
  }
  if (place.column == 0) {
    return {"start", {}, "Every run begins here, so its value is 1."};
  }
  const bool is_sum = quantity == Quantity::forward;
  return {title,
          table_of(products_into(trellis, place, quantity), "from", is_sum ? "its α" : "its δ"),
          is_sum ? "Sum: α = " + value : "The best state to come from gives δ = " + value};
}

Rows trellis_rows(const jobs::InferResult& trellis) {
  Rows rows{{"column", "state", "log_forward", "log_backward", "log_posterior", "log_viterbi",
             "on_viterbi_path"}};
  for (size_t column = 0; column < trellis.columns.size(); ++column) {
    for (const jobs::TrellisNode& node : trellis.columns[column]) {
      rows.push_back({column_title(trellis, column), node.state, in_full(node.forward),
                      in_full(node.backward), in_full(node.posterior), in_full(node.viterbi),
                      node.on_best_path ? "1" : "0"});
    }
  }
  return rows;
}

}  // namespace lohmm::ui
