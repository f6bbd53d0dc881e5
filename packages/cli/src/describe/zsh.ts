import type { Candidate, CompletionModel } from './completion-model.js';
import { candidateArms, caseOf, posixWalk, quote } from './posix-walk.js';

/** An item for `_describe`, which splits at a colon and takes a backslash as an escape. */
function item({ word, about }: Candidate): string {
  return quote(word.replace(/[\\:]/g, '\\$&') + (about && `:${about.replaceAll('\\', '\\\\')}`));
}

export function zsh(model: CompletionModel): string {
  const { name, prefix, offers } = model;
  const offerArms = offers.map(({ choices, path }, id): [string, string] => {
    const paths = path ? `; _files${path === 'directory' ? ' -/' : ''}` : '';
    return [String(id), `compadd -- ${choices.map(quote).join(' ')}${paths}`];
  });
  return `#compdef ${name.replace(/\s/g, '_')}

${posixWalk(model)}

${prefix}() {
  local state offer kind lead before=$compstate[nmatches]
  local -a items
  ${prefix}_walk "$PREFIX" "\${(@Q)words[2,CURRENT-1]}"
${caseOf(
  '"$kind $state"',
  candidateArms(model, (candidates) => `items=(${candidates.map(item).join(' ')})`),
)}
  if (( $#items )); then _describe -t $kind $kind items; fi
  if [[ -n $lead ]]; then compset -P 1 '*='; fi
${caseOf('"$offer"', offerArms)}
  (( compstate[nmatches] > before ))
}

# From fpath this file is the completion function; sourced, it registers one.
if (( $+compstate )); then
  ${prefix} "$@"
else
  compdef ${prefix} ${quote(name)}
fi`;
}
