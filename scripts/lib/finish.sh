#!/usr/bin/env bash
# Trunk's hook after a build. Trunk cannot cut the wasm into parts, which must come between cargo and wasm-bindgen, so
# this does both steps again on cargo's output, and then makes the site of them.
set -euo pipefail
[ "$TRUNK_PROFILE" = release ] || exit 0
cd "$(dirname "$0")/../.."
# shellcheck source=scripts/lib/toolchain.sh
. scripts/lib/toolchain.sh

ensure_finishing_tools
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
cp "$TRUNK_STAGING_DIR"/*.* "$work"
target=$(cargo metadata --format-version 1 --no-deps | node -p 'JSON.parse(require("fs").readFileSync(0)).target_directory')
RUST_LOG=error wasm-split-cli "$target/$WASM_TARGET/release/lifecost.wasm" "$work/parts"
wasm-bindgen --target web --no-typescript --keep-lld-exports --no-demangle --out-name lifecost --out-dir "$work" "$work/parts/main.wasm"
rm "$work/parts/main.wasm"
node scripts/lib/finish.mjs "$work" "$TRUNK_STAGING_DIR"
