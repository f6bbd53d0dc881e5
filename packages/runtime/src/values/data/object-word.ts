/**
 * True if a record's word is meant as a JSON object, even a malformed one. A key in braces, as in
 * `{name}=x` or `{{a:b}}=x`, is an ordinary entry.
 */
export function looksLikeJsonObject(word: string): boolean {
  if (!/^\s*\{/.test(word)) return false;
  const [key = ''] = word.split('=', 1);
  if (key === word || /^\s*\{\s*("|\/[/*])/.test(key)) return true;
  // An object whose quotes are wrong or were removed by the shell, such as `{url:/p?x=1}`.
  return /[:']/.test(key) && !key.includes('}') && /\}\s*$/.test(word);
}
