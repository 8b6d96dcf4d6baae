<#-- Every value arrives quoted for bash. -->
#!/bin/bash
# One task of a Limen job array: it makes the runs on its line of tasks.txt, one after another.
exec >>[=array]/task-"$SLURM_ARRAY_TASK_ID".log 2>&1 </dev/null

<#list environment as assignment>
export [=assignment]
</#list>
cd -P [=setupFolder] 2>/dev/null
eval [=setup]
set +eu

array=[=array]
limit_ms=[=limitMillis]
solver=$(type -P -- [=programName]) || solver=[=programPath]
arguments=(<#list arguments as argument>[=argument]<#sep> </#list>)
warning=
if [ -n [=sha256] ]; then
  if [ ! -x "$solver" ]; then
    echo "$solver is not on $HOSTNAME. Make it available there with run.slurm.setup."
    exit 1
  fi
  [ "$(sha256sum <"$solver")" = [=sha256]'  -' ] || warning=[=otherBuild]$'\n'
fi

# timeout leads a process group of its own, which holds the solver and all that it starts.
group=
end_group() { [ -z "$group" ] || kill -KILL -- "-$group" 2>/dev/null; }
trap 'end_group; exit 143' TERM INT HUP

read -ra runs < <(sed -n "$((SLURM_ARRAY_TASK_ID + 1))p" "$array/tasks.txt")
for run in "${runs[@]}"; do
  [ -e "$array/stop" ] && break
  cd -P "$array/../$run" || continue
  [ -e [=exitFile] ] && continue
  if ! (set -C && echo "job $SLURM_JOB_ID on $HOSTNAME" >[=claim]); then
    echo "Run $run was begun before; the task was requeued."
    exit 1
  fi

  start=$(date +%s%3N)
  timeout --kill-after=5 "${limit_ms}e-3" "$solver" "${arguments[@]}" >[=stdout] 2>[=stderr] &
  group=$!
  wait "$group"
  code=$?
  end_group
  took=$(($(date +%s%3N) - start))
  ((took < 0)) && took=0
  ((limit_ms > 0 && took >= limit_ms)) && code=143

  # On a full disk, the solver's files may have been cut short without a word.
  head -c 262144 /dev/zero >limen-room && rm limen-room || exit 1
  bytes=$(find . -type f ! -name '.nfs*' -printf '%s\n' |
    awk '{ sum += $1 } END { printf "%.0f", sum }')
  printf 'exit %s\nmilliseconds %s\nbytes %s\n%send\n' "$code" "$took" "$bytes" "$warning" \
    >[=exitFile] || exit 1
done
exit 0
