#include "data/bytes/foreign_formats.h"

#include <fmt/core.h>

#include <algorithm>
#include <array>

#include "data/file_names.h"

namespace lohmm {
namespace {

using namespace std::string_view_literals;

struct ForeignKind {
  size_t offset;
  std::string_view magic;
  std::string_view name;
  std::string_view remedy;
};

constexpr std::string_view unpack = "unpack it first; only gzip and zip are read as they are";
constexpr std::string_view save_as_csv = "save the table as CSV";
constexpr std::string_view save_as_xlsx = "save it as xlsx or CSV";
constexpr std::string_view give_text = "give a text file, such as CSV";
constexpr std::string_view save_as_fasta = "save the sequences as FASTA";
constexpr std::string_view from_r =
    "export it in R: get the table with load() or readRDS(), then write.csv(table, \"data.csv\")";
constexpr std::string_view from_spss =
    "export it in SPSS with File > Export > CSV Data, or in R with "
    "write.csv(haven::read_sav(FILE), \"data.csv\")";
constexpr std::string_view from_ocel =
    "export it flattened to one type of object, as XES or CSV; in pm4py, that is "
    "pm4py.ocel_flattening(ocel, TYPE)";

constexpr auto binary_kinds = std::to_array<ForeignKind>({
    {30, "mimetypeapplication/vnd.oasis.opendocument", "an OpenDocument file", save_as_xlsx},
    {0, "PK\x03\x04", "a zip archive", "unpack it first, or name it by itself"},
    {0, "\xD0\xCF\x11\xE0", "an old or encrypted Excel file, or a Word file", save_as_xlsx},
    {0, "%PDF-", "a PDF document", give_text},
    {0, "\x89PNG", "a PNG image", give_text},
    {0, "\xFF\xD8\xFF", "a JPEG image", give_text},
    {0, "SQLite format 3\0"sv, "an SQLite database", "export the table of events as CSV"},
    {0, "PAR1\x15", "a Parquet file",
     "export it as CSV: pandas.read_parquet(FILE).to_csv(\"data.csv\")"},
    {0, "ARROW1\0"sv, "a Feather or Arrow file",
     "export it as CSV: pandas.read_feather(FILE).to_csv(\"data.csv\")"},
    {0, "RDX2\n", "an RData file", from_r},
    {0, "RDX3\n", "an RData file", from_r},
    {0, "X\n\0\0\0"sv, "an RDS (RData) file", from_r},
    {0, "$FL2", "an SPSS file", from_spss},
    {0, "$FL3", "an SPSS file", from_spss},
    {0, "<stata_dta>", "a Stata file", "export it in Stata: export delimited data.csv"},
    {12, "\xC2\xEA\x81\x60", "a SAS file", "export it as CSV, with PROC EXPORT"},
    {0, "\x93NUMPY", "a NumPy array", "export it: numpy.savetxt(\"data.txt\", numpy.load(FILE))"},
    {0, "\x80\x04\x95", "a Python pickle", "export it in Python, as CSV or JSON"},
    {0, "\x80\x05\x95", "a Python pickle", "export it in Python, as CSV or JSON"},
    {0, "MATLAB 5.0 MAT", "a MATLAB file", "export it as CSV, with writematrix"},
    {0, "\x89HDF", "an HDF5 file", save_as_csv},
    {4, "1AY&SY", "a bzip2 file", unpack},
    {0, "\xFD\x37zXZ", "an xz file", unpack},
    {0, "\x28\xB5\x2F\xFD", "a zstd file", unpack},
    {0, "7z\xBC\xAF", "a 7z archive", unpack},
    {256, "\0ustar"sv, "a tar archive", unpack},
});

constexpr auto text_kinds = std::to_array<ForeignKind>({
    {0, "LOCUS       ", "a GenBank file", save_as_fasta},
    {0, "#NEXUS", "a NEXUS file", save_as_fasta},
    {0, "@HD\tVN:", "a SAM file", save_as_fasta},
    {0, "HMMER3/", "a profile of HMMER", "give the alignment that it was built from"},
    {0, "@relation ", "an ARFF file", save_as_csv},
    {0, "@RELATION ", "an ARFF file", save_as_csv},
});

bool has_magic(std::string_view bytes, const ForeignKind& kind) {
  return bytes.substr(std::min(kind.offset, bytes.size())).starts_with(kind.magic);
}

[[noreturn]] void refuse_as(Source file, std::string_view kind, std::string_view remedy) {
  throw NotText(fmt::format("'{}' is {}, which lohmm does not read", file.name, kind),
                std::string(remedy));
}

}  // namespace

void refuse_known_binary(Source file) {
  const std::string extension = file_extension(file.name);
  for (const ForeignKind& kind : binary_kinds) {
    if (!has_magic(file.text, kind)) {
      continue;
    }
    // R may also compress with bzip2 or xz, and OCEL may be kept in SQLite.
    if (extension == "rdata" || extension == "rda" || extension == "rds") {
      refuse_as(file, extension == "rds" ? "an RDS (RData) file" : "an RData file", from_r);
    }
    if (kind.magic.starts_with("SQLite") &&
        file.text.substr(0, 1U << 16U).find("ocel_id") != std::string_view::npos) {
      refuse_as(file, "an object-centric event log (OCEL)", from_ocel);
    }
    refuse_as(file, kind.name, kind.remedy);
  }
}

bool is_ocel(std::string_view head) {
  const std::string_view first_line = head.substr(0, head.find('\n'));
  const auto has = [&](std::string_view mark) {
    return head.find(mark) != std::string_view::npos;
  };
  return has("\"ocel:global-") || has("\"ocel:events\"") || has("\"objectTypes\"") ||
         has("<object-types") || (has("<global scope=\"object\"") && !has("<trace")) ||
         (first_line.find("ocel:eid") != std::string_view::npos &&
          first_line.find("ocel:type:") != std::string_view::npos &&
          first_line.find("case:") == std::string_view::npos);
}

void refuse_foreign_text(Source head, ReadingVersion& version) {
  if (is_ocel(head.text) && version.departs()) {
    refuse_as(head, "an object-centric event log (OCEL)", from_ocel);
  }
  for (const ForeignKind& kind : text_kinds) {
    if (has_magic(head.text, kind) && version.departs()) {
      refuse_as(head, kind.name, kind.remedy);
    }
  }
  std::string start;
  for (const char letter : head.text.substr(0, 200)) {
    start.append(letter == ' ' || letter == '\t' || letter == '\n' ? 0 : 1, letter);
  }
  if (head.text.find("<WorkflowLog") != std::string_view::npos && start.starts_with('<')) {
    refuse_as(head, "an MXML log", "export it as XES, with ProM or Disco");
  }
  if (start.starts_with("<?xml") || start.starts_with("<!") || start.starts_with("<html") ||
      start.starts_with("<logx")) {
    refuse_as(head, "XML other than XES, or HTML", "export the data as CSV, with an event a row");
  }
  if (start.starts_with(R"({"format":"lohmm-)")) {
    throw NotText(fmt::format("'{}' is a classifier or a workspace of lohmm, not data", head.name));
  }
  const size_t third_line = head.text.find('\n', head.text.find('\n') + 1);
  if (head.text.starts_with('@') && head.text.find("\n+") == third_line &&
      third_line != std::string_view::npos && version.departs()) {
    refuse_as(head, "a FASTQ file", save_as_fasta);
  }
  // Only version 1 comes here with JSON.
  if (start.starts_with("{\"") || start.starts_with("[{")) {
    refuse_as(head, "JSON", "export the data as CSV, with an event a row");
  }
}

}  // namespace lohmm
