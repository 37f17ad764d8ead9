#!/usr/bin/env bash
# Runs `perron build`, `prove`, `refute` or `extremal` as a Slurm job array, then merges the shards.
#
#   scripts/slurm.sh SHARDS DATABASE build --max-n 1000
#
# It prints the id of the merge job. PERRON names the binary, and SLURM_OPTIONS is passed to
# sbatch. docs/clusters.md has the rest.
set -euo pipefail

if [[ $# -lt 3 || ! $1 =~ ^[1-9][0-9]*$ || ! $3 =~ ^(build|prove|refute|extremal)$ ]]; then
    echo "usage: $0 SHARDS DATABASE build|prove|refute|extremal FLAGS..." >&2
    exit 2
fi
shards=$1
database=$2
shift 2
if ! perron=$(command -v "${PERRON:-perron}"); then
    echo "error: perron is not on the PATH; install it, or set PERRON to the binary" >&2
    exit 2
fi
for argument in "$@"; do
    if [[ $argument =~ ^--(threads|shard|db)(=|$) ]]; then
        echo "error: this script sets ${argument%%=*} itself; for threads, put --cpus-per-task in SLURM_OPTIONS" >&2
        exit 2
    fi
done
# A mistake costs a moment here, and hours in the queue. The second run tests the merge's target.
matrix=$("$perron" "$@" --shard "0/$shards" --db "$database.shards/0-of-$shards.db" --dry-run) || exit 2
if [[ $("$perron" "$@" --db "$database" --dry-run) != "$matrix" ]]; then
    echo "error: the shards would be for $matrix, and $database cannot take them" >&2
    exit 2
fi

# xargs splits the options as a shell would, at any white space outside quotes, and runs nothing.
# Only a backslash before a line break is taken out first, as a shell does and xargs does not.
joined=${SLURM_OPTIONS:-}
if ! split=$(xargs -r printf '%s\n' <<<"${joined//$'\\\n'/}"); then
    echo "error: SLURM_OPTIONS has a quote that is not closed on its line" >&2
    exit 2
fi
given=()
[[ -z $split ]] || mapfile -t given <<<"$split"

# The array is this script's own, and the merge is no array. Only a limit such as %4 is taken over.
options=()
tasks=0-$((shards - 1))
asked=${SBATCH_ARRAY_INX:-}
unset SBATCH_ARRAY_INX
for ((index = 0; index < ${#given[@]}; index++)); do
    case ${given[index]} in
    --array | -a) asked=${given[++index]:-} ;;
    --array=*) asked=${given[index]#*=} ;;
    -a?*) asked=${given[index]#-a} ;;
    *) options+=("${given[index]}") ;;
    esac
done
if [[ ! $asked =~ ^($tasks)?(%[1-9][0-9]*)?$ ]]; then
    echo "error: the array is $tasks, not $asked; to run 4 shards at a time, give --array=%4" >&2
    exit 2
fi
tasks+=${BASH_REMATCH[2]}

folder=$database.shards
mkdir -p "$folder"

# Submits the script on standard input. The arguments are sbatch's, then --, then the script's.
submit() {
    local flags=() job
    while [[ $1 != -- ]]; do
        flags+=("$1")
        shift
    done
    shift
    job=$(sbatch --parsable "${options[@]}" "${flags[@]}" /dev/stdin "$@") || return
    echo "${job%%;*}"
}

array=$(submit --job-name=perron --array="$tasks" --output="$folder/%A-%a.log" \
    -- "$perron" "$folder" "$shards" "$@" <<'JOB'
#!/bin/sh
perron=$1 folder=$2 shards=$3 shard=$SLURM_ARRAY_TASK_ID
shift 3
"$perron" "$@" --shard "$shard/$shards" --db "$folder/$shard-of-$shards.db" \
    --threads "${SLURM_CPUS_PER_TASK:-1}"
# Exit code 1 means that refute found a counterexample, and the merge must still run.
code=$?
exit $((code == 1 ? 0 : code))
JOB
)

files=()
for ((shard = 0; shard < shards; shard++)); do
    files+=("$folder/$shard-of-$shards.db")
done
submit --job-name=perron-merge --dependency="afterok:$array" --kill-on-invalid-dep=yes \
    --output="$folder/%j-merge.log" -- "$perron" merge --db "$database" "${files[@]}" <<'JOB'
#!/bin/sh
exec "$@"
JOB
echo "submitted the array $array and its merge; logs and shards go to $folder" >&2
