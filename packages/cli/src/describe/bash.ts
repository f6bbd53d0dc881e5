import type { CompletionModel } from './completion-model.js';
import { candidateArms, caseOf, posixWalk, quote } from './posix-walk.js';

/** Candidates stay in arrays: `compgen -W` would run any `$(…)` in them. */
export function bash(model: CompletionModel): string {
  const { name, prefix, offers } = model;
  const add = (words: string[]): string => `candidates+=(${words.map(quote).join(' ')})`;
  const offerArms = offers.map(({ choices, path }, id): [string, string] => [
    String(id),
    `${add(choices)}${path ? `; paths=${path}` : ''}`,
  ]);
  return `${posixWalk(model)}

${prefix}() {
  local state offer kind lead paths= word index line=\${COMP_LINE-}
  local -a words=() candidates=()
  # bash splits words at = and :, so join the pieces that had no blank between them.
  for ((index = 0; index <= COMP_CWORD; index++)); do
    word=\${COMP_WORDS[index]-}
    if ((index > 1)) && [[ $line != [[:space:]]* && ($word == [=:] || \${COMP_WORDS[index - 1]} == [=:]) ]]; then
      words[\${#words[@]} - 1]+=$word
    else
      words+=("$word")
    fi
    line=\${line#*"$word"}
  done
  local current=\${words[\${#words[@]} - 1]}
  ${prefix}_walk "$current" "\${words[@]:1:\${#words[@]} - 2}"
${caseOf(
  '"$kind $state"',
  candidateArms(model, (candidates) => add(candidates.map(({ word }) => word))),
)}
${caseOf('"$offer"', offerArms)}

  # bash replaces only the last piece, and inserts our text as it is.
  [[ $word == [=:] ]] && word=
  local kept=\${current%"$word"} typed=\${current#"$lead"} opening= text
  if [[ $typed == [\\"\\']* ]]; then opening=\${typed:0:1} typed=\${typed:1}; fi
  COMPREPLY=()
  for text in \${candidates[@]+"\${candidates[@]}"}; do
    case $opening in
      \\') text=\${text//\\'/\\'\\\\\\'\\'} ;;
      \\") [[ $text == *[\\"\\\\\\$\\\`!]* ]] && continue ;;
      *) printf -v text %q "$text" ;;
    esac
    [[ $text == "$typed"* ]] || continue
    text=$lead$text
    COMPREPLY+=("\${text#"$kept"}")
  done
  if [[ -n $paths ]]; then
    compopt -o filenames 2>/dev/null
    while IFS= read -r text; do
      text=$lead$text
      COMPREPLY+=("\${text#"$kept"}")
    done < <(compgen -A "$paths" -- "$typed")
  fi
  return 0
}

complete -F ${prefix} -- ${quote(name)}`;
}
