# shellcheck shell=bash
# Building, testing and benchmarking.

cores=$(getconf _NPROCESSORS_ONLN)

heading() {
  printf '\n== %s\n' "$1"
}

configure() {
  if [[ ! -e build/$1/build.ninja ]]; then
    cmake --preset "$1"
  fi
}

# build PRESET [TARGET...]
build() {
  configure "$1"
  cmake --build --preset "$1" --target "${@:2}"
}

build_site() {
  need_node_modules
  build wasm lohmm_page
  npm run --silent site
}

# The tool groups that a test suite needs.
suite_needs() {
  case $1 in
    native) echo compiler ;;
    cli | sanitize) echo compiler node ;;
    scripts) echo cmake node git clang ;;
    fuzz) echo fuzzer ;;
    wasm) echo wasm ;;
    browser) echo compiler site browser ;;
    native-packages) echo compiler deb node git ;;
    web-packages) echo compiler site browser git ;;
    firefox) echo compiler site firefox ;;
    *) return 1 ;;
  esac
}

test_web_packages=(node --test --test-reporter=spec --test-concurrency=3 tests/packages/{npm,page}.test.mjs)

run_suite() {
  case $1 in
    native | wasm)
      build "$1" lohmm_tests
      ctest --preset "$1" --parallel "$cores" --label-regex core
      ;;
    cli)
      build native lohmm
      ctest --preset native --verbose --tests-regex '^cli$'
      ;;
    scripts) node --test --test-reporter=spec tests/scripts/*.test.mjs ;;
    sanitize)
      build sanitize lohmm_tests lohmm
      ctest --preset sanitize --parallel "$cores"
      ;;
    fuzz) run_seeded_fuzzer ;;
    browser)
      build native lohmm
      build_site
      npm test
      ;;
    native-packages)
      package_deb
      node --test --test-reporter=spec tests/packages/native.test.mjs
      ;;
    web-packages)
      build native lohmm # for the schema
      package_web
      "${test_web_packages[@]}" tests/packages/git.test.mjs
      ;;
    firefox)
      build native lohmm
      package_web
      LOHMM_BROWSER=firefox xvfb-run --auto-servernum --server-args="-screen 0 1400x900x24" \
        "${test_web_packages[@]}"
      ;;
  esac
}

run_tests() {
  local suites=("$@") groups="" suite
  if (($# == 0)); then
    suites=(native cli scripts sanitize fuzz wasm browser native-packages web-packages)
  fi
  for suite in "${suites[@]}"; do
    groups+=" $(suite_needs "$suite")" || usage_error "there is no test suite '$suite'"
  done
  # shellcheck disable=SC2086  # The groups are single words.
  need $groups
  for suite in "${suites[@]}"; do
    heading "Tests: $suite"
    run_suite "$suite"
  done
  heading "Passed: ${suites[*]}"
}

run_benchmarks() {
  need compiler site browser peer
  # Looks for the peer again, in case it has just been installed.
  cmake --preset native >/dev/null
  build native lohmm lohmm_bench
  build wasm lohmm_bench
  build_site
  heading "Benchmarks: native"
  build/native/lohmm_bench "$@" | tee build/native/bench.txt
  if [[ ${1:-engine} == engine* ]]; then
    heading "Benchmarks: WebAssembly"
    node build/wasm/lohmm_bench.cjs "${1:-engine}" build/native/bench.txt
  fi
  heading "Benchmarks: browser"
  npm run --silent bench -- "$@"
}
