# Runs a command in a network that has loopback alone.
[ "$(id -u)" = 0 ] || as_root=--map-root-user
exec unshare $as_root --net sh -c 'ip link set lo up && exec "$@"' sh "$@"
