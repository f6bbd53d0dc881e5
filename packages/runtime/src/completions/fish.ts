import { fishWalk, declareLocals, quote } from './fish-walk.js';
import type { CompletionModel } from './model.js';
import { COMPLETE_FLAG, VALUE_PREFIX } from './protocol.js';

export function fishScript(model: CompletionModel): string {
  const { name, prefix } = model;
  return `${fishWalk(model)}

# A path with its leading ~ or variable replaced. Nothing else in it is evaluated.
function ${prefix}_expand
    set -l parts (string split -m 1 / -- "$argv")
    if set -q parts[2]; and string match -qr -- '^(~\\w*|\\$\\w+)$' $parts[1]
        eval printf %s $parts[1]/
        printf '%s\\n' $parts[2]
    else
        printf '%s\\n' "$argv"
    end
end

function ${prefix}_values -S
    ${prefix}_offer $argv
    set -l before "$lead"
    set -l typed (string sub -s (math (string length -- "$lead") + 1) -- "$current")
    if set -q separator[1]
        set -l parts (string split -r -m 1 -- $separator "$typed")
        set -q parts[2]; and set before "$before$parts[1]$separator"
        set typed $parts[-1]
    end
    set -l program (${prefix}_expand $words[1])
    if set -q computed[1]; and type -q -- $program
        set -a choices ($program ${COMPLETE_FLAG} $computed "$typed" </dev/null 2>/dev/null | string replace -rf '^${VALUE_PREFIX}' '')
    end
    if set -q json[1]; and string match -q -- '@*' "$typed"
        set before "$before@"
        set typed (string sub -s 2 -- "$typed")
        set paths file
        set choices
    end
    if set -q paths[1]
        set -l expanded (${prefix}_expand "$typed")
        for file in "$expanded"*
            string match -qr -- '[[:cntrl:]]' $file; and continue
            set -l text "$typed"(string sub -s (math (string length -- "$expanded") + 1) -- "$file/")
            if test -d "$file"
                set -a choices $text
            else if test $paths = file
                set -a choices (string replace -r '/$' '' -- $text)
            end
        end
    end
    string join \\n -- "$before"$choices
end

function ${prefix}
    ${declareLocals('state kind offers lead names abouts choices paths json computed separator others current')}
    set -l words (commandline -opc)
    set -l token (commandline -ct)
    # The word at the cursor may have a quote open.
    for closing in '' \\' \\" \\\\
        set current (string unescape -- "$token$closing"); and break
    end
    ${prefix}_walk $words[2..-1]
    if ${prefix}_listing $state $kind
        for each in $names
            printf '%s\\t%s\\n' $each $abouts[1]
            set -e abouts[1]
        end
    end
    for each in $offers
        ${prefix}_values $each
    end
end

complete -c ${quote(name)} -f -k -a '(${prefix})'`;
}
