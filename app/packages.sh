# shellcheck shell=sh
# Installing the Debian or Ubuntu packages that a script needs. The scripts that do so read this file with “.”.

as_root() {
  if [ "$(id -u)" -eq 0 ]; then "$@"; else sudo "$@"; fi
}

# Takes files that list one package a line. On another system it prints them, and carries on.
install_packages() {
  wanted=$(sed '/^#/d;/^$/d' "$@" | sort -u)
  if ! command -v apt-get >/dev/null; then
    echo "This needs what Debian has in these packages:" "$(echo "$wanted" | tr '\n' ' ')" >&2
    return 0
  fi
  present=$(dpkg-query -W -f '${db:Status-Status} ${Package}\n' | sed -n 's/^installed //p')
  missing=$(echo "$wanted" | grep -vxF "$present") || return 0
  echo "Installing:" "$(echo "$missing" | tr '\n' ' ')" >&2
  as_root apt-get update -qq >&2
  # shellcheck disable=SC2086 # one word for each package
  as_root env DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends $missing >/dev/null
}

# Takes a build folder and Meson's options. Shows the build's output only if it fails.
build_quietly() {
  folder=$1
  shift
  mkdir -p "$folder"
  if ! { { [ -f "$folder/build.ninja" ] || meson setup "$folder" "$@"; } && ninja -C "$folder" -k 20; } \
    >"$folder/build.log" 2>&1; then
    grep -v '^\[[0-9]*/[0-9]*\]' "$folder/build.log" | tail -n 80 >&2
    return 1
  fi
}
