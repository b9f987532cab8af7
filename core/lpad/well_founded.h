#pragma once

#include <functional>

#include "logic/components.h"
#include "lpad/diagram.h"
#include "lpad/ground_program.h"
#include "lpad/program.h"

namespace lohmm::lpad {

/// The well-founded models of all instances at once: for each atom, the selections that make it
/// true. With constants for the choices, it is the model of one instance.
class WellFounded {
 public:
  /// When a rule's choice falls on its head. It is asked in an order that keeps diagrams small.
  using Chosen = std::function<Formula(const GroundRule&)>;

  /// For the atoms that `roots` depend on.
  WellFounded(const Terms& terms, const Program& program, const GroundProgram& ground,
              std::span<const AtomId> roots);

  /// By atom. Throws InputError if some selection leaves an atom neither true nor false.
  std::vector<Formula> solve(Diagram& diagram, const Chosen& chosen) const;

  /// The atoms that depend on each other, each group after those that it depends on.
  const Graph& components() const {
    return components_;
  }
  /// No atom depends on its own negation.
  bool is_stratified() const;

 private:
  bool negates_itself(size_t component) const;
  InputError unsound(AtomId atom) const;

  const Terms& terms_;
  const Program& program_;
  const GroundProgram& ground_;
  Graph components_;
  std::vector<uint32_t> component_of_;
  std::vector<bool> is_cyclic_;  // by component
};

/// Makes each choice's coins in `diagram` when it is first asked about.
WellFounded::Chosen coins_in(Diagram& diagram, const GroundProgram& ground);

}  // namespace lohmm::lpad
