// The part of a completion script that bash and zsh share. fish-walk.ts is its twin.
import { entriesOf } from '../portable/objects.js';
import type { Cell, CompletionModel, Row } from './model.js';

export function quote(text: string): string {
  return `'${text.replace(/'/g, "'\\''")}'`;
}

/** A queue is text with a blank after each place, since the two shells count an array's items differently. */
function literal(cell: NonNullable<Cell>): string {
  if (Array.isArray(cell)) return `(${cell.map(quote).join(' ')})`;
  return quote(typeof cell === 'object' ? `${cell.places.join(' ')} ` : String(cell));
}

/** A function that sets the variables of the row for its argument, and fails where there is none. */
function lookup(name: string, resets: string, rows: Row[]): string {
  const arms = rows.map(({ keys, sets }) => {
    const assignments = entriesOf(sets).map(([variable, cell]) =>
      cell === undefined ? '' : ` ${variable}=${literal(cell)}`,
    );
    return `    ${keys.map(quote).join('|')})${assignments.join('')} ;;\n`;
  });
  return `${name}() {
${resets && `  ${resets}\n`}  case $1 in
${arms.join('')}    *) return 1 ;;
  esac
}`;
}

/** What the caller of the functions below must declare. */
export const LOCALS = `local state kind offers lead paths json computed separator others
  local -a names abouts choices`;

/**
 * Defines `PREFIX_walk CURRENT EARLIER…`. It sets `state`, and what the current word may be: `offers`,
 * `kind` (options or commands), and `lead` for an option that stands before the value in that word.
 * `PREFIX_listing` and `PREFIX_offer` then give the details.
 */
export function posixWalk(model: CompletionModel): string {
  const { prefix } = model;
  return `${lookup(`${prefix}_state`, 'slots= repeats= cut= foreign=', model.states)}

${lookup(`${prefix}_command`, '', model.commands)}

${lookup(`${prefix}_option`, 'attached= queue= maybe= again=', model.options)}

${lookup(`${prefix}_listing`, 'names=() abouts=()', model.listings)}

${lookup(`${prefix}_offer`, 'choices=() paths= json= computed= separator= others=', model.offers)}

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
