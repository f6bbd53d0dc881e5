// The fish version of posix-walk.ts, which explains the variables. Change both files together.
// In fish, `function -S` lets a function set its caller's variables.
import { objectEntries } from '../utils/objects.js';
import type { CompletionModel, LookupRow, ScriptValue } from './model.js';

export function quote(text: string): string {
  return `'${text.replace(/[\\']/g, '\\$&')}'`;
}

function toWords(value: NonNullable<ScriptValue>): string[] {
  if (Array.isArray(value)) return value;
  return typeof value === 'object' ? value.entries : [String(value)];
}

/** The function compares with `contains`, since `switch` reads `*` as a wildcard even in quotes. */
function lookupFunction(name: string, resets: string[], rows: LookupRow[]): string {
  const tests = rows.map(({ keys, variables }) => {
    const assignments = objectEntries(variables).map(([variable, value]) =>
      value === undefined ? '' : `set ${[variable, ...toWords(value).map(quote)].join(' ')}; `,
    );
    return `    if contains -- "$argv" ${keys.map(quote).join(' ')}; ${assignments.join('')}return 0; end\n`;
  });
  return `function ${name} -S
${resets.map((variable) => `    set ${variable}\n`).join('')}${tests.join('')}    return 1
end`;
}

/** Declares local variables, so that the script does not change the user's variables. */
export function declareLocals(variables: string): string {
  return `set -l ${variables.split(' ').join('; set -l ')}`;
}

export function fishWalk(model: CompletionModel): string {
  const { prefix } = model;
  return `${lookupFunction(`${prefix}_state`, ['slots', 'repeats', 'cut', 'foreign'], model.states)}

${lookupFunction(`${prefix}_command`, [], model.commands)}

${lookupFunction(`${prefix}_option`, ['attached', 'queue', 'maybe', 'again'], model.options)}

${lookupFunction(`${prefix}_listing`, ['names', 'abouts'], model.listings)}

${lookupFunction(`${prefix}_offer`, ['choices', 'paths', 'json', 'computed', 'separator', 'others'], model.offers)}

function ${prefix}_knows
    ${declareLocals('attached queue maybe again')}
    ${prefix}_option $argv
end

# Whether the option that may go without a value takes this word.
function ${prefix}_fits -S
    ${prefix}_offer $maybe; or return 1
    test "$others" = all; or contains -- "$argv" true false $choices; and return 0
    test "$others" = numbers; and string match -qr -- '^-?[0-9.]' "$argv"
end

# Looks up the last option that a word names. A whole name beats a group of letters.
function ${prefix}_read -S
    set -l parts (string split -m 1 = -- "$argv")
    set -l rest (string sub -s 2 -- "$argv")
    set lead ''
    if ${prefix}_option $state $parts[1]
        set -q parts[2]; and set lead $parts[1]=
        return 0
    end
    while test -n "$rest"
        not string match -q -- '-*' "$rest"; and ${prefix}_option $state -(string sub -l 1 -- "$rest"); or return 1
        set rest (string sub -s 2 -- "$rest")
        test -n "$rest"; or break
        if string match -q -- '=*' "$rest"; or set -q queue[1]; or ${prefix}_fits "$rest"
            set rest (string replace -r -- '^=' '' "$rest")
            set lead (string sub -l (math (string length -- "$argv") - (string length -- "$rest")) -- "$argv")
            break
        end
    end
    return 0
end

function ${prefix}_walk -S
    ${declareLocals('word slots repeats cut foreign attached queue maybe again ended')}
    set -l position 0
    set state 0
    ${prefix}_state 0
    for word in $argv
        if test -z "$ended"; and contains -- "$word" --
            set ended 1
            ${prefix}_option $state --
        else if test -z "$ended"; and string match -qr -- '^-[^0-9. ][^ =]*(=|$)' $word
            if not ${prefix}_read $word
                set ended $foreign
            else if test -n "$lead"
                set queue $queue[2..-1]
                set maybe
            end
        else if test -z "$ended"; and string match -qr -- '^-[0-9]' $word; and ${prefix}_knows $state $word
            ${prefix}_option $state $word
        else if ${prefix}_fits $word
            set maybe
        else
            set -q maybe[1]; and set again
            set maybe
            set -q queue[1]; or set queue $again
            if set -q queue[1]
                set queue $queue[2..-1]
            else if test -z "$ended"; and string match -qr -- '^-[0-9]' $word; and ${prefix}_knows $state -NUM
                continue
            else if test -z "$ended"; and test $position = 0; and ${prefix}_command $state $word
                ${prefix}_state $state
            else
                set -q slots[1]; or set slots $repeats
                set slots $slots[2..-1]
                set position (math $position + 1)
                test $position = "$cut"; and set ended 1
            end
        end
    end

    set lead ''
    if test -z "$ended$queue"; and string match -q -- '-*' "$current"
        set kind options
        ${prefix}_read "$current"; and test -n "$lead"; and set offers $attached
    else if set -q queue[1]
        set offers $queue[1]
    else if set -q again[1]; and not set -q maybe[1]
        set offers $again[1]
    else
        test -z "$ended"; and test $position = 0; and set kind commands
        set -q slots[1]; or set slots $repeats
        set offers (string split -n , -- "$maybe,$slots[1]")
    end
end`;
}
