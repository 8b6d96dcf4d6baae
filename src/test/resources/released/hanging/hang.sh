#!/bin/sh
# Marks its start in the nearest starts.txt above the run, and then waits to be ended.
top=$PWD
while [ -n "$top" ] && [ ! -f "$top/starts.txt" ]; do top=${top%/*}; done
[ -n "$top" ] || exit 1
echo start >>"$top/starts.txt"
sleep 120
