"""A line with real delay and a real rate, for a network namespace whose kernel has no netem.

line.py <round trip in ms> <Mbit/s> <congestion control>

What is sent to 10.9.1.x reaches 10.9.0.x, on this same machine, as if from afar.
Whole IP packets are held back, so handshakes and slow start cost what they really do.
"""
import collections, fcntl, os, select, struct, subprocess, sys, time

TUNSETIFF, TUN_WITHOUT_HEADER = 0x400454CA, 0x1001
CLIENT, SERVERS = 1, (11, 12, 13)
round_trip, bytes_a_second = float(sys.argv[1]) / 1000, float(sys.argv[2]) * 1e6 / 8

device = os.open('/dev/net/tun', os.O_RDWR | os.O_NONBLOCK)
fcntl.ioctl(device, TUNSETIFF, struct.pack('16sH', b'line', TUN_WITHOUT_HEADER))
for words in [
    'link set line txqueuelen 5000 up',
    *(f'address add 10.9.0.{host}/32 dev line' for host in (CLIENT, *SERVERS)),
    f'route add 10.9.1.0/24 dev line src 10.9.0.{CLIENT} congctl {sys.argv[3]}',
]:
    subprocess.run(['/sbin/ip', *words.split()], check=True)
# Else each run would start with what the one before it had learnt of the line.
with open('/proc/sys/net/ipv4/tcp_no_metrics_save', 'w') as setting:
    setting.write('1')
print('Ready', flush=True)

# Up and down: the packets on their way, and when the line will have sent them all.
on_the_way, free_at = [collections.deque(), collections.deque()], [0, 0]
while True:
    if any(on_the_way):
        # A millisecond's packets at a time, which leaves the cores to the copiers.
        time.sleep(0.001)
    else:
        select.select([device], [], [])
    now = time.monotonic()
    while True:
        try:
            packet = bytearray(os.read(device, 2048))
        except BlockingIOError:
            break
        is_down = packet[19] == CLIENT
        # As in a router, the queue holds one round trip's worth and drops the rest.
        if packet[0] >> 4 != 4 or free_at[is_down] - now > round_trip:
            continue
        # The two addresses swap their networks, which leaves the checksums right.
        packet[14], packet[18] = packet[18], packet[14]
        free_at[is_down] = max(free_at[is_down], now) + len(packet) / bytes_a_second
        on_the_way[is_down].append((free_at[is_down] + round_trip / 2, packet))
    for packets in on_the_way:
        while packets and packets[0][0] <= now:
            os.write(device, packets.popleft()[1])
