#include <catch2/catch.hpp>
#include <filesystem>

#include "data/readers/reading.h"
#include "support/files.h"
#include "support/real_data.h"

using namespace lohmm;
using namespace lohmm::testing;

namespace {

namespace fs = std::filesystem;

Reading read_real(const std::string& path) {
  return read_text(path, read_file((real_data_folder() / path).string()));
}

/// The sequences and the atoms in the files of some folders.
std::pair<size_t, size_t> counts(const Texts& folders, const ImportOptions& options = {}) {
  std::pair<size_t, size_t> sum;
  for (const std::string& folder : folders) {
    for (const auto& entry : fs::directory_iterator(real_data_folder() / folder)) {
      const std::string name = folder + "/" + entry.path().filename().string();
      const std::string bytes = read_file(entry.path().string());
      const ImportedData imported = import_files({{{name, bytes}}}, {options});
      sum.first += imported.data.size();
      sum.second += imported.data.atom_count();
    }
  }
  return sum;
}

}  // namespace

TEST_CASE("Greenberg's traces have their published counts", "[real-data]") {
  const auto [logins, commands] =
      counts({"unix/computer-scientists", "unix/experienced-programmers", "unix/non-programmers",
              "unix/novice-programmers"});
  CHECK(logins == 18680);
  CHECK(commands == 303628);
  const auto [kept_logins, kept_commands] =
      counts({"unix/computer-scientists"}, {.shell_form = "paths", .keep_after = "mkdir"});
  CHECK(kept_logins == 283);
  CHECK(kept_commands == 3616);
}

TEST_CASE("Rfam's families have their published counts", "[real-data]") {
  CHECK(counts({"rna/seed-14.2"}).first == 213);
  CHECK(counts({"rna/folded-14.2"}).first == 213);
  CHECK(counts({"rna/seed-old"}).first == 65 + 66 + 41);
  CHECK(read_real("rna/seed-old/RF00037.sto").labels == Texts(41, "RF00037"));
}

TEST_CASE("published structures give their protein chains, and PDB agrees with mmCIF",
          "[real-data]") {
  CHECK(counts({"structures"}).first == 13);
  CHECK(read_real("structures/2bop.pdb").ids == Texts{"2BOP_A"});
  const Reading pdb = read_real("structures/1A8O.pdb");
  const Reading cif = read_real("structures/1A8O.cif");
  CHECK(pdb.ids == Texts{"1A8O_A"});
  CHECK(pdb.ids == cif.ids);
  CHECK(pdb.sequences == cif.sequences);
}
