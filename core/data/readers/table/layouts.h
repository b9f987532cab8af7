#pragma once

#include "data/readers/table/roles.h"

namespace lohmm::table {

/// An event a row. Cases come in the natural order of their ids, and their events by time, where
/// ties follow the rows.
void read_events(Table& table, const Roles& roles);

/// A sequence a row.
void read_steps(Table& table, const Roles& roles);

/// A protein a row, with a DSSP code a residue.
void read_structures(Table& table, const Roles& roles);

/// An RNA a row, with its bases beside their structure.
void read_rna(Table& table, const Roles& roles);

}  // namespace lohmm::table
