#!/usr/bin/env bash
# Runs cargo-mutants on the checks and the chip models, and fails if under 90% are caught.
# Each area is held against its own tests alone, which is quicker and can only lower the figure.
set -euo pipefail
cd "$(dirname "$0")/.."
shard=$1
shift
results=out/mutants
rm -rf "$results"

# mutate TESTS FOLDER...
mutate() {
  local output=$results/${2##*/} tests=() files=()
  for test in $1; do tests+=("--cargo-arg=--test=$test"); done
  shift
  for folder; do files+=(--file "bfm/src/$folder/**"); done
  mkdir -p "$output"
  # Exit 2 is a missed mutant and 3 is one that hangs. Both are counted below.
  cargo mutants --package lcdsim-bfm "${files[@]}" --exclude traffic.rs "${tests[@]}" \
    --shard "$shard" --sharding round-robin --output "$output" "${extra[@]}" ||
    [[ $? == [23] ]]
}

extra=("$@")
mutate "buses character" judge bench log
mutate graphic chips/graphic chips/ml9055a chips/common
mutate character chips/character
mutate peripherals chips/ml9092 chips/ml2002

caught=$(cat "$results"/*/mutants.out/{caught,timeout}.txt | wc -l)
viable=$((caught + $(cat "$results"/*/mutants.out/missed.txt | wc -l)))
echo "caught $caught of $viable viable mutants"
((caught * 10 >= viable * 9))
