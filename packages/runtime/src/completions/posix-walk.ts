// The shell code that bash and zsh share: the tables from model.ts, and the functions that walk the
// typed words through them. fish-walk.ts has the same logic for fish, so change both together.
import { objectEntries } from '../utils/objects.js';
import type { CompletionModel, LookupRow, ScriptValue } from './model.js';

export function quote(text: string): string {
  return `'${text.replace(/'/g, "'\\''")}'`;
}

/** A queue is a string with a space after each entry, since bash and zsh index arrays differently. */
function toLiteral(value: NonNullable<ScriptValue>): string {
  if (Array.isArray(value)) return `(${value.map(quote).join(' ')})`;
  return quote(typeof value === 'object' ? `${value.entries.join(' ')} ` : String(value));
}

/** Writes a shell function that sets the variables of the matching row, and fails if no row matches. */
function lookupFunction(name: string, resets: string, rows: LookupRow[]): string {
  const arms = rows.map(({ keys, variables }) => {
    const assignments = objectEntries(variables).map(([variable, value]) =>
      value === undefined ? '' : ` ${variable}=${toLiteral(value)}`,
    );
    return `    ${keys.map(quote).join('|')})${assignments.join('')} ;;\n`;
  });
  return `${name}() {
${resets && `  ${resets}\n`}  case $1 in
${arms.join('')}    *) return 1 ;;
  esac
}`;
}

/** The variables that a shell function must declare before it calls the functions from `posixWalk`. */
export const LOCALS = `local state kind offers lead paths json computed separator others
  local -a names abouts choices`;

/**
 * Defines `PREFIX_walk CURRENT EARLIER…`, which takes the word at the cursor and the words before it.
 * It sets these variables, which `PREFIX_listing` and `PREFIX_offer` then turn into completions:
 *
 * - `state`: the command that the earlier words name.
 * - `kind`: `options` or `commands`, if their names are to be listed.
 * - `offers`: the ids of the offers for the current word.
 * - `lead`: the start of the current word that is not part of the value, such as `--format=`.
 */
export function posixWalk(model: CompletionModel): string {
  const { prefix } = model;
  return `${lookupFunction(`${prefix}_state`, 'slots= repeats= cut= foreign=', model.states)}

${lookupFunction(`${prefix}_command`, '', model.commands)}

${lookupFunction(`${prefix}_option`, 'attached= queue= maybe= again=', model.options)}

${lookupFunction(`${prefix}_listing`, 'names=() abouts=()', model.listings)}

${lookupFunction(`${prefix}_offer`, 'choices=() paths= json= computed= separator= others=', model.offers)}

# Whether the option that may go without a value takes this word.
${prefix}_fits() {
  local choice
  ${prefix}_offer "$maybe" || return 1
  [[ $others == all || ($others == numbers && \${1#-} == [0-9.]*) ]] && return 0
  for choice in true false \${choices[@]+"\${choices[@]}"}; do
    [[ $1 == "$choice" ]] && return 0
  done
  return 1
}

# Looks up the last option that a word names. A whole name beats a group of letters.
${prefix}_read() {
  local name="\${1%%=*}" rest="\${1#-}"
  lead=
  if ${prefix}_option "$state $name"; then
    [[ $name == "$1" ]] || lead="$name="
    return 0
  fi
  while [[ -n $rest ]]; do
    [[ $rest != -* ]] && ${prefix}_option "$state -\${rest:0:1}" || return 1
    rest=\${rest:1}
    if [[ -n $rest ]] && { [[ $rest == '='* || -n $queue ]] || ${prefix}_fits "$rest"; }; then
      rest=\${rest#'='}
      lead=\${1%"$rest"}
      return 0
    fi
  done
}

${prefix}_walk() {
  local current="$1" word slots repeats cut foreign attached queue= maybe= again= ended= position=0
  shift
  state=0 kind= offers=
  ${prefix}_state 0
  for word in "$@"; do
    if [[ -z $ended && $word == -- ]]; then
      ended=1
      ${prefix}_option "$state --"
    elif [[ -z $ended && $word == -[^0-9.]* && \${word%%=*} != *' '* ]]; then
      if ${prefix}_read "$word"; then
        [[ -z $lead ]] || queue=\${queue#* } maybe=
      elif [[ -n $foreign ]]; then
        ended=1
      fi
    elif [[ -z $ended && $word == -[0-9]* ]] && (${prefix}_option "$state $word"); then
      ${prefix}_option "$state $word"
    elif ${prefix}_fits "$word"; then
      maybe=
    else
      [[ -z $maybe ]] || maybe= again=
      queue=\${queue:-$again}
      if [[ -n $queue ]]; then
        queue=\${queue#* }
      elif [[ -z $ended && $word == -[0-9]* ]] && ${prefix}_option "$state -NUM"; then
        queue=
      elif [[ -z $ended && $position == 0 ]] && ${prefix}_command "$state $word"; then
        ${prefix}_state "$state"
      else
        slots=\${slots:-$repeats}
        slots=\${slots#* } position=$((position + 1))
        [[ $position != "$cut" ]] || ended=1
      fi
    fi
  done

  lead=
  if [[ -z $ended$queue && $current == -* ]]; then
    kind=options
    if ${prefix}_read "$current" && [[ -n $lead ]]; then offers=$attached; fi
  elif [[ -n $queue || (-n $again && -z $maybe) ]]; then
    offers=\${queue:-$again}
  else
    if [[ -z $ended && $position == 0 ]]; then kind=commands; fi
    offers=$maybe,\${slots:-$repeats}
  fi
  offers=\${offers%% *}
  offers=\${offers//,/ }
}

# Sets expanded to a path with its leading ~ or variable replaced. Nothing else in it is evaluated.
${prefix}_expand() {
  local head="\${1%%/*}" name
  name=\${head#[~$]}
  expanded=$1
  if [[ $1 == */* && $name != "$head" && $name != *[^A-Za-z0-9_]* ]]; then
    eval "expanded=$head" 2>/dev/null && expanded=$expanded/\${1#*/}
  fi
}`;
}
