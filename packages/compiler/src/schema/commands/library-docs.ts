// A library's comments show how to call it from JavaScript, which is no help in a shell.
import type { Doc } from '../../signature/signature.js';

const FENCED = /^[ \t]*(`{3,}|~{3,})([^\n`]*)\n([^]*?)^[ \t]*\1[ \t]*$/gm;
const SCRIPT_LANGUAGE = /^\s*([cm]?[jt]sx?|javascript|typescript)\b/i;
const SCRIPT = /[\w$\])>]\(|=>|;\s*$|^\s*(\/\/|(import|const|let|var)\s)|\w`|\w\.\w+ *(\/\/|=)/m;
/** A heading that has lost what it stood over. */
const CAPTION = /^[ \t#*]*(examples?|usage)[:* \t]*$/gim;

export function withoutScripts({ text, tags, ...doc }: Doc): Doc {
  const prose = text.replace(FENCED, (block, _, language: string, code: string) =>
    (language.trim() ? SCRIPT_LANGUAGE.test(language) : SCRIPT.test(code)) ? '' : block,
  );
  return {
    ...doc,
    text: prose === text ? text : prose.replace(CAPTION, ''),
    tags: tags.filter((tag) => tag.name !== 'example' || !SCRIPT.test(tag.text)),
  };
}
