#!/bin/bash
# Times work on two single-thread workers, on loopback. Needs two idle cores.
#
#   benchmarks/cluster.sh sweep     a sweep on one worker, then on both
#   benchmarks/cluster.sh spread    the large statue on one worker, then on both
#   benchmarks/cluster.sh traffic   its bytes on 2, 4 and 8 workers, and no times
#
# It starts the workers, and for times warms them up. Two addresses after the mode name warm workers
# to use instead. SONOBEM names another launcher, FREQUENCIES the length of the sweep, and BACKEND
# the statue's backend.
set -euo pipefail
export LC_ALL=C.UTF-8

mode=${1:-}
if [[ ! $mode =~ ^(sweep|spread|traffic)$ || ($# != 1 && $# != 3) ]]; then
  echo "usage: $0 sweep|spread|traffic [HOST:PORT HOST:PORT]" >&2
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

# solve CASE FOLDER OPTION…: prints the seconds of the whole command.
solve() {
  local from=$EPOCHREALTIME
  "$sonobem" solve "$1" -o "$work/$2" "${@:3}" >"$work/log" 2>&1 || { cat "$work/log" >&2; exit 1; }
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

# start N: so many workers in all. Each has an address of its own, and none joins another.
addresses=()
start() {
  for ((worker = ${#started[@]}; worker < $1; worker++)); do
    : >"$work/$worker.log"
    SONOBEM_JAVA_OPTS="-Xmx3g ${SONOBEM_JAVA_OPTS:-}" "$sonobem" worker --bind 127.0.0.1:0 --threads 1 >"$work/$worker.log" &
    started+=($!)
    addresses+=("$(address_of "$worker")")
  done
}

statue=$(dirname "$0")/cases/statue-large.toml
backend=(--backend "${BACKEND:-auto}")
if (($# == 3)); then
  addresses=("$2" "$3")
else
  export SONOBEM_CLUSTER_SECRET=$(head -c 24 /dev/urandom | base64)
  "$sonobem" --version
  start 2
fi

if [[ $mode == traffic ]]; then
  for count in 2 4 8; do
    start $count
    # Every product moves the same bytes, so a few will do.
    "$sonobem" solve "$statue" -o "$work/$count" "${backend[@]}" --max-iterations 2 \
      --cluster "$(IFS=,; echo "${addresses[*]}")" 2>&1 | grep -E 'The workers hold|A product|^error: [^t]' || true
  done
  exit
fi

both=${addresses[0]},${addresses[1]}
if (($# != 3)); then
  ball warm "{ from = 200000, to = 250000, step = 10000 }" 0.0007 combined
  solve "$work/warm.toml" warm --cluster "$both" >/dev/null
fi
if [[ $mode == sweep ]]; then
  ball sweep "{ from = 200000, to = $((200000 + 1000 * (${FREQUENCIES:-40} - 1))), step = 1000 }" 0.0007 combined
  case=$work/sweep.toml backend=()
else
  case=$statue
fi
two=$(solve "$case" two --cluster "$both" "${backend[@]}")
echo "two workers: $two s"
grep -E '^[a-z: ]+: [0-9.]+ s|^note: (The workers|A product)' "$work/log" || true
one=$(solve "$case" one --cluster "${addresses[0]}" "${backend[@]}")
awk "BEGIN { printf \"one worker: %.1f s, %.2f times as long\n\", $one, $one / $two }"
