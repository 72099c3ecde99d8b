#!/bin/sh
# Shows this machine's load, memory, disks, network and cooling on the server panel, until it is interrupted.
#
#   apsis-cli deploy server.apsis --port /dev/ttyUSB0
#   sh dashboard.sh --port /dev/ttyUSB0
#
# The arguments go to `apsis-cli set`, which also answers the panel's keys. It needs Linux. INTERVAL is the number of
# seconds between readings, and ROUNDS makes it stop after so many.
set -eu
interval=${INTERVAL:-2}
rounds=${ROUNDS:--1}

# The contents of a file, or nothing.
peek() {
    cat "$1" 2>/dev/null || true
}

# A label and its bar. "--" says that there is no reading.
pair() {
    printf '%s=%s\n%s=%s\n' "$1" "${3:---}" "$2" "${3:-0}"
}

overview() {
    disk=$(df -P / | awk 'NR == 2 { print $5 + 0 }')
    echo "clock=$(date +%H:%M)"
    echo "hostname=$(uname -n)"
    awk '{ printf "uptime=%dd %02dh\n", $1 / 86400, $1 % 86400 / 3600 }' /proc/uptime
    pair load load_bar "$(cut -d ' ' -f 1 /proc/loadavg)"
    pair memory memory_bar "$(awk '/^MemTotal/ { all = $2 } /^MemAvailable/ { print 100 - 100 * $2 / all }' /proc/meminfo)"
    pair disk disk_bar "$disk"
    if [ "$disk" -lt 95 ]; then echo health=ok; else echo health=fault; fi
}

# The first four filesystems that are on a device stand for the bays.
storage() {
    df -Pk 2>/dev/null | awk '
        $1 ~ /^\/dev\// && !seen[$1]++ && n < 4 { used[++n] = $5 + 0; free += $4 }
        END {
            for (i = 1; i <= 4; i++) {
                printf "bay%d_used=%s\nbay%d_bar=%d\n", i, (i <= n ? used[i] : "--"), i, used[i]
                printf "bay%d_health=%s\n", i, (used[i] < 95 ? "ok" : "fault")
            }
            printf "array=%.1f GB free\n", free / 1048576
        }'
}

# Megabits a second, on the interface of the default route.
network() {
    interface=$(awk '$2 == "00000000" { print $1; exit }' /proc/net/route)
    folder=/sys/class/net/${interface:-lo}
    now="$(peek "$folder/statistics/rx_bytes") $(peek "$folder/statistics/tx_bytes")"
    echo "address=$(ip -o -4 address show dev "${interface:-lo}" 2>/dev/null | awk '{ print $4; exit }')"
    echo "$(peek "$folder/speed") 0" | awk '{ print "link=" ($1 > 0 ? $1 " MBIT" : "") }'
    echo "$now ${before:-$now}" | awk -v seconds="$interval" '{
        unit = 125000 * (seconds > 0 ? seconds : 1)
        printf "received=%.1f\nsent=%.1f\ntraffic=%.1f\n", ($1 - $3) / unit, ($2 - $4) / unit, ($1 - $3 + $2 - $4) / unit
    }'
    before=$now
}

cooling() {
    pair cpu_temperature cpu_dial "$(peek /sys/class/thermal/thermal_zone0/temp | awk '{ print $1 / 1000 }')"
    set -- /sys/class/hwmon/hwmon*/fan*_input
    for fan in fan1 fan2 fan3; do
        pair "$fan" "${fan}_bar" "$(peek "${1:-}")"
        [ $# -eq 0 ] || shift
    done
}

readings() {
    export LC_ALL=C
    while :; do
        overview
        storage
        network
        cooling
        rounds=$((rounds - 1))
        [ "$rounds" -ne 0 ] || break
        sleep "$interval"
    done
}

readings | "${APSIS_CLI:-apsis-cli}" set "$(dirname "$0")/server.apsis" "$@"
