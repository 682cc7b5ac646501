#!/usr/bin/env bash
# Runs a command under mpirun with one rank on each of two "hosts", for tests: network namespaces
# joined by one veth pair, each with its own host name. They have no other route, so no packet can
# leave them. Needs root, iproute2 and Open MPI 4; exits 77 if it may not make namespaces.
#
#   two-hosts.sh build/hopt solve plant.json --output best.json
set -euo pipefail
PATH=$PATH:/usr/sbin
(($#)) || { echo "usage: $0 COMMAND..." >&2; exit 2; }
dir=$(mktemp -d) a=hopt$$a b=hopt$$b made=()

cleanup() {
  local name pid
  for name in "${made[@]}"; do # Whatever is in these namespaces, we started.
    for pid in $(ip netns pids "$name"); do kill -KILL "$pid" 2>/dev/null || true; done
    ip netns delete "$name"
  done
  rm -rf -- "$dir"
}
trap cleanup EXIT
trap 'exit 130' INT TERM

for name in "$a" "$b"; do ip netns add "$name" || exit 77; made+=("$name"); done
ip link add eth0 netns "$a" type veth peer name eth0 netns "$b" || exit 77
echo "127.0.0.1 localhost" >"$dir/hosts"
number=1
for name in "$a" "$b"; do
  ip -n "$name" address add "10.213.0.$number/24" dev eth0
  ip -n "$name" link set eth0 up
  ip -n "$name" link set lo up
  echo "10.213.0.$((number++)) $name" >>"$dir/hosts"
done

# Stands in for ssh: agent HOST COMMAND. /etc/hosts is replaced in a private mount namespace only.
cat >"$dir/agent" <<'AGENT'
#!/bin/sh
host=$1; shift
exec ip netns exec "$host" unshare --uts --mount sh -c \
  'hostname "$1" && mount --bind "$2" /etc/hosts && exec sh -c "$3"' sh "$host" "${0%/*}/hosts" "$*"
AGENT
chmod +x "$dir/agent"

export OMPI_ALLOW_RUN_AS_ROOT=1 OMPI_ALLOW_RUN_AS_ROOT_CONFIRM=1 TMPDIR=$dir OMP_NUM_THREADS=1
export OMPI_MCA_plm=rsh OMPI_MCA_plm_rsh_agent=$dir/agent OMPI_MCA_pml=ob1 OMPI_MCA_btl=self,tcp
export OMPI_MCA_btl_tcp_if_include=eth0 OMPI_MCA_oob_tcp_if_include=eth0
export OMPI_MCA_rtc=^hwloc # Both daemons share one kernel, and would race for hwloc's shared memory.

"$dir/agent" "$a" "exec $(printf '%q ' mpirun --bind-to none --host "$a,$b" -np 2 "$@")" </dev/null
