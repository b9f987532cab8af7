# shellcheck shell=bash
# Format, lint and type checks.

root=$(pwd -P)
cpp_files=()
web_files=()
shell_files=()

# The project's files under the given paths: all but build outputs, packages and hidden caches.
project_files() {
  find "$@" \( -path ./build -o -name node_modules -o -name .git -o -name .cache \) -prune \
    -o -type f -print | sed 's|^\./||' | sort
}

# from_root PATH: the path from the checkout's root, which `realpath` gives only in GNU's version.
from_root() {
  local path
  if [[ -d $1 ]]; then
    path=$(cd -- "$1" && pwd -P)/
  elif [[ -e $1 ]]; then
    path=$(cd -- "$(dirname -- "$1")" && pwd -P)/$(basename -- "$1")
  else
    echo "run: there is no file or folder '$1'" >&2
    return 1
  fi
  path=${path#"$root"/}
  path=${path%/}
  echo "${path:-.}"
}

# sort_files CALLER_FOLDER [PATH...]: fills the three lists above.
sort_files() {
  local paths=() path file
  for path in "${@:2}"; do
    path=$(cd "$1" && from_root "$path") || exit 2
    paths+=("$path")
  done
  while IFS= read -r file; do
    case $file in
      *.cpp | *.h) cpp_files+=("$file") ;;
      *.js | *.mjs | *.cjs | *.ts) web_files+=("$file") ;;
      *.sh | run | .ci/run) shell_files+=("$file") ;;
    esac
  done < <(project_files "${paths[@]:-.}")
}

format() {
  sort_files "$@"
  need clang-format
  if ((${#cpp_files[@]} > 0)); then
    clang-format -i "${cpp_files[@]}"
  fi
}

# The presets whose compile commands clang-tidy needs for the files.
tidy_presets() {
  printf '%s\n' "${cpp_files[@]}" | sed -E -e 's/^(ui|wasm)\/.*/wasm/' -e t -e 's/.*/native/' | sort -u
}

failed_checks=()

# check NAME COMMAND...: a failure is noted, so that one run shows every fault.
check() {
  heading "Lint: $1"
  if ! "${@:2}"; then
    failed_checks+=("$1")
  fi
}

lint_cpp() {
  local preset
  for preset in $(tidy_presets); do
    need clang clang-format clang-tidy node "${preset/native/compiler}"
  done
  # Only now, since CMake looks for ccache as it configures.
  for preset in $(tidy_presets); do
    configure "$preset"
    # Brings the compile commands up to date with new files.
    cmake --build --preset "$preset" --target build.ninja >/dev/null
  done
  check includes node scripts/layers.mjs "${cpp_files[@]}"
  check clang-format clang-format --dry-run --Werror "${cpp_files[@]}"
  check clang-tidy node scripts/tidy.mjs "${cpp_files[@]}"
  # .ci/run does this one beside the tests.
  if [[ ${LOHMM_LINT_INCLUDES:-} != no ]]; then
    check "missing includes" node scripts/compile-alone.mjs "${cpp_files[@]}"
  fi
}

lint() {
  sort_files "$@"
  if ((${#shell_files[@]} > 0)); then
    need shellcheck
    check shellcheck shellcheck --external-sources "${shell_files[@]}"
  fi
  if ((${#web_files[@]} > 0)); then
    need npm
    need_node_modules
    check imports node scripts/layers.mjs "${web_files[@]}"
    check "ESLint and tsc" npm run --silent lint
  fi
  if ((${#cpp_files[@]} > 0)); then
    lint_cpp
  fi
  if ((${#failed_checks[@]} > 0)); then
    heading "Lint failed: ${failed_checks[*]}"
    exit 1
  fi
  heading "Lint passed: $((${#cpp_files[@]} + ${#web_files[@]} + ${#shell_files[@]})) files"
}
