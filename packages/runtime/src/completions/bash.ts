import type { CompletionModel } from './model.js';
import { LOCALS, posixWalk, quote } from './posix-walk.js';
import { COMPLETE_FLAG, VALUE_PREFIX } from './protocol.js';

/** The script splits the line itself, since `COMP_WORDS` keeps quotes and also breaks at `=`, `:` and `@`. */
function splitFunction(prefix: string): string {
  return `# Sets words to those before the cursor, current to the one at it, and opening to its open quote.
${prefix}_split() {
  local line=\${COMP_LINE-\${COMP_WORDS[*]}} index char started= depth=0
  line=\${line:0:\${COMP_POINT-\${#line}}}
  for ((index = 0; index < \${#line}; index++)); do
    char=\${line:index:1}
    if [[ $char == '\\' && (-z $opening || ($opening == '"' && \${line:index+1:1} == [\\"\\\\\\$\\\`])) ]]; then
      index=$((index + 1))
      char=\${line:index:1}
      [[ -n $char ]] || piece=\${piece%?}
    elif [[ $char == "$opening" ]]; then
      opening= char=
    elif [[ -z $opening ]]; then
      case $char in
        [\\"\\']) opening=$char char= ;;
        '(') depth=$((depth + 1)) ;;
        ')') depth=$((depth - 1)) ;;
        [[:space:]]) if ((depth <= 0)); then
          [[ -z $started ]] || words+=("$current")
          current= started=
          continue
        fi ;;
      esac
    fi
    current+=$char started=1
  done
}`;
}

/**
 * bash inserts a reply verbatim, so the script must quote it. The script avoids `compgen -W`, which
 * would run any `$(…)` in a value.
 */
function replyFunctions(prefix: string): string {
  return `# Offers $1 if it starts with what was typed, which stays as it was typed.
${prefix}_reply() {
  [[ $1 == "$typed"* ]] || return 0
  local rest=\${1#"$typed"} char
  # On a second Tab, replies are only shown.
  if [[ \${COMP_TYPE-} == 63 ]]; then COMPREPLY+=("\${2-$1}"); return; fi
  case $opening in
    \\') char="'\\\\''"; rest=\${rest//\\'/$char} ;;
    \\") for char in '\\' '"' '$' '\`'; do rest=\${rest//"$char"/\\\\$char}; done
      char="\\"'!'\\""; rest=\${rest//'!'/$char} ;;
    *) [[ -z $rest ]] || printf -v rest %q "$rest" ;;
  esac
  rest=$piece$rest
  # bash drops a quote that follows the open one, and closes none after a quote.
  if [[ -n $opening && $rest == "$opening"* ]]; then rest=$opening$rest; fi
  if [[ -n $opening && $rest == *"$opening" ]]; then rest=$rest$opening; fi
  COMPREPLY+=("$rest")
}

${prefix}_values() {
  local typed=\${current#"$lead"} text expanded
  ${prefix}_offer "$1"
  [[ -z $separator ]] || typed=\${typed##*"$separator"}
  for text in \${choices[@]+"\${choices[@]}"}; do ${prefix}_reply "$text"; done
  if [[ -n $computed ]]; then
    ${prefix}_expand "\${words[0]}"
    # Through eval, since the program may be an alias.
    printf -v expanded %q "$expanded"
    while IFS= read -r text; do
      if [[ $text == ${VALUE_PREFIX}* ]]; then ${prefix}_reply "\${text#${VALUE_PREFIX}}"; fi
    done < <(exec </dev/null 2>/dev/null; eval "$expanded"' ${COMPLETE_FLAG} "$computed" "$typed"')
  fi
  if [[ -n $json && $typed == @* ]]; then typed=\${typed#@} paths=file; fi
  if [[ -n $paths ]]; then
    ${prefix}_expand "$typed"
    while IFS= read -r -d '' text; do
      if [[ -d $text ]]; then
        ${prefix}_reply "$typed\${text#"$expanded"}/" "\${text##*/}/"
      elif [[ $paths == file && -e $text ]]; then
        ${prefix}_reply "$typed\${text#"$expanded"}" "\${text##*/}"
      fi
    done < <(set +f; shopt -u failglob nocaseglob; printf '%s\\0' "$expanded"*)
  fi
}`;
}

export function bashScript(model: CompletionModel): string {
  const { name, prefix } = model;
  return `${posixWalk(model)}

${splitFunction(prefix)}

${replyFunctions(prefix)}

${prefix}() {
  ${LOCALS} words=()
  # bash replaces only the piece of the word that it gives as $2.
  local piece=\${2-\${COMP_WORDS[COMP_CWORD]-}} current= opening= typed each IFS=$' \\t\\n'
  COMPREPLY=()
  ${prefix}_split
  ${prefix}_walk "$current" "\${words[@]:1}"
  ${prefix}_listing "$state $kind"
  typed=$current
  for each in \${names[@]+"\${names[@]}"}; do ${prefix}_reply "$each"; done
  for each in $offers; do ${prefix}_values "$each"; done
  if [[ \${COMPREPLY[0]-} == */ ]]; then compopt -o nospace 2>/dev/null; fi
  return 0
}

complete -F ${prefix} -- ${quote(name)}`;
}
