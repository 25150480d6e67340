#!/bin/sh
# Unpacks a release archive into a folder of its own, and does the main jobs from there.
set -eu

folder=$(mktemp -d)
trap 'rm -rf "$folder"' EXIT
tar -C "$folder" --strip-components 1 -xzf "$1"
cd "$folder"

bin/lcdsim run vectors --sweep --strict --wave none --out out > run.log || { cat run.log; exit 1; }
tail -n 1 run.log
bin/lcdsim run vectors/ml9041/hello.lcd --out one > /dev/null
bin/lcdsim check one/hello/wave.vcd --chip ml9041 --bus 6800 --vdd 5 | tail -n 1
test -s share/man/man1/lcdsim.1
