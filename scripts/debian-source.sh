#!/usr/bin/env bash
# Usage: debian-source.sh CACHE SUITE PACKAGE
# Downloads the tarballs of a Debian source package into CACHE/downloads. It needs no root, and its
# private package lists leave the system's untouched. cmake/Fetch.cmake verifies the checksum.
set -euo pipefail

cache=$1
suite=$2
package=$3
state=$cache/apt/$suite

# The addresses of Debian's main archive among apt's sources, as their Release files name them.
# shellcheck disable=SC2016  # $(REPO_URI) is apt's own syntax.
known_mirrors() {
  apt-get indextargets --format '$(REPO_URI)' 'Component: main' 'Origin: Debian' 'Label: Debian'
}

# A fresh image has no Release files yet. Third parties also end their addresses in /debian, but they
# are not under debian.org and have no suite of updates.
# shellcheck disable=SC2016
likely_mirrors() {
  apt-get indextargets --no-release-info --format '$(REPO_URI) $(RELEASE)' 'Component: main' |
    grep -E -e '^[a-z+]+://([^/]*\.)?debian\.org/(.*/)?debian/' \
      -e '^mirror\+file:.*/debian\.list/ ' \
      -e '/debian/ [a-z]+-updates$' |
    cut -d ' ' -f 1
}

mirrors=$(known_mirrors)
if [[ -z $mirrors ]]; then
  mirrors=$(likely_mirrors || true)
fi
read -r mirror <<<"$mirrors"
if [[ -z $mirror ]]; then
  echo "apt has no Debian mirror among its sources" >&2
  exit 1
fi

mkdir -p "$state/lists/partial" "$state/cache" "$state/empty" "$cache/downloads"
echo "deb-src [signed-by=/usr/share/keyrings/debian-archive-keyring.gpg] $mirror $suite main" \
  >"$state/sources.list"

private_apt() {
  apt-get -qq \
    -o Dir::Etc::SourceList="$state/sources.list" \
    -o Dir::Etc::SourceParts="$state/empty" \
    -o Dir::State::Lists="$state/lists" \
    -o Dir::Cache="$state/cache" \
    -o APT::Sandbox::User="$(id -un)" \
    -o Acquire::Retries=3 \
    "$@"
}

# The lists are kept for a day, as one configuration asks for several packages.
if [[ -z $(find "$state" -maxdepth 1 -name updated -mtime -1) ]]; then
  private_apt update --error-on=any
  touch "$state/updated"
fi
cd "$cache/downloads"
private_apt source --download-only --tar-only --only-source "$package"
