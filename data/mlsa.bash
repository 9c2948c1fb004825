# SPDX-License-Identifier: GPL-2.0-or-later
# shellcheck shell=bash
# Completion for `mlsa`. Commands, options, plugins, presets and controls are asked of the program.

# Prints the choices of a control, by name, or by number where a name would need quotes.
# Usage: _mlsa_choices SYMBOL, with `mlsa ports` as input
_mlsa_choices() {
  sed -n "s/^$1  *\([0-9][0-9]* .*\); default.*/\1/p" | grep -v '^[0-9]* to ' | tr , '\n' |
    awk '{ print NF == 2 ? $2 : $1 }'
}

# Prints what may stand at the cursor, or fails if that is a file.
# Usage: _mlsa_candidates PROGRAM COMMAND PLUGIN PREVIOUS CURRENT
_mlsa_candidates() {
  local program=$1 command=$2 plugin=$3 previous=$4 current=$5
  case $previous:$current in
    --plugin:*) "$program" ports --plugin '' 2>&1 | sed 's/.*there are //; s/,//g' ;;
    --preset:*) "$program" presets --plugin "$plugin" | awk '/^[^ ]/ { print $1 }' ;;
    --set:*=*) "$program" ports --plugin "$plugin" | _mlsa_choices "${current%%=*}" ;;
    --ramp:*=*) ;;
    --set:* | --ramp:*) "$program" ports --plugin "$plugin" | awk '/^[^ ]/ { print $1 "=" }' ;;
    *:-*)
      echo --help
      "$program" "$command" --help | sed -nE 's/^(Usage: .*\[|  |  -., )(--[a-z-]+).*/\2/p'
      ;;
    # An option takes a file, unless the help gives its value another name.
    -*) "$program" "$command" --help | grep -E -- "^  (-., )?$previous(, --[a-z-]+)? [^ ]" |
      grep -qv ' FILE' ;;
    *) return 1 ;;
  esac
}

_mlsa() {
  # shellcheck disable=SC2034  # _init_completion sets them all
  local cur prev words cword split
  _init_completion -s -n = || return
  local program=${1/#\~/$HOME} plugin=vocoder candidates i
  for ((i = 2; i < ${#words[@]}; ++i)); do
    [[ ${words[i]} == --plugin ]] && plugin=${words[i + 1]-}
    [[ ${words[i]} == --plugin=* ]] && plugin=${words[i]#*=}
  done

  if ((cword == 1)); then
    candidates="--help --version $("$program" --help 2>/dev/null |
      awk '/^Examples/ { exit } /^  / { print $1 }')"
  elif ! candidates=$(_mlsa_candidates "$program" "${words[1]}" "$plugin" "$prev" "$cur" 2>/dev/null); then
    _filedir
    return
  fi
  # Readline replaces only what follows the last "=".
  mapfile -t COMPREPLY < <(compgen -W "$candidates" -- "${cur##*=}")
  [[ ${COMPREPLY[0]-} != *= ]] || compopt -o nospace
}

complete -F _mlsa mlsa
