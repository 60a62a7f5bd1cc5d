sed 1d "$1" | cut -d" " -f1,2 >"$2"
echo 0 99999 >"$3"
