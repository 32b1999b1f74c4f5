# What every script sources first. docs/setup.md describes the tools.
# The scripts keep to bash 3.2 and to options that BSD's programs have too, which is what macOS comes with.
# shellcheck shell=bash source-path=SCRIPTDIR

ROOT=$(cd "$(dirname "${BASH_SOURCE[0]}")/../.." && pwd)
CACHE=${DEBTLAB_CACHE:-${XDG_CACHE_HOME:-$HOME/.cache}/debtlab}
TARGET=${CARGO_TARGET_DIR:-$ROOT/target}
export PATH="$CACHE/bin:$ROOT/node_modules/.bin:$PATH:$HOME/.cargo/bin"
cd "$ROOT" || exit

say() { echo "==> $*" >&2; }
fail() { echo "error: $*" >&2; exit 1; }
have() { command -v "$1" >/dev/null; }
in_ci() { [[ ${CI:-} == true ]]; }

source scripts/lib/system.sh
source scripts/lib/browsers.sh
source scripts/lib/needs.sh
source scripts/lib/install.sh
source scripts/lib/wasm.sh

[[ $SYSTEM != windows ]] ||
  fail "the scripts do not run on Windows itself. Run \`wsl --install\` in PowerShell, then clone and build inside WSL."
