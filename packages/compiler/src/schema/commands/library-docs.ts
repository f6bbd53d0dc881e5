// A library's comments show how to call it from JavaScript, which does not help in a shell.
import type { Doc } from '../../signature/signature.js';
import { isTag } from '../tags/query.js';

const FENCED_BLOCK = /^[ \t]*(`{3,}|~{3,})([^\n`]*)\n([^]*?)^[ \t]*\1[ \t]*$/gm;
const SCRIPT_LANGUAGE = /^\s*([cm]?[jt]sx?|javascript|typescript)\b/i;
/**
 * A call, an arrow, a final semicolon, a comment, a declaration, a tagged template or a property.
 */
const LOOKS_LIKE_SCRIPT =
  /[\w$\])>]\(|=>|;\s*$|^\s*(\/\/|(import|const|let|var)\s)|\w`|\w\.\w+ *(\/\/|=)/m;
/** A heading such as "Example:", which has nothing under it once its code is removed. */
const CAPTION = /^[ \t#*]*(examples?|usage)[:* \t]*$/gim;

export function withoutScriptExamples({ text, tags, ...doc }: Doc): Doc {
  const prose = text.replace(FENCED_BLOCK, (block, _, language: string, code: string) => {
    const isScript = language.trim()
      ? SCRIPT_LANGUAGE.test(language)
      : LOOKS_LIKE_SCRIPT.test(code);
    return isScript ? '' : block;
  });
  return {
    ...doc,
    text: prose === text ? text : prose.replace(CAPTION, ''),
    tags: tags.filter((tag) => !isTag(tag, 'example') || !LOOKS_LIKE_SCRIPT.test(tag.text)),
  };
}
