#!/bin/sh
# Writes a table and a warning. Counts its starts in the nearest starts.txt above the run.
top=$PWD
while [ -n "$top" ] && [ ! -f "$top/starts.txt" ]; do top=${top%/*}; done
[ -n "$top" ] || exit 1
echo start >>"$top/starts.txt"
echo "Warning: the mesh is coarse"
awk '{ printf "%.9e 1\n%.9e 2\n", $1, $1 }' load.txt >table.out
