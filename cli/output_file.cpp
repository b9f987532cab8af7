#include "cli/output_file.h"

#include <fcntl.h>
#include <fmt/core.h>
#include <sys/stat.h>
#include <unistd.h>

#include <cerrno>
#include <csignal>
#include <cstdlib>
#include <cstring>
#include <filesystem>

#include "cli/console.h"
#include "cli/input_files.h"

namespace lohmm::cli {
namespace {

namespace fs = std::filesystem;

[[noreturn]] void cannot_write(const std::string& path, int error = errno) {
  throw InputError(fmt::format("cannot write '{}': {}", path, std::strerror(error)));
}

bool write_all(int descriptor, std::string_view bytes) {
  while (!bytes.empty()) {
    const ssize_t written = ::write(descriptor, bytes.data(), bytes.size());
    if (written >= 0) {
      bytes.remove_prefix(written);
    } else if (errno != EINTR) {
      return false;
    }
  }
  return true;
}

/// The file that a path leads to, whether or not it exists. Replacing that keeps the links.
fs::path follow_links(fs::path path) {
  while (fs::is_symlink(path)) {
    path = path.parent_path() / fs::read_symlink(path);
  }
  return path;
}

/// The permissions of the file, or those that a new one would get.
mode_t permissions_for(const fs::path& path) {
  struct stat status = {};
  if (stat(path.c_str(), &status) == 0) {
    return status.st_mode & 0777;
  }
  const mode_t mask = umask(0);
  umask(mask);
  return 0666 & ~mask;
}

/// A hidden file beside the target that is removed unless it takes the target's place. Signals to
/// stop wait for its end, so that none is left behind.
class Draft {
 public:
  explicit Draft(const std::string& path)
      : path_(path),
        target_(follow_links(path)),
        draft_((target_.parent_path() / ".lohmm-XXXXXX").string()) {
    sigset_t held;
    sigemptyset(&held);
    for (const int signal : {SIGINT, SIGTERM, SIGHUP}) {
      sigaddset(&held, signal);
    }
    pthread_sigmask(SIG_BLOCK, &held, &signals_before_);
    descriptor_ = mkstemp(draft_.data());
    if (descriptor_ < 0) {
      const int error = errno;
      pthread_sigmask(SIG_SETMASK, &signals_before_, nullptr);
      cannot_write(path_, error);
    }
  }

  Draft(const Draft&) = delete;
  Draft& operator=(const Draft&) = delete;

  ~Draft() {
    close(descriptor_);
    if (!committed_) {
      unlink(draft_.c_str());
    }
    pthread_sigmask(SIG_SETMASK, &signals_before_, nullptr);
  }

  void commit(std::string_view bytes) {
    // Some file systems have no permissions, so failing to set them is no error.
    fchmod(descriptor_, permissions_for(target_));
    if (!write_all(descriptor_, bytes) || fsync(descriptor_) != 0 ||
        rename(draft_.c_str(), target_.c_str()) != 0) {
      cannot_write(path_);
    }
    committed_ = true;
  }

 private:
  std::string path_;
  fs::path target_;
  std::string draft_;
  sigset_t signals_before_ = {};
  int descriptor_ = -1;
  bool committed_ = false;
};

/// Whether `status` is that of the file or pipe that the stream is tied to.
bool is_stream(int descriptor, const struct stat& status) {
  struct stat stream = {};
  return !S_ISCHR(status.st_mode) && fstat(descriptor, &stream) == 0 &&
         stream.st_dev == status.st_dev && stream.st_ino == status.st_ino;
}

void write_device(const std::string& path, std::string_view bytes) {
  const int descriptor = open(path.c_str(), O_WRONLY | O_APPEND);
  if (descriptor < 0) {
    cannot_write(path);
  }
  const int error = write_all(descriptor, bytes) ? 0 : errno;
  close(descriptor);
  if (error != 0) {
    cannot_write(path, error);
  }
}

}  // namespace

OutputFile::OutputFile(std::string path, const Common& common) : path_(std::move(path)) {
  struct stat status = {};
  const int error = stat(path_.c_str(), &status) == 0 ? 0 : errno;
  const bool exists = error == 0;
  if (path_ == "-" || path_ == "/dev/stdout" || (exists && is_stream(STDOUT_FILENO, status))) {
    if (common.json) {
      throw UsageError(fmt::format("--json and -o {} cannot share standard output", path_));
    }
    kind_ = Kind::standard_output;
    return;
  }
  if (!exists && error != ENOENT) {
    cannot_write(path_, error);
  }
  if (exists && S_ISDIR(status.st_mode)) {
    cannot_write(path_, EISDIR);
  }
  if (exists && access(path_.c_str(), W_OK) != 0) {
    cannot_write(path_);
  }
  if (exists && (!S_ISREG(status.st_mode) || is_stream(STDERR_FILENO, status))) {
    kind_ = Kind::device;
    return;
  }
  const Draft trial(path_);
}

void OutputFile::must_not_replace(const std::vector<std::string>& inputs) const {
  for (const std::string& input : inputs) {
    std::error_code one_is_absent;
    if (kind_ == Kind::regular && fs::is_directory(input, one_is_absent)) {
      for (const FolderEntry& entry : entries_under(input)) {
        must_not_replace(entry.is_data ? std::vector{entry.path} : std::vector<std::string>());
      }
    }
    if (kind_ == Kind::regular && fs::equivalent(input, path_, one_is_absent)) {
      throw UsageError(fmt::format("the output would replace the input '{}'", input));
    }
  }
}

bool OutputFile::is_same_as(const OutputFile& other) const {
  std::error_code ignored;
  return kind_ == other.kind_ && kind_ != Kind::device &&
         fs::weakly_canonical(fs::absolute(path_), ignored) ==
             fs::weakly_canonical(fs::absolute(other.path_), ignored);
}

void OutputFile::write(std::string_view bytes) const {
  switch (kind_) {
    case Kind::standard_output:
      print(bytes);
      break;
    case Kind::device:
      write_device(path_, bytes);
      break;
    case Kind::regular:
      Draft(path_).commit(bytes);
      break;
  }
}

void OutputFile::print_summary(std::string_view text) const {
  if (kind_ == Kind::standard_output) {
    print_aside(text);
  } else {
    print(text);
  }
}

std::string OutputFile::name() const {
  return kind_ == Kind::standard_output ? "standard output" : path_;
}

}  // namespace lohmm::cli
