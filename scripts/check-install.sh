#!/usr/bin/env bash
# Installs seiche outside the checkout and runs it as a new user would: scripts/check-install.sh [pack] [git] [bundle]
# "git" installs the last commit. The GPU's part needs a WebGPU adapter, which may be a software one.
set -euo pipefail
checkout=$(realpath "$(dirname "$0")/..")
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
unset SEICHE_DATA CC
export SEICHE_CACHE="$scratch/cache"

# A path with every program but those that build.
mkdir "$scratch/bin"
ln -s /usr/bin/* "$scratch/bin"
ln -sf "$(command -v node)" "$(command -v npm)" "$(command -v npx)" "$scratch/bin"
rm -f "$scratch"/bin/{cc,c89*,c99*,*gcc*,*++*,clang*,cmake,make}
without_compiler() { PATH="$scratch/bin" "$@"; }

fail() {
  echo "FAILED: $1" >&2
  exit 1
}

new_project() {
  cd "$(mktemp -d -p "$scratch")"
  echo '{"private": true, "type": "module"}' >package.json
}

# The run in results/ took the backend named, and its run-up is within a quarter of the laboratory's.
expect_island() {
  test -s results/conical-island/report.html || fail "there is no report"
  node -e '
    const { equal, ok } = require("node:assert");
    const { status, backend, runup } = require("./results/conical-island/summary.json");
    equal(`${status} on ${backend}`, `completed on ${process.argv[1]}`);
    for (const { height, measured } of [runup.front, runup.lee]) ok(Math.abs(height / measured - 1) < 0.25, `${height} m`);
  ' --input-type=commonjs "$1"
  rm -r results
}

# The viewer serves its first script, and a script for videos that holds the words given.
expect_viewer() {
  node_modules/.bin/seiche run stoker --out stoker
  exec {viewer}< <(exec node_modules/.bin/seiche view stoker)
  read -r -u "$viewer" address
  node --input-type=module -e '
    const [address, words] = process.argv.slice(1);
    const get = (name) => fetch(new URL(`modules/${name}`, address));
    const [main, encoder] = [await get("viewer/browser/main.js"), await get("mediabunny.js")];
    process.exit(main.ok && (await encoder.text()).includes(words) ? 0 : 1);
  ' "$address" "$1" && served=yes || served=no
  kill $!
  [ $served = yes ] || fail "the viewer's scripts are not served, or the one for videos lacks \"$1\""
}

# Half as fine, for the slow backends and for what has been run in full once.
coarse=--set=constants.shore=0.05

check_bundle() {
  echo "-- The bundle, with no Node and no C compiler"
  new_project
  npm --prefix "$checkout" run --silent bundle -- "$PWD"
  tar -xf seiche-*.tar.*
  local home=$(echo "$PWD"/seiche-*-linux-x64)
  cp -a "$scratch/bin" bin
  rm -f bin/{node,nodejs,npm,npx}
  ln -s "$home/bin/seiche" bin
  without_node() { PATH="$PWD/bin" "$@"; }
  without_node sh -c '! command -v node' || fail "Node is on the path"
  without_node seiche run conical-island $coarse
  expect_island wasm
  without_node seiche run stoker --backend gpu
  without_node seiche bench --backend wasm --seconds 1

  echo "-- Its packages that are loaded late, and a C compiler"
  (cd "$home" && bin/node --input-type=module -e '
    for (const name of ["fflate", "geotiff", "lerc", "netcdfjs", "papaparse", "proj4", "undici", "wkx"]) await import(name);
    await (await import("h5wasm/node")).ready;
    await (await import("sql.js")).default();
    await (await import("./dist/io/proj.js")).loadProj();
  ')
  mkdir -p node_modules/.bin
  ln -s "$home/bin/seiche" node_modules/.bin
  expect_viewer Mp4OutputFormat
  grep -q '"backend": *"native"' stoker/summary.json || fail "the bundle did not take the C compiler"
}

[ $# -gt 0 ] || set -- pack git bundle
for source in "$@"; do
  case $source in
    bundle)
      check_bundle
      continue
      ;;
    pack) package="$scratch/$(cd "$checkout" && npm pack --silent --pack-destination "$scratch")" ;;
    git) package="git+file://$checkout#$(git -C "$checkout" rev-parse HEAD)" ;;
    *) fail "name pack, git or bundle, not $source" ;;
  esac
  install=(npm install --loglevel=error --no-audit --no-fund "$package")

  echo "-- From $source, with a C compiler"
  new_project
  "${install[@]}"
  npx --no seiche run conical-island
  expect_island native

  echo "-- The viewer"
  expect_viewer Mp4OutputFormat

  if [ "$source" = pack ]; then
    echo "-- On the GPU"
    npx --no seiche run conical-island --backend gpu $coarse
    expect_island gpu

    echo "-- The library's examples, and their types"
    cp node_modules/seiche/examples/*.js .
    "$checkout/node_modules/.bin/tsc" --noEmit --checkJs --strict --skipLibCheck --module nodenext \
      --typeRoots "$checkout/node_modules/@types" --types node ./*.js
    for example in *.js; do node "$example" | tee "$example.log"; done
    for name in native wasm gpu; do grep -q "^$name: .*HLLE" own-flux.js.log || fail "own-flux.js missed $name"; done
  fi

  echo "-- From $source, with no C compiler and no optional packages"
  new_project
  without_compiler "${install[@]}" --omit=optional
  for name in webgpu mediabunny; do test ! -e node_modules/$name || fail "$name was installed"; done
  without_compiler npx --no seiche run conical-island $([ "$source" = pack ] || echo $coarse)
  expect_island wasm
  without_compiler expect_viewer "npm install mediabunny"

  echo "-- The same, once there is a C compiler"
  npx --no seiche run conical-island $coarse
  expect_island native
  status=0
  npx --no seiche run conical-island --backend gpu 2>refusal || status=$?
  [ $status = 2 ] && grep -q 'npm install webgpu' refusal || fail "--backend gpu gave no remedy: $(cat refusal)"
done
echo "Every installation works."
