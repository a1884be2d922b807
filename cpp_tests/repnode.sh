#!/usr/bin/env bash
# Tests repnode against the coterie command. Arguments: their folder, then a memory checker.
set -euo pipefail
trap 'echo "failed at line $LINENO: $BASH_COMMAND" >&2' ERR
PATH=$1:$PATH
memcheck=("${@:2}")
sample=$(cd "$(dirname "$0")/../samples/lfr/mixed" && pwd)
network=$sample/network.dat
truth=$sample/community.dat
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
cd "$scratch"

# refuses STATUS MESSAGE ARGUMENT...
refuses() {
    local status=0 said
    said=$(repnode "${@:3}" 2>&1) || status=$?
    [[ $status == "$1" && $said == *"$2"* && -z $(ls) ]] && return
    echo "repnode ${*:3}: exit $status, $said" >&2
    return 1
}
refuses 2 "two files" "$network"
refuses 2 --nonsense "$network" "$truth" --nonsense
refuses 2 "needs a value" "$network" "$truth" --seed
refuses 2 "whole number" "$network" "$truth" --seed -1
refuses 2 "from 0 to 1" "$network" "$truth" --top 0.5x
refuses 2 bottom "$network" "$truth" --bottom 0.6 --top 0.4
refuses 1 missing.dat "$network" missing.dat

# says TEXT NETWORK TRUTH [OPTION...]: it prints TEXT, and names no flag that it would refuse.
says() {
    local said flag
    said=$(repnode "${@:2}" 2>&1) || true
    rm -f ./*.Dat
    echo "$said"
    [[ $said == *"$1"* ]]
    while read -r flag; do
        [[ $(repnode "$flag" 2>&1) != *"there is no option"* ]]
    done < <(grep -oE -- '--[a-z-]+' <<<"$said")
}
elsewhere='coterie detect` has options for this'
says "is negative; \`$elsewhere" <(echo "1 2 -1") "$truth"
says "this is not text; \`$elsewhere" <(printf '1 2\n2 3\n3 \0004\n') "$truth"
says "were summed (1 repeated); \`$elsewhere" <(printf '1 2\n1 2\n2 3\n') <(echo "1 2 3") --layout cover
# The advice that it can follow stays.
says "needs --layout" "$network" <(echo "a b c d") --layout cover
says "say --layout cover" "$network" <(printf '1\n1\n2\n2\n')

same_as_detect() {
    coterie detect "$network" --truth "$truth" --quiet "$@" | diff - myComData.Dat
}
repnode "$network" "$truth"
same_as_detect --method representative
[[ $(echo *) == *myComData.Dat* && $(find . -type f | wc -l) == 2 ]]

# The truth, turned from a line for each node into a line for each community.
awk '{ for (i = 2; i <= NF; i++) members[$i] = members[$i] " " $1 }
     END { for (community in members) print substr(members[community], 2) }' "$truth" |
    sort | diff - <(sort TrueComData.Dat)

mv TrueComData.Dat by-community
repnode "$network" by-community --layout cover
diff by-community TrueComData.Dat

repnode --centroid "$network" "$truth" --mode=dense --seed 7 --threads 1 --oracle
same_as_detect --method centroid --mode dense --seed 7

# The second export is the shorter, and must leave nothing of the first.
[[ -e myComData_4.Dat ]]
"${memcheck[@]}" repnode "$network" "$truth" --oracle --bottom 0.4 --top 0.42
[[ $(echo myComData_*) == "myComData_1.Dat myComData_2.Dat myComData_3.Dat" ]]
[[ $(awk 'NF == 6 { printf "%s ", $1 }' oracleIndex.Dat) == "0.4 0.41 0.42 " ]]
number=0 chosen=0
while read -r _ nodes memberships _; do
    file=myComData_$((++number)).Dat
    counted=$(tr ' ' '\n' <"$file" | sort | uniq -cd | awk '{ sum += $1 } END { print NR, sum }')
    [[ $counted == "$nodes $memberships" ]]
    if cmp -s "$file" myComData.Dat; then chosen=$number; fi
done <oracleIndex.Dat
((chosen > 0))
