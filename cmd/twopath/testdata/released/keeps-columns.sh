# Usage: keeps-columns.sh OLD NEW. Fails unless each table of one report is in the other, with all its columns.
for table in "$1"/*.csv; do
	head -n 1 "$table" | tr , '\n' | while read -r column; do
		head -n 1 "$2/${table##*/}" | tr , '\n' | grep -qFx -- "$column" ||
			{ echo "$table: $column is gone"; exit 1; }
	done || exit
done
