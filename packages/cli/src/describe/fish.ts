import type { Candidate, CompletionModel, Row } from './completion-model.js';

function quote(text: string): string {
  return `'${text.replace(/[\\']/g, '\\$&')}'`;
}

/** `contains`, since `switch` reads `*` as a wildcard even in quotes. */
function lookup(name: string, rows: Row<number | number[]>[]): string {
  const tests = rows.map(
    ({ keys, result }) =>
      `    contains -- "$argv" ${keys.map(quote).join(' ')}; and string join \\n ${[result].flat().join(' ')}`,
  );
  return [`function ${name}`, ...tests, 'end'].join('\n');
}

function switchOn(subject: string, arms: [string, string][]): string {
  return [
    `    switch ${subject}`,
    ...arms.map(([pattern, body]) => `        case ${pattern}\n            ${body}`),
    '    end',
  ].join('\n');
}

function described(candidates: Candidate[]): string {
  return `printf '%s\\t%s\\n' ${candidates.flatMap(({ word, about }) => [word, about].map(quote)).join(' ')}`;
}

export function fish({
  name,
  prefix,
  states,
  commands,
  takes,
  attached,
  offers,
}: CompletionModel): string {
  const candidateArms = states.flatMap((lists, state) =>
    (['commands', 'options'] as const)
      .filter((kind) => lists[kind].length)
      .map((kind): [string, string] => [`'${kind} ${state}'`, described(lists[kind])]),
  );
  const positionalArms = states.flatMap(({ positionals, repeats }, state) =>
    [...positionals.entries(), ...(repeats === undefined ? [] : [['*', repeats]])].map(
      ([position, offer]): [string, string] => [`'${state} ${position}'`, `set offer ${offer}`],
    ),
  );
  const offerArms = offers.map(({ choices, path }, id): [string, string] => {
    const paths = path
      ? ` (__fish_complete_${path === 'file' ? 'path' : 'directories'} "$current")`
      : '';
    return [String(id), `set values ${choices.map(quote).join(' ')}${paths}`];
  });
  return `${lookup(`${prefix}_command`, commands)}

${lookup(`${prefix}_takes`, takes)}

${lookup(`${prefix}_attached`, attached)}

function ${prefix}
    set -l state 0
    set -l position 0
    set -l queue
    set -l ended
    for word in (commandline -opc)[2..-1]
        if set -q queue[1]
            set -e queue[1]
        else if test -z "$ended"; and test "$word" = --
            set ended 1
        else if test -z "$ended"; and string match -qr -- '^-[^0-9.]' $word
            # In a group of short options only the last can take the next word, and only after flags.
            while string match -qr -- '^-[^-][^=]' $word; and not count (${prefix}_takes $state (string sub -l 2 -- $word)) >/dev/null
                set word -(string sub -s 3 -- $word)
            end
            set queue (${prefix}_takes $state $word)
        else
            set -l next (${prefix}_command $state $word)
            if test $position = 0; and set -q next[1]
                set state $next
            else
                set position (math $position + 1)
            end
        end
    end

    set -l current (commandline -ct)
    set -l offer
    set -l kind
    set -l lead ''
    if set -q queue[1]
        set offer $queue[1]
    else if test -z "$ended"; and string match -q -- '-*=*' "$current"
        set -l parts (string split -m 1 = -- $current)
        set lead $parts[1]=
        set current $parts[2]
        set offer (${prefix}_attached $state $parts[1])
    else if test -z "$ended"; and string match -q -- '-*' "$current"
        set kind options
    else
        test $position = 0; and set kind commands
${switchOn('"$state $position"', positionalArms).replace(/^/gm, '    ')}
    end
${switchOn('"$kind $state"', candidateArms)}
    set -l values
${switchOn('"$offer"', offerArms)}
    for value in $values
        printf '%s%s\\n' $lead $value
    end
end

complete -c ${quote(name)} -f -k -a '(${prefix})'`;
}
