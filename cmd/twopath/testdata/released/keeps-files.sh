# Usage: keeps-files.sh OLD NEW. Fails unless a report has every file and column that OLD's had.
for file in $(cat "$1/report-files.txt"); do
	[ -f "$2/$file" ] || { echo "$file is gone"; exit 1; }
done
sh "${0%/*}/keeps-columns.sh" "$1/report" "$2"
