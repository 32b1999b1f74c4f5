# Which system this is, and how a missing tool is installed on it.
# shellcheck shell=bash

# One of debian, ubuntu, fedora, arch, macos, windows and other. A derivative counts as its nearest parent.
find_system() {
  case $(uname -s) in
    Darwin) echo macos && return ;;
    MINGW* | MSYS* | CYGWIN*) echo windows && return ;;
  esac
  local name
  for name in $(os_release ID) $(os_release ID_LIKE); do
    case $name in debian | ubuntu | fedora | arch) echo "$name" && return ;; esac
  done
  echo other
}

os_release() { sed -n "s/^$1=//p" "${OS_RELEASE:-/etc/os-release}" 2>/dev/null | tr -d "\"'"; }

SYSTEM=$(find_system)

# The packages in which apt has a tool. Nothing if it has none that will do.
apt_packages() {
  [[ $SYSTEM == debian || $SYSTEM == ubuntu ]] || return 0
  case $SYSTEM:$1 in
    *:cc) echo build-essential ;;
    *:node) at_least "$(apt-cache policy nodejs | grep Candidate:)" "$NODE_VERSION" && echo nodejs npm ;;
    debian:chromium) echo chromium fonts-liberation ;;
    debian:firefox) echo firefox-esr ;;
    *:webkit) echo webkit2gtk-driver xvfb ;;
    *:git | *:shellcheck) echo "$1" ;;
  esac || true
}

# What to type, or to do, to get a tool.
remedy() {
  local packages
  packages=$(apt_packages "$1")
  [[ -z $packages ]] || { echo "sudo apt-get install $packages" && return; }
  case $SYSTEM:$1 in
    *:rust) if have rustup; then echo "rustup update stable && rustup default stable"; else echo "see https://rustup.rs"; fi ;;
    *:clippy | *:rustfmt) echo "rustup component add $1" ;;
    *:webkit) echo "install WebKitGTK's WebKitWebDriver, and Xvfb (Linux only)" ;;

    ubuntu:chromium | ubuntu:firefox) echo "sudo snap install $1" ;;

    fedora:cc) echo "sudo dnf install gcc" ;;
    fedora:node) echo "sudo dnf install nodejs npm" ;;
    fedora:shellcheck) echo "sudo dnf install ShellCheck" ;;
    fedora:wasm) echo "sudo dnf install rust-std-static-wasm32-unknown-unknown" ;;
    fedora:*) echo "sudo dnf install $1" ;;

    arch:cc) echo "sudo pacman -S base-devel" ;;
    arch:node) echo "sudo pacman -S nodejs npm" ;;
    arch:wasm) echo "sudo pacman -S rust-wasm" ;;
    arch:*) echo "sudo pacman -S $1" ;;

    *:wasm) echo "install Rust from https://rustup.rs, in place of the one you have" ;;

    macos:cc | macos:git) echo "xcode-select --install" ;;
    macos:chromium) echo "brew install --cask google-chrome" ;;
    macos:firefox) echo "brew install --cask firefox" ;;
    macos:*) echo "brew install $1" ;;

    *:node) echo "see https://nodejs.org/en/download" ;;
    *) echo "install it with your package manager" ;;
  esac
}

# Installs packages with apt if the user agrees. CI=true counts as agreeing.
apt_install() {
  if ! in_ci; then
    local answer=
    read -r -p "Install system packages ($*)? [y/N] " answer || true
    [[ $answer == [yY]* ]] || return 1
  fi
  local sudo=
  [[ $(id -u) == 0 ]] || sudo=sudo
  $sudo apt-get update -qq >&2 &&
    $sudo env DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends "$@" >&2
}
