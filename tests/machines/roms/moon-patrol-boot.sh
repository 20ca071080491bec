#!/usr/bin/env bash
# Runs the game on Moon Patrol's cabinet from power-on, and compares its frames with MAME's. docs/machines/moon-patrol.md
# reports what comes out. $LENGTH is the time in whole seconds. Any arguments go to `run`, and so does $RUN_OPTIONS.
. "$(dirname "$0")/moon-patrol.inc"

length=${LENGTH:-15}
read -ra options <<<"${RUN_OPTIONS-}"

# MAME draws a frame every 17.625 ms from power-on, and each is taken halfway to the next.
mapfile -t moments < <(awk -v end="$length" 'BEGIN { for (k = 1; k * 0.017625 < end + 0.1; k++) printf "%.4f\n", (k + 0.5) * 0.017625 }')
reference mame "${moments[@]}"
mogrify -alpha off "${brighten[@]}" -crop 240x250+0+0 +repage mame/*.png

# Each second leaves a state, from which a difference can be looked into.
resume=()
for ((second = 1; second <= length; second++)); do
    stage "$second" "${resume[@]}" --for 1s --frames frames "${options[@]}" "$@"
    cat "$second.writes"
    resume=(--resume "$second.state")
done >cabinet.writes
printf '%s\n' frames/*.png >frames.txt
printf '%s\n' "${moments[@]}" >moments.txt
awk -f "$here/moon-patrol-pairs.awk" mame/writes.txt moments.txt cabinet.writes frames.txt >pairs.txt ||
    fail "the two programs do not count their frames alike"

equal=0 torn=0
while read -r ours theirs late; do
    convert "$theirs" \( "$ours" -crop 240x250+0+6 +repage \) -alpha off -compose difference -composite \
        -separate -evaluate-sequence max -threshold 1% -depth 8 gray:difference
    if [ "$(tr -d '\0' <difference | wc -c)" = 0 ]; then
        equal=$((equal + 1))
        continue
    fi
    od -An -v -tu1 -w240 difference | awk -v late="$late" -v name="$ours" '
        BEGIN { for (n = split(late, tiles); n; n--) { split(tiles[n], part, ":"); written[part[1]] = part[2] } }
        {
            line = NR + 5
            for (x = 0; x < NF; x++) {
                tile = int(line / 8) * 32 + int(x / 8) + 1
                count += $(x + 1) > 0
                other += $(x + 1) > 0 && !(tile in written && line <= written[tile])
            }
        }
        END { printf "%s: %d pixels differ, of which %d were not changed behind the beam\n", name, count, other; exit other > 0 }' ||
        fail "it is not MAME's $theirs"
    torn=$((torn + 1))
done <pairs.txt
echo "$equal frames equal MAME's, and $torn differ only where a tile changed behind the beam"
# A second has 56.7 frames. One is lost at each resumption, and 11 come before the game has set up its picture.
[ $((equal + torn)) -ge $((length * 55 - 11)) ] || fail "some frames are missing"
