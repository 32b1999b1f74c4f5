# Installs the tools that the scripts look after themselves: npm's into the checkout, and Rust's into the cache.
# shellcheck shell=bash

TRUNK_VERSION=0.21.14
SEMVER_CHECKS_VERSION=0.51.0
RELEASES=${DEBTLAB_RELEASES:-https://github.com}

install_npm_tools() {
  cmp -s package-lock.json node_modules/.installed-lock && return
  say "Installing the npm tools"
  npm ci --no-audit --no-fund >&2
  cp package-lock.json node_modules/.installed-lock
}

install_trunk() {
  # Its lock file holds a libdeflate whose AVX-512 code GCC 16 rejects. These two switches leave that code out.
  local without=-DLIBDEFLATE_ASSEMBLER_DOES_NOT_SUPPORT
  CFLAGS="${CFLAGS:-} ${without}_AVX512VNNI ${without}_VPCLMULQDQ" install_tool trunk trunk $TRUNK_VERSION --locked
}

install_wasm_bindgen() {
  # The version must equal the library's. Its own lock file names a crate version that is no longer served.
  install_tool wasm-bindgen wasm-bindgen-cli "$(sed -n '/^name = "wasm-bindgen"$/{n;s/.*"\(.*\)"/\1/p;}' Cargo.lock)"
}

install_semver_checks() { install_tool cargo-semver-checks cargo-semver-checks $SEMVER_CHECKS_VERSION --locked; }

# install_tool PROGRAM CRATE VERSION [CARGO OPTION]...
install_tool() {
  local program=$1 crate=$2 version=$3
  shift 3
  is_version "$program" "$version" && return
  download "$program" "$version" && return
  say "Compiling $crate $version (once; a few minutes)"
  # Unoptimised, it compiles in a third of the time and runs fast enough.
  CARGO_PROFILE_RELEASE_OPT_LEVEL=0 CARGO_PROFILE_RELEASE_LTO=off CARGO_PROFILE_RELEASE_CODEGEN_UNITS=16 \
    cargo install --quiet --force --root "$CACHE" --bin "$program" "$@" "$crate@$version"
  hash -r
}

is_version() { [[ "$("$1" --version 2>/dev/null) " == *" $2 "* ]]; }

# This machine, as the names of released archives have it.
platform() {
  local processor
  processor=$(uname -m)
  case $(uname -s) in
    Linux) echo "$processor-unknown-linux-musl" ;;
    Darwin) echo "${processor/arm64/aarch64}-apple-darwin" ;;
    *) echo unknown ;;
  esac
}

sha256() { if have sha256sum; then sha256sum; else shasum -a 256; fi <"$1" | cut -d' ' -f1; }

# Puts a released program in the cache, if checksums.txt pins one. Nothing is unpacked before its checksum matches.
download() (
  program=$1 version=$2
  [[ $RELEASES != none ]] && have curl || exit
  pin=$(grep "/v\{0,1\}$version/$program-.*$(platform)\.tar\.gz$" scripts/lib/checksums.txt) || exit
  wanted=${pin% *} address=$RELEASES/${pin#* }
  scratch=$(mktemp -d) || exit
  trap 'rm -rf "$scratch"' EXIT

  say "Downloading $program $version"
  curl --fail --silent --show-error --location --connect-timeout 5 --speed-limit 1000 --speed-time 10 \
    --output "$scratch/archive" "$address" || exit
  found=$(sha256 "$scratch/archive")
  [[ $found == "$wanted" ]] || { say "Discarded $address: its checksum is $found, not $wanted" && exit 1; }
  tar -xzf "$scratch/archive" -C "$scratch" || exit
  unpacked=$(find "$scratch" -type f -name "$program")
  is_version "$unpacked" "$version" || { say "The released $program does not run on this machine" && exit 1; }
  mkdir -p "$CACHE/bin" && mv -f "$unpacked" "$CACHE/bin/"
)
