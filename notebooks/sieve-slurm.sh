#!/bin/sh
# Runs sieve-parts.ipynb as a Slurm job array, and merges the parts into FOLDER/merged.ipynb.
#
#     sh sieve-slurm.sh PARTS FOLDER [-p NAME=VALUE]...
#     sh sieve-slurm.sh 100 run1 -p 'denominators=(1, 200000)' -p keep=1000
#
# The nodes must see FOLDER, the notebook and the binary, which is $BEZOUT or else bezout. Each part takes
# $CPUS cores, or one. Slurm's own variables, such as SBATCH_PARTITION and SBATCH_TIMELIMIT, apply.
set -eu
case ${1:-} in '' | 0* | *[!0-9]*) set -- ;; esac
if [ $# -lt 2 ]; then
	echo "usage: sh $0 PARTS FOLDER [-p NAME=VALUE]..." >&2
	exit 1
fi
notebook=$(cd "$(dirname "$0")" && pwd)/sieve-parts.ipynb
bezout=$(command -v "${BEZOUT:-bezout}") || { echo "${BEZOUT:-bezout} is not found; set BEZOUT" >&2; exit 1; }
bezout=$(cd "$(dirname "$bezout")" && pwd)/$(basename "$bezout")
parts=$1
mkdir -p "$2"
cd "$2"
shift 2
set -- "$bezout" run "$notebook" "$@" -p "parts=$parts" -p "folder=$PWD"

# The command reaches each job as arguments, so that no value is read by a shell again.
array=$(sbatch --parsable --job-name=sieve --array="0-$((parts - 1))" --cpus-per-task="${CPUS:-1}" \
	--output=part-%a.log /dev/stdin "$@" <<'JOB'
#!/bin/sh
GOMAXPROCS=$SLURM_CPUS_PER_TASK exec "$@" -p "part=$SLURM_ARRAY_TASK_ID"
JOB
)
sbatch --job-name=merge --dependency="afterok:${array%%;*}" --kill-on-invalid-dep=yes --output=merged.log /dev/stdin "$@" <<'JOB'
#!/bin/sh
exec "$@" -o merged.ipynb
JOB
