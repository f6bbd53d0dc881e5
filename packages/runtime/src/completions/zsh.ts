import type { CompletionModel } from './model.js';
import { LOCALS, posixWalk, quote } from './posix-walk.js';
import { COMPLETE_FLAG, VALUE_PREFIX } from './protocol.js';

export function zshScript(model: CompletionModel): string {
  const { name, prefix } = model;
  return `#compdef ${name.replace(/\s/g, '_')}

${posixWalk(model)}

# Sets typed to the text that PREFIX stands for.
${prefix}_typed() {
  typed=$compstate[quote]$PREFIX$compstate[quote]
  typed=\${(Q)typed}
}

# zsh undoes compset when this returns.
${prefix}_values() {
  local typed expanded
  local -a lines
  ${prefix}_offer $1
  compset -p $#lead
  [[ -z $separator ]] || compset -P "*\${(b)separator}"
  if [[ -n $computed ]]; then
    ${prefix}_typed
    ${prefix}_expand "\${(Q)words[1]}"
    lines=(\${(f)"$(exec </dev/null 2>/dev/null; "$expanded" ${COMPLETE_FLAG} "$computed" "$typed")"})
    choices+=(\${\${(M)lines:#${VALUE_PREFIX}*}#${VALUE_PREFIX}})
  fi
  compadd -- \${choices:#*/}
  compadd -S '' -- \${(M)choices:#*/}
  if [[ -n $json ]] && compset -P 1 @; then paths=file; fi
  case $paths in
    file) _files ;;
    directory) _files -/ ;;
  esac
}

${prefix}() {
  ${LOCALS} items
  local typed each about before=$compstate[nmatches]
  ${prefix}_typed
  ${prefix}_walk "$typed" "\${(@Q)words[2,CURRENT-1]}"
  if ${prefix}_listing "$state $kind"; then
    # _describe splits an item at a colon, and takes a backslash as an escape.
    for each about in "\${(@)names:^abouts}"; do
      items+=("\${\${each//\\\\/\\\\\\\\}//:/\\\\:}\${about:+:}\${about//\\\\/\\\\\\\\}")
    done
    _describe -t $kind $kind items
  fi
  for each in \${=offers}; do ${prefix}_values $each; done
  (( compstate[nmatches] > before ))
}

# From fpath this file is the completion function; sourced, it registers one.
if (( $+compstate )); then
  ${prefix} "$@"
else
  compdef ${prefix} ${quote(name)}
fi`;
}
