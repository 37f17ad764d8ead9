#!/usr/bin/env bash
# Runs slurm.sh on a one-node Slurm of its own on 127.0.0.1, and compares with unsharded runs.
# Needs root, perron on the PATH, and Debian's slurmctld, slurmd, slurm-client and munge.
set -euo pipefail

scripts=$(dirname "$(realpath "$0")")
work=$(mktemp -d)
chmod 755 "$work"
cd "$work"

finish() {
    local status=$? daemons
    if ((status != 0)); then
        tail -n 30 -- *.log sharded.db.shards/*.log || true
    fi
    mapfile -t daemons < <(jobs -p)
    kill "${daemons[@]}" || true
    wait
    rm -rf "$work"
}
trap finish EXIT

# Repeats a command until it succeeds, for up to three minutes.
await() {
    for _ in {1..180}; do
        "$@" && return
        sleep 1
    done
    echo "error: gave up on: $*" >&2
    return 1
}
node_is_idle() { [[ $(sinfo --noheader --format=%T 2>/dev/null) == idle ]]; }
queue_is_empty() { [[ -z $(squeue --noheader) ]]; }

export SLURM_CONF=$work/slurm.conf
cat >"$SLURM_CONF" <<CONF
ClusterName=perron
SlurmctldHost=$(hostname -s)(127.0.0.1)
SlurmctldPort=16817
SlurmdPort=16818
CommunicationParameters=NoCtldInAddrAny,NoInAddrAny
SlurmUser=root
AuthInfo=socket=$work/munge.socket
StateSaveLocation=$work/state
SlurmdSpoolDir=$work/spool
SlurmctldPidFile=$work/slurmctld.pid
SlurmdPidFile=$work/slurmd.pid
ProctrackType=proctrack/linuxproc
TaskPlugin=task/none
MpiDefault=none
MailProg=/bin/true
SelectType=select/cons_tres
SelectTypeParameters=CR_CPU
SlurmdParameters=config_overrides
NodeName=node NodeHostname=$(hostname -s) NodeAddr=127.0.0.1 CPUs=2
PartitionName=main Nodes=node Default=YES
CONF
mkdir state spool
mungekey --create --keyfile="$work/munge.key"
munged --foreground --key-file="$work/munge.key" --socket="$work/munge.socket" \
    --pid-file="$work/munged.pid" --seed-file="$work/munged.seed" 2>munged.log &
await test -S munge.socket
slurmctld -D >slurmctld.log 2>&1 &
slurmd -D -N node >slurmd.log 2>&1 &
await node_is_idle

for job in "build --max-n 70" "prove --max-excess 300"; do
    read -ra arguments <<<"$job"
    perron "${arguments[@]}" --db whole.db >whole.log
    merge=$("$scripts/slurm.sh" 3 sharded.db "${arguments[@]}")
    await queue_is_empty
    grep "No gaps" "sharded.db.shards/$merge-merge.log"
done

# The last column is the run, which differs.
results() {
    perron export --db "$1" | sed 's/,[0-9]*$//'
    perron export --db "$1" --crossovers
}
results whole.db >whole.csv
results sharded.db >sharded.csv
cmp whole.csv sharded.csv
perron verify --db sharded.db --max-n 70 --max-excess 300

merge=$(SLURM_OPTIONS=$'--time=5 \\\n    --job-name "two words"' "$scripts/slurm.sh" 2 q.db build --max-n 40 --signless-laplacian)
await queue_is_empty
grep "No gaps" "q.db.shards/$merge-merge.log"
perron verify --db q.db --max-n 40

merge=$("$scripts/slurm.sh" 2 phases.db build --max-n 14 --alpha 0..1)
await queue_is_empty
grep "No gaps" "phases.db.shards/$merge-merge.log"
perron verify --db phases.db --max-n 14

merge=$("$scripts/slurm.sh" 2 hunts.db refute --id laplacian-48 --evaluations 20000)
await queue_is_empty
grep "added 2 hunts" "hunts.db.shards/$merge-merge.log"
perron verify --db hunts.db

# The class is empty at every order of one shard.
merge=$("$scripts/slurm.sh" 2 cubic.db extremal --id cubic-connectivity --max-n 10)
await queue_is_empty
grep "No gaps" "cubic.db.shards/$merge-merge.log"
perron verify --db cubic.db

# Jobs that must fail are not submitted.
for job in "build --max-n 10 --threads 8" "build --max-n 6000" "build --max-n 10 --alpha 1/4"; do
    read -ra arguments <<<"$job"
    if "$scripts/slurm.sh" 2 q.db "${arguments[@]}" || ! queue_is_empty; then
        echo "error: slurm.sh took $job" >&2
        exit 1
    fi
done
