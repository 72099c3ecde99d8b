# shellcheck shell=bash
# Completion for apsis-cli. The commands and options come from its own help.

_apsis_cli() {
  local current=${COMP_WORDS[COMP_CWORD]} previous=${COMP_WORDS[COMP_CWORD - 1]} program=${COMP_WORDS[0]} commands words
  commands=$(LC_ALL=C "$program" --help | sed -n 's/^ \+\([a-z]\+\( [a-z]\+\)\?\)  .*/\1/p')

  if [[ $COMP_CWORD -eq 1 ]]; then
    words=$(cut -d ' ' -f 1 <<<"$commands" | sort -u)
  elif [[ $previous == --model || $previous == -m ]]; then
    words=$("$program" models | sed -n 's/^\(G[A-Z]\{2\}[0-9][^ ]*\).*/\1/p')
  elif [[ $current == -* ]]; then
    words=$(LC_ALL=C "$program" "${COMP_WORDS[@]:1:COMP_CWORD > 2 ? 2 : 1}" --help | grep -oE -- ' --[a-z-]+')
  elif [[ $COMP_CWORD -eq 2 ]]; then
    words=$(awk -v group="$previous" '$1 == group { print $2 }' <<<"$commands")
  fi
  mapfile -t COMPREPLY < <(compgen -W "$words" -- "$current")
}

complete -o default -F _apsis_cli apsis-cli
