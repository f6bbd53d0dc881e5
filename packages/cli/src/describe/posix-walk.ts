// The part of a completion script that bash and zsh share.
import type { CompletionModel, Row } from './completion-model.js';

export function quote(text: string): string {
  return `'${text.replaceAll("'", "'\\''")}'`;
}

/** A `case` statement. */
export function caseOf(subject: string, arms: [patterns: string, body: string][]): string {
  return [
    `  case ${subject} in`,
    ...arms.map(([patterns, body]) => `    ${patterns}) ${body} ;;`),
    '  esac',
  ].join('\n');
}

function lookup<T>(name: string, rows: Row<T>[], assign: (result: T) => string): string {
  const arms = rows.map(({ keys, result }): [string, string] => [
    keys.map(quote).join('|'),
    assign(result),
  ]);
  return `${name}() {\n${caseOf('"$state $1"', [...arms, ['*', 'return 1']])}\n}`;
}

/**
 * Defines `PREFIX_walk CURRENT EARLIER…`. It sets `state`, and what the current word may be: `offer`,
 * `kind` (options or commands), and `lead` for an option and `=` that stand before the value.
 */
export function posixWalk({ prefix, states, commands, takes, attached }: CompletionModel): string {
  const positionals = states.flatMap(
    ({ positionals: offers, repeats }, state): [string, string][] => [
      ...offers.map((offer, position): [string, string] => [
        `'${state} ${position}'`,
        `offer=${offer}`,
      ]),
      ...(repeats === undefined
        ? []
        : [[`'${state} '*`, `offer=${repeats}`] satisfies [string, string]]),
    ],
  );
  return `${lookup(`${prefix}_command`, commands, (state) => `state=${state}`)}

${lookup(`${prefix}_takes`, takes, (offers) => `queue='${offers.join(' ')} '`)}

${lookup(`${prefix}_attached`, attached, (offer) => `offer=${offer}`)}

${prefix}_walk() {
  local current="$1" word queue= ended= position=0
  shift
  state=0 offer= kind= lead=
  for word in "$@"; do
    if [[ -n $queue ]]; then
      queue=\${queue#* }
    elif [[ -z $ended && $word == -- ]]; then
      ended=1
    elif [[ -z $ended && $word == -[^0-9.]* ]]; then
      # In a group of short options only the last can take the next word, and only after flags.
      while [[ $word == -[^-][^=]* ]] && ! ${prefix}_takes "\${word:0:2}"; do word=-\${word:2}; done
      queue=
      ${prefix}_takes "$word"
    elif [[ $position != 0 ]] || ! ${prefix}_command "$word"; then
      position=$((position + 1))
    fi
  done
  if [[ -n $queue ]]; then
    offer=\${queue%% *}
  elif [[ -z $ended && $current == -*=* ]]; then
    lead=\${current%%=*}=
    ${prefix}_attached "\${current%%=*}"
  elif [[ -z $ended && $current == -* ]]; then
    kind=options
  else
    if [[ $position == 0 ]]; then kind=commands; fi
${caseOf('"$state $position"', positionals).replace(/^/gm, '  ')}
  fi
}`;
}

/** The arms of a `case` on `"$kind $state"`. */
export function candidateArms(
  { states }: CompletionModel,
  body: (candidates: CompletionModel['states'][number]['options']) => string,
): [string, string][] {
  return states.flatMap((lists, state) =>
    (['commands', 'options'] as const)
      .filter((kind) => lists[kind].length)
      .map((kind): [string, string] => [`'${kind} ${state}'`, body(lists[kind])]),
  );
}
