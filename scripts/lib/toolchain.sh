# shellcheck shell=bash
# Finds or installs the tools that the scripts need. Sourced, from the project's root.

TRUNK_VERSION=0.21.14
SPLIT_VERSION=0.2.4
WASM_TARGET=wasm32-unknown-unknown
CACHE=${LIFECOST_CACHE:-${XDG_CACHE_HOME:-$HOME/.cache}/lifecost}
export PATH="$CACHE/tools/bin:$PWD/node_modules/.bin:$PATH:$HOME/.cargo/bin"

say() { printf '\n==> %s\n' "$*"; }
fail() { printf 'error: %s\n' "$*" >&2; exit 1; }
has() { command -v "$1" >/dev/null 2>&1; }

apt_install() {
  has apt-get || fail "Please install these with your package manager, then run this again: $*"
  local as_root=()
  [ "$(id -u)" = 0 ] || as_root=(sudo)
  say "Installing Debian packages: $*"
  "${as_root[@]}" apt-get update -qq
  "${as_root[@]}" env DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends --no-remove "$@"
}

# cargo_tool COMMAND VERSION CRATE [FLAGS...]. An unoptimised build takes a third of the time.
cargo_tool() {
  local command=$1 version=$2 crate=$3
  shift 3
  if grep -qs "^\"$crate $version " "$CACHE/tools/.crates.toml" && [ -x "$CACHE/tools/bin/$command" ]; then return; fi
  if [ "$("$command" --version 2>/dev/null)" = "$command $version" ]; then return; fi
  say "Installing $crate $version into $CACHE/tools (several minutes, once)"
  env -u CARGO_TARGET_DIR CARGO_PROFILE_DEV_DEBUG=0 CARGO_PROFILE_DEV_DEBUG_ASSERTIONS=false cargo install --debug --force --root "$CACHE/tools" "$crate" --version "$version" "$@"
}

ensure_node_packages() {
  { has node && has npm; } || apt_install nodejs npm
  if ! cmp -s package-lock.json node_modules/.installed-lock; then
    say "Installing the npm packages in package-lock.json into node_modules"
    npm ci --no-audit --no-fund
    cp package-lock.json node_modules/.installed-lock
  fi
}

has_wasm_target() { [ -d "$(rustc --print sysroot)/lib/rustlib/$WASM_TARGET" ]; }
has_debian_rust() { dpkg -s rustc-web cargo-web rust-web-src >/dev/null 2>&1; }

# Prefers rustup's wasm target. Where rustup cannot download it, Debian's Rust builds the standard library from source.
ensure_wasm_target() {
  if has_wasm_target || has_debian_rust; then return; fi
  say "Adding the $WASM_TARGET target with rustup"
  if has rustup && timeout 300 rustup target add "$WASM_TARGET"; then return; fi
  say "rustup could not add it, so Debian's Rust and its library source will be used for wasm builds"
  apt_install rustc-web cargo-web rust-web-src
}

# Checkouts share build output. Cargo judges by file times, so a change of checkout must force a rebuild of this crate.
share_build_output() {
  mkdir -p "$CACHE"
  export CARGO_TARGET_DIR=$CACHE/target
  if [ "$(cat "$CACHE/last-checkout" 2>/dev/null)" != "$PWD" ]; then
    touch src/lib.rs src/main.rs tests/*.rs
    printf '%s' "$PWD" >"$CACHE/last-checkout"
  fi
}

# What scripts/lib/finish.sh runs.
ensure_finishing_tools() {
  ensure_node_packages
  local bindgen
  bindgen=$(sed -n '/^name = "wasm-bindgen"$/{n;s/version = "\(.*\)"/\1/p;}' Cargo.lock)
  cargo_tool wasm-bindgen "$bindgen" wasm-bindgen-cli --bin wasm-bindgen
  cargo_tool wasm-split-cli "$SPLIT_VERSION" wasm_split_cli_support --locked --features build-binary
}

ensure_rust() {
  has cargo || fail "Rust is missing. Install it from https://rustup.rs, then run this again."
  has cc || apt_install build-essential
  ensure_wasm_target
  share_build_output
}

ensure_build_tools() {
  ensure_rust
  cargo_tool trunk "$TRUNK_VERSION" trunk --locked --no-default-features
  ensure_finishing_tools
}

ensure_browser() {
  [ -n "${CHROMIUM:-}" ] || has chromium || has chromium-browser || has google-chrome || apt_install chromium
}

ensure_test_tools() {
  ensure_browser
  has shellcheck || apt_install shellcheck
  has soffice || apt_install libreoffice-calc
  has pdftotext || apt_install poppler-utils
  if ! { cargo fmt --version && cargo clippy --version; } >/dev/null 2>&1; then
    say "Adding rustfmt and clippy with rustup"
    rustup component add rustfmt clippy
  fi
}

# Runs a command with a Rust that can build for wasm. The subshell keeps native builds on the usual Rust.
with_wasm_rust() (
  export TRUNK_SKIP_VERSION_CHECK=true CARGO_TARGET_DIR=$CACHE/target-wasm
  if ! has_wasm_target; then
    local linker
    linker=$(find "$(rustc --print sysroot)" -name rust-lld -print -quit)
    [ -n "$linker" ] || fail "rust-lld is missing from this Rust. Install Rust with rustup."
    mkdir -p "$CACHE/debian-rust"
    ln -sf /usr/bin/cargo /usr/bin/rustc "$CACHE/debian-rust/"
    export PATH="$CACHE/debian-rust:$PATH" RUSTC=/usr/bin/rustc RUSTC_BOOTSTRAP=1
    export CARGO_UNSTABLE_BUILD_STD=std,panic_abort CARGO_TARGET_WASM32_UNKNOWN_UNKNOWN_LINKER=$linker
    # The standard library has dependencies for wasm alone, which a fetch for no target leaves out.
    cargo fetch --quiet --locked --target "$WASM_TARGET"
  fi
  cargo fetch --quiet --locked
  "$@"
)

# Flags that keep the folders of the build machine out of panic messages.
private_paths() {
  local sources
  for sources in "${CARGO_HOME:-$HOME/.cargo}"/registry/src/*/; do printf '%s ' "--remap-path-prefix=$sources="; done
}

crate_version() { sed -n '/^version = /{s/.*"\(.*\)"/\1/p;q;}' Cargo.toml; }
