# Where the machine's browsers are. browsers.ts asks this file too.
# shellcheck shell=bash

# Prints the path of chromium, firefox or webkit, and fails if there is none. A setting overrules the search.
find_browser() {
  case $1 in
    chromium)
      first_program "${CHROMIUM:-}" chromium chromium-browser google-chrome google-chrome-stable \
        {,"$HOME"}/Applications/{"Google Chrome.app/Contents/MacOS/Google Chrome",Chromium.app/Contents/MacOS/Chromium}
      ;;
    firefox)
      first_program "${FIREFOX:-}" firefox-esr firefox {,"$HOME"}/Applications/Firefox.app/Contents/MacOS/firefox
      ;;
    # WebKitGTK is run through its driver, and has no mode without a screen.
    webkit) command -v Xvfb >/dev/null && first_program "${WEBKIT_DRIVER:-}" WebKitWebDriver ;;
  esac
}

first_program() {
  if [[ -n $1 ]]; then set -- "$1"; else shift; fi
  local name path
  for name; do
    path=$(command -v "$name") && [[ -f $path && -x $path ]] && echo "$path" && return
  done
  return 1
}
