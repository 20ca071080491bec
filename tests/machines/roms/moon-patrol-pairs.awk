# awk -f moon-patrol-pairs.awk MAME-WRITES MAME-TIMES CABINET-WRITES CABINET-FRAMES
#
# Pairs each of the cabinet's frames with the one that MAME drew after as many interrupts. The game counts those at $E04E.
# Prints the two files' names, and then TILE:LINE for each tile that the program changed while the beam was on that line.
BEGIN {
    LINE = 62500 # ns
    FRAME = 282 * LINE
    TOP_TO_END = 16124000 # from the start of line 0 to the time in a frame's name
    # Until this count the program is setting up the picture, which the video RAM's wait states make it finish a frame later.
    FIRST = 10
}

function hex(text, value, i) {
    for (i = 1; i <= length(text); i++)
        value = value * 16 + index("0123456789ABCDEF", substr(text, i, 1)) - 1
    return value
}

FNR == 1 { file++ }

file == 1 && $3 == "E04E" {
    their_time[n_theirs + 0] = $1
    their_count[n_theirs++] = $4
}

file == 2 {
    while (their_next + 1 < n_theirs && their_time[their_next + 1] < FNR * FRAME)
        their_next++
    their_frame[their_next + 0] = "mame/" $1 ".png"
}

file == 3 && $3 == "E04E" {
    wrong += $4 != their_count[n_ours + 0]
    our_time[n_ours++] = $1
}

file == 3 && $3 ~ /^8[0-7]/ && video[$3] != ($4 "") {
    video[$3] = $4 ""
    change_time[++n_changes] = $1
    change_tile[n_changes] = hex($3) % 1024
}

file == 4 {
    split($1, name, /[-u]/)
    top = name[2] * 1000 - TOP_TO_END
    while (our_next + 1 < n_ours && our_time[our_next + 1] < top)
        our_next++
    late = ""
    for (; change < n_changes && change_time[change + 1] < top + 256 * LINE; change++)
        if (change_time[change + 1] >= top)
            late = late " " change_tile[change + 1] ":" int((change_time[change + 1] - top) / LINE)
    if (our_next >= FIRST) {
        wrong += !(our_next in their_frame)
        print $1, their_frame[our_next] late
    }
}

END { exit wrong > 0 }
