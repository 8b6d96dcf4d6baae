#!/bin/sh
# Stands in for the solver: counts its start, and copies the files of a real run.
# Names no other program by its path, so its identity is the same on every machine.
top=$PWD
while [ -n "$top" ] && [ ! -f "$top/starts.txt" ]; do top=${top%/*}; done
[ -n "$top" ] || exit 1
echo start >>"$top/starts.txt"
cp "$top"/solver-output/* .
cat printed.txt
