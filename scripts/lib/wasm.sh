# Gets a compiler that can build for WebAssembly.
# shellcheck shell=bash

WASM=wasm32-unknown-unknown

# After this, `with_wasm COMMAND` runs a command whose cargo can build for WebAssembly.
install_wasm_target() {
  # A folder of its own, since two compilers that share one rebuild each other's work.
  WASM_ENV=("CARGO_TARGET_DIR=$TARGET/web")
  has_wasm_target && return
  local problem
  if ! have rustup; then
    problem="your Rust lacks the $WASM target: $(remedy wasm)"
  elif say "Adding the WebAssembly target" && rustup target add $WASM; then
    has_wasm_target && return
    problem="$(command -v rustc) lacks the $WASM target, and hides rustup's compiler. Put ~/.cargo/bin first on the PATH."
  else
    problem="\`rustup target add $WASM\` failed, for the reason above. Mend that, then try again."
  fi
  [[ $SYSTEM == debian ]] || fail "$problem"
  say "With no $WASM target, the build falls back on Debian's own compiler"
  use_debian_wasm "$problem"
}

with_wasm() { env "${WASM_ENV[@]}" "$@"; }

has_wasm_target() { [[ -d $(rustc --print target-libdir --target $WASM) ]]; }

# For machines where rustup cannot download the target: Debian's compiler comes with the source of the standard
# library, which is built once for WebAssembly into a sysroot of our own. The argument is what to say on failing.
use_debian_wasm() {
  dpkg -s rustc-web cargo-web rust-web-src rust-web-clippy >/dev/null 2>&1 ||
    apt_install rustc-web cargo-web rust-web-src rust-web-clippy || fail "$1"
  local llvm home
  llvm=$(/usr/bin/rustc -vV | sed -n 's/^LLVM version: \([0-9]*\).*/\1/p')
  have "wasm-ld-$llvm" || apt_install "lld-$llvm" || fail "$1"
  home="$CACHE/rust-$(/usr/bin/rustc -V | cut -d' ' -f2)"
  WASM_ENV+=("PATH=$home/bin:$PATH" "CARGO_TARGET_WASM32_UNKNOWN_UNKNOWN_LINKER=wasm-ld-$llvm")

  if [[ ! -e $home/ready ]]; then
    say "Building the standard library for WebAssembly (once; two minutes)"
    rm -rf "$home"
    mkdir -p "$home/bin" "$home/empty/src" "$home/lib/rustlib/$WASM/lib"
    ln -s /usr/bin/{cargo,rustc,cargo-clippy,clippy-driver} "$home/bin"
    printf '[package]\nname = "empty"\nedition = "2024"\n[lib]\ncrate-type = ["cdylib"]\n' >"$home/empty/Cargo.toml"
    touch "$home/empty/src/lib.rs"
    (cd "$home/empty" && env "${WASM_ENV[@]}" RUSTC_BOOTSTRAP=1 CARGO_TARGET_DIR=target \
      CARGO_TARGET_WASM32_UNKNOWN_UNKNOWN_RUSTFLAGS=-Cembed-bitcode=yes \
      cargo build --quiet --release -Zbuild-std=std,panic_abort,test --target $WASM)
    cp "$home/empty/target/$WASM/release/deps/"*.rlib "$home/lib/rustlib/$WASM/lib/"
    rm -rf "$home/empty"
    touch "$home/ready"
  fi
  WASM_ENV+=("CARGO_TARGET_WASM32_UNKNOWN_UNKNOWN_RUSTFLAGS=--sysroot=$home")
}
