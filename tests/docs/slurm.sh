#!/usr/bin/env bash
# Runs the Slurm script of docs/clusters.md, word for word, on a cluster of one node, and compares
# its result with that of one process. The recordings are simulated. It needs root.
set -euo pipefail
root=$(cd "$(dirname "${BASH_SOURCE[0]}")/../.." && pwd)

if [[ ${1:-} != --inside ]]; then
    # shellcheck source=examples/setup.sh
    source "$root/examples/setup.sh"
    install_packages <(printf '%s\n' slurmctld slurmd slurm-client iproute2)
    "$root/examples/run.sh" emg --version
    scratch=$(mktemp -d)
    trap 'rm -rf "$scratch"' EXIT
    as_root=()
    ((EUID == 0)) || as_root=(sudo)
    # The daemons trust every caller, so they get a network of their own. They end with this shell.
    "${as_root[@]}" unshare --net --uts --pid --fork --kill-child --mount-proc \
        bash "${BASH_SOURCE[0]}" --inside "$scratch"
    exit
fi

cd "$2"
trap '(($? == 0)) || tail -n 20 slurm/*.log slurm-*.out; rm -rf ./*' EXIT
hostname localhost
ip link set lo up
ip address add 127.0.0.2/8 dev lo # With 127.0.0.1 alone, Slurm's look-ups find no address at all.

mkdir -p slurm/{state,spool} recordings build/programs/bin
export SLURM_CONF=$PWD/slurm/slurm.conf
cat >"$SLURM_CONF" <<END
ClusterName=myelin
SlurmctldHost=localhost(127.0.0.1)
SlurmUser=root
AuthType=auth/none
CredType=cred/none
MpiDefault=none
MailProg=/bin/true
ProctrackType=proctrack/pgid
TaskPlugin=task/none
SelectType=select/cons_tres
SchedulerParameters=sched_interval=1,batch_sched_delay=0
SlurmdParameters=config_overrides
StateSaveLocation=$PWD/slurm/state
SlurmdSpoolDir=$PWD/slurm/spool
SlurmctldPidFile=$PWD/slurm/controller.pid
SlurmdPidFile=$PWD/slurm/node.pid
NodeName=localhost NodeAddr=127.0.0.1 CPUs=8 RealMemory=8192
PartitionName=all Nodes=localhost Default=YES State=UP
END
slurmctld -D >slurm/controller.log 2>&1 &
slurmd -D >slurm/node.log 2>&1 &

# within SECONDS COMMAND...: waits until the command succeeds.
within() {
    local deadline=$((SECONDS + $1))
    until "${@:2}"; do
        ((SECONDS < deadline)) || { echo "This never came true: ${*:2}" >&2 && return 1; }
        sleep 1
    done
}
node_is_idle() { [[ $(sinfo --noheader --format %T 2>/dev/null) == idle ]]; }
queue_is_empty() { [[ $(squeue --noheader || echo unknown) == '' ]]; }
within 60 node_is_idle

cp "$root/build/native/bin/myelin-emg" build/programs/bin
emg=build/programs/bin/myelin-emg
$emg calibrate --source 'simulator?speed=0&channels=3' --gestures rest,flexion,close --hold 2 \
    --rest 0.5 --repetitions 3 --method hudgins -o recordings/run.json >/dev/null 2>&1
printf '%s\n' file run.vhdr >recordings/manifest.csv

# block TEXT: the page's block of shell that holds the text.
block() {
    awk -v text="$1" '/^```/ { if (index(code, text)) printf "%s", code; code = ""; inside = !inside; next }
                      inside { code = code $0 "\n" }' "$root/docs/clusters.md"
}
block '#SBATCH' >study.sbatch
eval "$(block 'sbatch --parsable')"
within 600 queue_is_empty

completed=$(scontrol show job | grep -c 'JobState=COMPLETED')
((completed == 17)) || { echo "$completed of 17 jobs completed" >&2 && exit 1; }
$emg study recordings/manifest.csv --report alone.html >/dev/null 2>&1
cmp study.html alone.html
echo "Slurm ran 16 shards and their merge, which gave the report of one process."
