#!/usr/bin/env bash
# Run the simulation studies through a one-node Slurm, and compare them with a local run.
# Run it as root on a machine that you can throw away, after `apt-get install slurm-wlm munge
# iproute2`. The daemons have namespaces of their own: only loopback, and a private /etc/slurm.
set -euo pipefail
cd "$(dirname "$0")/.."

if [[ ${1:-} != --inside ]]; then
    python3 reproduce.py --profile profiles/slurm --version # installs the plugin
    exec unshare --net --mount bash "tests/$(basename "$0")" --inside
fi
ip link set lo up
ip address add 127.0.0.2/8 dev lo # with 127.0.0.1 alone, getaddrinfo finds no IPv4

scratch=$(mktemp -d)
chmod 755 "$scratch"
trap 'kill $(jobs -p) 2>/dev/null; wait; rm -rf "$scratch"' EXIT
mount -t tmpfs none /etc/slurm # Snakemake does not pass SLURM_CONF on to its jobs
cat >/etc/slurm/slurm.conf <<END
ClusterName=trial
SlurmctldHost=$(hostname -s)(127.0.0.1)
SlurmUser=root
AuthInfo=socket=$scratch/munge.socket
StateSaveLocation=$scratch/state
SlurmdSpoolDir=$scratch/spool
SlurmctldPidFile=$scratch/slurmctld.pid
SlurmdPidFile=$scratch/slurmd.pid
ProctrackType=proctrack/linuxproc
TaskPlugin=task/none
JobCompType=jobcomp/filetxt
JobCompLoc=$scratch/completed
SelectType=select/cons_tres
SlurmdParameters=config_overrides
MpiDefault=none
NodeName=node NodeHostname=$(hostname -s) NodeAddr=127.0.0.1 CPUs=2 RealMemory=4000
PartitionName=trial Nodes=node Default=YES State=UP
END

mungekey --create --keyfile "$scratch/munge.key"
munged --foreground --force --key-file "$scratch/munge.key" --socket "$scratch/munge.socket" \
    --pid-file "$scratch/munged.pid" --seed-file "$scratch/munged.seed" 2>"$scratch/daemons.log" &
sleep 1
slurmctld -D 2>>"$scratch/daemons.log" &
slurmd -D -N node 2>>"$scratch/daemons.log" &
for _ in {1..30}; do
    [[ $(sinfo --noheader --format %t 2>/dev/null) == idle ]] && break
    sleep 1
done
[[ $(sinfo --noheader --format %t) == idle ]] || { cat "$scratch/daemons.log"; exit 1; }

# The two runs divide the work differently, and must still agree to the last digit.
studies() {
    python3 reproduce.py results/{kimura1996,nielsen2011}/replications.csv \
        results/{sullivan1992,warren1993}/claims_text.csv "${@:2}" --config \
        "kimura1996={simulation: {replications: 100, replications_per_job: $((25 * $1))}}" \
        "nielsen2011={simulation: {replications: 4, replications_per_job: $1}}" \
        "sullivan1992={simulation: {replications: 4, replications_per_job: $1}}" \
        "warren1993={growth: {replications: 4}}"
}
studies 2 --directory "$scratch/queue" --profile profiles/slurm || {
    find "$scratch/queue/.snakemake/slurm_logs" -name '*.log' -exec tail {} +
    exit 1
}
studies 4 --directory "$scratch/local"

for file in {kimura1996,nielsen2011,sullivan1992}/replications.csv warren1993/scores.csv; do
    cmp "$scratch"/{local,queue}/results/"$file"
done
echo "Slurm completed $(grep -c JobState=COMPLETED "$scratch/completed") jobs; the numbers are the same."
