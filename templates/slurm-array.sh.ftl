<#-- Every value arrives quoted for bash. -->
#!/bin/bash
# One task of a Limen job array: it makes runs one after another.
exec >>[=array]/task-"$SLURM_ARRAY_TASK_ID".log 2>&1 </dev/null

<#list environment as assignment>
export [=assignment]
</#list>

# For what would stop every task: Limen ends the study with this sentence and the end of this log.
end_study() {
  echo "$SLURM_ARRAY_TASK_ID $1" >[=array]/fault
  trap - EXIT
  exit 1
}

cd -P [=setupFolder] 2>/dev/null
trap 'trap - EXIT; exit 143' TERM INT HUP
trap 'end_study "run.slurm.setup failed on $HOSTNAME. Fix it, then run the same command."' EXIT
limen_setup=[=setup]
[=runSetup]((limen_failed)) && exit 1
trap - EXIT

array=[=array]
limit_ms=[=limitMillis]
programs=()
is_hashed() { [ -x "$1" ] && [ "$(sha256sum <"$1")" = "$2  -" ]; }
# Takes a program's path, name and hash.
locate() {
  local found=$1
  if [ -n "$3" ] && ! is_hashed "$found" "$3"; then
    found=$(type -P -- "$2")
    is_hashed "$found" "$3" ||
      end_study "$1 is missing on $HOSTNAME, or is not the file that the study began with. Undo any change to it, or make run.slurm.setup give the same build on the login node and the others."
  fi
  programs+=("$found")
}
<#list steps + [solver] as program>
locate [=program.path] [=program.name] [=program.sha256]
</#list>

# timeout leads a process group of its own, which holds the solver and all that it starts.
group=
end_group() { [ -z "$group" ] || kill -KILL -- "-$group" 2>/dev/null; }
trap 'end_group; exit 143' TERM INT HUP

# Runs one command in what is left of the run's time.
launch() {
  local left=$((limit_ms - ($(date +%s%3N) - start)))
  timeout --kill-after=5 "$((limit_ms == 0 ? 0 : left > 0 ? left : 1))e-3" "$@" &
  group=$!
  wait "$group"
  code=$?
  end_group
  return "$code"
}

read -ra runs < <(sed -n "$((SLURM_ARRAY_TASK_ID + 1))p" "$array/tasks.txt")
taken=0
took=0
limit_s=
((${#runs[@]})) || limit_s=$(squeue -h -j "$SLURM_JOB_ID" -o %l 2>/dev/null |
  awk -F '[-:]' 'NR == 1 && /:/ { print (NF > 3) * $1 * 86400 + (NF > 2) * $(NF > 2 ? NF - 2 : 1) * 3600 + $(NF - 1) * 60 + $NF }')

# A task without a list asks for one run after another. Limen answers with a link to the run's
# folder. A task that leaves makes the link itself, so that only one of the two can happen.
next_run() {
  local slot=$array/slot-$SLURM_ARRAY_TASK_ID-$taken until=$((SECONDS + [=idleSeconds]))
  run=${runs[taken++]}
  ((${#runs[@]})) && return
  # A further run must have time to end.
  ((taken > 1 && limit_s > 0 && 2 * (SECONDS + took / 1000) > limit_s)) && until=0
  ((until)) && : >"$slot-ready"
  while ((SECONDS < until)) && [ ! -L "$slot" ] && [ -d "$array" ] && [ ! -e "$array/stop" ]; do sleep 0.05; done
  ln -sT [=leave] "$slot" 2>/dev/null
  run=$(readlink "$slot")
}

while next_run; [ -n "$run" ] && [ "$run" != [=leave] ]; do
  [ -e "$array/stop" ] && break
  cd -P "$array/../$run" || continue
  [ -e [=exitFile] ] && continue
  if ! (set -C && echo "job $SLURM_JOB_ID on $HOSTNAME" >[=claim]); then
    ((SLURM_RESTART_COUNT > 0)) && : >[=requeued] && continue
    echo "Run $run was begun by another task."
    exit 1
  fi

  start=$(date +%s%3N)
<#list steps as step>
  launch "${programs[[=step?index?c]]}" [=step.arguments] >[=step.log] 2>&1 &&
  <#list step.writes as file>
    [ -e [=file] ] &&
  </#list>
</#list>
  launch "${programs[-1]}" [=solver.arguments] >[=stdout] 2>[=stderr]
  took=$(($(date +%s%3N) - start))
  ((took < 0)) && took=0
  # Slurm signals a preempted task's processes one by one. If this script is next, it writes nothing.
  ((code == 137 || code == 143)) && sleep 2
  ((limit_ms > 0 && took >= limit_ms)) && code=143

  # On a full disk, the solver's files may have been cut short without a word.
  head -c 262144 /dev/zero >limen-room && rm limen-room || exit 1
  bytes=$(find . -type f ! -name '.nfs*' -printf '%s\n' |
    awk '{ sum += $1 } END { printf "%.0f", sum }')
  printf 'exit %s\nmilliseconds %s\nbytes %s\nend\n' "$code" "$took" "$bytes" >[=exitFile] || exit 1
done
exit 0
