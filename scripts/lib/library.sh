# The library's public items, as rustdoc sees them.
# shellcheck shell=bash

# describe_library OUTPUT [CARGO OPTION]... -- [RUSTDOC OPTION]...
describe_library() {
  local docs=${CARGO_TARGET_DIR:-$TARGET}/doc
  # Cargo knows only of the pages, and while they are there it may think that there is nothing to do.
  rm -rf "$docs/debtlab"
  RUSTDOC=$ROOT/scripts/lib/unstable-rustdoc \
    cargo rustdoc --quiet --locked --lib "${@:2}" -Z unstable-options --output-format json --cap-lints allow
  mkdir -p "$(dirname "$1")"
  mv "$docs/debtlab.json" "$1"
}
