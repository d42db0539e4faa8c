# Bash completion for takt. Commands, options and presets come from the program itself.
_takt() {
  local takt=${COMP_WORDS[0]} word=${COMP_WORDS[COMP_CWORD]} before=${COMP_WORDS[COMP_CWORD - 1]} choices=
  if ((COMP_CWORD == 1)); then
    choices=$("$takt" --help | awk '/^  [a-z]/ { print $1 }')
  elif [[ $word == -* ]]; then
    choices=$("$takt" "${COMP_WORDS[1]}" --help 2>/dev/null | awk '/^  --/ { print $1 }')
  elif [[ $before == --config ]]; then
    choices=$("$takt" list | awk '/^$/ { on = 0 } on { print $1 } /^Presets/ { on = 1 }' | sort -u)
  elif ((COMP_CWORD == 2)) && [[ $before =~ ^(new|generate|list)$ ]]; then
    choices=$("$takt" list | awk '/^$/ { exit } { print $1 }')
  fi
  mapfile -t COMPREPLY < <(compgen -W "$choices" -- "$word")
}
complete -o default -F _takt takt
