#!/bin/sh
# A bar in tension. Counts its starts in the nearest starts.txt above the run.
# Names no other program by its path, so its identity is the same on every machine.
top=$PWD
while [ -n "$top" ] && [ ! -f "$top/starts.txt" ]; do top=${top%/*}; done
[ -n "$top" ] || exit 1
echo start >>"$top/starts.txt"
echo "BAR release 1.0"
awk '{ value[$1] = $2 }
END {
  load = value["load"]; area = value["area"]
  if (area < 1.5) { print "NO EQUILIBRIUM"; exit }
  if (load > 500) { print "out of memory"; exit 9 }
  printf "stress = %.9e\n", load / area
  printf "1 %.9e\n2 %.9e\n", load / area / 400, load / area / 200 >"stretch.out"
  print "NORMAL END"
}' BAR.IN
