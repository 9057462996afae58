#!/bin/sh
# Prints the licences of what denote contains: its word list, WordNet, Chart.js, Go, and the modules linked into it.
set -eu
printf '==== SCOWL ====\n\n'
cat morph/internal/wordlist/LICENSE
printf '\n==== WordNet ====\n\n'
cat nlu/internal/wordnet/LICENSE
printf '\n==== Chart.js ====\n\n'
cat cmd/denote/internal/web/page/chart.umd.LICENSE.md
echo
{
  echo "Go $(go env GOROOT)"
  go list -deps -f '{{with .Module}}{{if not .Main}}{{.Path}} {{.Dir}}{{end}}{{end}}' ./cmd/denote | sort -u
} | while read -r module dir; do
  for file in "$dir"/LICEN[CS]E* "$dir"/COPYING* "$dir"/NOTICE*; do
    if [ -f "$file" ]; then
      printf '==== %s: %s ====\n\n' "$module" "${file##*/}"
      cat "$file"
      echo
    fi
  done
done
