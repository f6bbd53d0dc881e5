/**
 * True if a record's word is meant as a JSON object, even a malformed one. A key in braces, as in
 * `{name}=x` or `{{a:b}}=x`, is an ordinary entry.
 */
export function looksLikeJsonObject(word: string): boolean {
  if (!/^\s*\{/.test(word)) return false;
  const [key = ''] = word.split('=', 1);
  return (
    key === word || /^\s*\{\s*("|\/[/*])/.test(key) || (/[:']/.test(key) && !key.includes('}'))
  );
}
