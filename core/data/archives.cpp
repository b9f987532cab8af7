#include "data/archives.h"

#include <fmt/core.h>

#include <algorithm>

#include "data/bytes/foreign_formats.h"
#include "data/bytes/zip.h"
#include "data/file_names.h"

namespace lohmm {

bool is_archive(const DataFile& file, const Limits& limits) {
  if (!file.path_in_folder.empty() || !is_zip(file.bytes.text)) {
    return false;
  }
  const ZipArchive archive(file.bytes, limits);
  if (archive.has("xl/workbook.xml") || archive.has("META-INF/manifest.xml")) {
    return false;
  }
  if (archive.has("[Content_Types].xml")) {
    throw NotText(fmt::format("'{}' is an Office file other than xlsx, which lohmm does not read",
                              file.bytes.name),
                  "save the table as xlsx or CSV");
  }
  return true;
}

void for_each_member(const DataFile& archive, const Limits& limits,
                     const std::function<bool(const DataFile&)>& is_wanted,
                     const std::function<void(const DataFile&)>& visit) {
  ZipArchive zip(archive.bytes, limits);
  std::vector<std::string> paths = zip.names();
  std::erase_if(paths, [](const std::string& path) { return path.starts_with("__MACOSX/"); });
  const bool has_plain_data = !std::all_of(paths.begin(), paths.end(), accompanies_data);
  for (const std::string& path : paths) {
    const std::string name = fmt::format("{}/{}", archive.bytes.name, path);
    // JSON describes the data that it lies beside. Alone, it is the data.
    const bool is_as_named = !has_plain_data && file_extension(path) == "json";
    DataFile member{{name, {}}, is_as_named ? std::string_view() : path};
    const std::string bytes = is_wanted(member) ? zip.read(path) : "";
    member.bytes.text = bytes;
    visit(member);
  }
}

bool may_be_data(const DataFile& file) {
  return file.path_in_folder.empty() || !accompanies_data(file.path_in_folder);
}

}  // namespace lohmm
