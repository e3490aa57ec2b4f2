#!/bin/bash
# Times work on two single-thread workers, on loopback. Needs two idle cores.
#
#   benchmarks/cluster.sh sweep     a sweep on one worker, then on both
#   benchmarks/cluster.sh spread    one problem in one process, then spread over both
#
# It starts two workers and warms them up. Two addresses after the mode name warm workers to use
# instead. SONOBEM names another launcher, FREQUENCIES the length of the sweep.
set -euo pipefail
export LC_ALL=C.UTF-8

mode=${1:-}
if [[ ! $mode =~ ^(sweep|spread)$ || ($# != 1 && $# != 3) ]]; then
  echo "usage: $0 sweep|spread [HOST:PORT HOST:PORT]" >&2
  exit 2
fi
sonobem=${SONOBEM:-$(dirname "$0")/../sonobem}
work=$(mktemp -d)
started=()
trap '((${#started[@]} == 0)) || kill "${started[@]}"; wait; rm -rf "$work"' EXIT

# ball NAME FREQUENCY ELEMENT_SIZE FORMULATION
ball() {
  cat >"$work/$1.toml" <<CASE
frequency = $2
exterior = "water"
[[body]]
shape = "sphere"
radius = 0.01
element_size = $3
material = "bone"
[[source]]
type = "plane"
direction = [1, 0, 0]
[solver]
formulation = "$4"
backend = "hmatrix"
CASE
}

# solve NAME FOLDER OPTION…: prints the seconds of the whole command.
solve() {
  local from=$EPOCHREALTIME
  "$sonobem" solve "$work/$1.toml" -q -o "$work/$2" "${@:3}" || exit
  awk "BEGIN { printf \"%.1f\", $EPOCHREALTIME - $from }"
}

# address_of N: waits until that worker listens.
address_of() {
  until grep -q 'listening on' "$work/$1.log"; do
    kill -0 "${started[$1]}" || exit
    sleep 0.2
  done
  sed -n 's/.*listening on \([^ ]*\).*/\1/p' "$work/$1.log"
}

if (($# == 3)); then
  first=$2 second=$3
else
  export SONOBEM_CLUSTER_SECRET=$(head -c 24 /dev/urandom | base64)
  "$sonobem" --version
  for worker in 0 1; do
    : >"$work/$worker.log"
    "$sonobem" worker --bind 127.0.0.1:0 --threads 1 >"$work/$worker.log" &
    started+=($!)
  done
  first=$(address_of 0) second=$(address_of 1)
  ball warm "{ from = 200000, to = 250000, step = 10000 }" 0.0007 combined
  solve warm warm --cluster "$first,$second" >/dev/null
fi

if [[ $mode == sweep ]]; then
  ball sweep "{ from = 200000, to = $((200000 + 1000 * (${FREQUENCIES:-40} - 1))), step = 1000 }" 0.0007 combined
  two=$(solve sweep two --cluster "$first,$second")
  echo "two workers: $two s"
  one=$(solve sweep one --cluster "$first")
  awk "BEGIN { printf \"one worker: %.1f s, %.2f times as long\n\", $one, $one / $two }"
else
  ball large 300000 0.0004 muller
  solve large alone --threads 2 >/dev/null
  solve large spread --cluster "$first,$second" >/dev/null
  python3 - "$work"/{alone,spread}/summary.json <<'PYTHON'
import json, sys
for name, file in zip(("one process", "two workers"), sys.argv[1:]):
    run = json.load(open(file))["runs"][0]
    seconds = run["seconds"]
    print(f"{name}: {run['vertices']} vertices, {run['operator_bytes'] / 1e6:.0f} MB,"
          f" assembly {seconds['assembly']:.1f} s, {run['iterations']} iterations"
          f" of {1e3 * seconds['solve'] / run['iterations']:.1f} ms")
PYTHON
fi
