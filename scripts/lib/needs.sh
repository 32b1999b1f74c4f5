# Checks the tools that the user must have, all at once and before anything slow starts.
# shellcheck shell=bash

RUST_VERSION=$(sed -n 's/^rust-version = "\(.*\)"/\1/p' Cargo.toml)
# The first with --test-concurrency. Playwright asks for 20.
NODE_VERSION=20.10

# Whether the first MAJOR.MINOR in a text is at least the second argument.
at_least() {
  local pattern='([0-9]+)\.([0-9]+)'
  [[ $1 =~ $pattern ]] || return 1
  ((BASH_REMATCH[1] * 1000 + BASH_REMATCH[2] >= ${2%.*} * 1000 + ${2#*.}))
}

too_old() {
  local name=$1 wanted=$2 found
  found=$("$3" --version 2>/dev/null) || found=none
  at_least "$found" "$wanted" || echo "$name $wanted or later (found: $found)"
}

# Prints what is lacking of a tool, or nothing if it will do.
lack_of() {
  case $1 in
    rust) if have cargo; then too_old Rust "$RUST_VERSION" rustc; else echo "Rust $RUST_VERSION or later"; fi ;;
    node) if have node && ! have npm; then echo npm; else too_old Node.js $NODE_VERSION node; fi ;;
    # macOS has a cc that only asks to be installed, and a Linux one may come without its headers.
    cc) cc -E -x c - <<<'#include <stdio.h>' >/dev/null 2>&1 || echo "a C compiler" ;;
    clippy) cargo clippy --version >/dev/null 2>&1 || echo Clippy ;;
    rustfmt) cargo fmt --version >/dev/null 2>&1 || echo rustfmt ;;
    chromium) find_browser chromium >/dev/null || echo "Chromium or Chrome${CHROMIUM:+ (CHROMIUM is $CHROMIUM)}" ;;
    firefox) find_browser firefox >/dev/null || echo "Firefox${FIREFOX:+ (FIREFOX is $FIREFOX)}" ;;
    webkit) find_browser webkit >/dev/null || echo "WebKit${WEBKIT_DRIVER:+ (WEBKIT_DRIVER is $WEBKIT_DRIVER)}" ;;
    *) have "$1" || echo "$1" ;;
  esac
}

# One line for each tool that is lacking, with its remedy.
list_lacking() {
  local tool lack
  for tool; do
    lack=$(lack_of "$tool")
    [[ -z $lack ]] || echo "  - $lack: $(remedy "$tool")"
  done
}

# Stops the script unless all these tools are there. Where apt has them, it offers to install them first.
need() {
  local tool lacking packages=()
  lacking=$(list_lacking "$@")
  [[ -n $lacking ]] || return 0
  printf 'These are needed:\n%s\n' "$lacking" >&2
  for tool; do
    # shellcheck disable=SC2207 # A package's name is one word.
    [[ -z $(lack_of "$tool") ]] || packages+=($(apt_packages "$tool"))
  done
  if ((${#packages[@]})) && apt_install "${packages[@]}"; then
    lacking=$(list_lacking "$@")
    [[ -n $lacking ]] || return 0
    printf 'These are still needed:\n%s\n' "$lacking" >&2
  fi
  fail "install what is listed above, then try again. docs/setup.md has more."
}

# Tools that CI needs, and that anyone else may do without: what uses them is then skipped.
want() {
  if in_ci; then need "$@" && return; fi
  local lacking
  lacking=$(list_lacking "$@")
  [[ -z $lacking ]] || printf 'SKIPPED: the checks that need these.\n%s\n' "$lacking" >&2
}
