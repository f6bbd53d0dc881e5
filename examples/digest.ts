import { createHash } from 'node:crypto';
import zeroarg from 'zeroarg';

interface Options {
  /** The hashes to take @alias a @separator , */
  algorithm?: ('md5' | 'sha1' | 'sha256' | 'sha512')[];
  /** How to write each */
  encoding?: 'hex' | 'base64';
}

/**
 * Print the checksums of a file, or of what is piped in.
 * @param input A file, or - for stdin @stdin
 * @example tar -c src | digest -a md5,sha256
 */
function* digest(input: Uint8Array, { algorithm = ['sha256'], encoding = 'hex' }: Options) {
  for (const name of algorithm) yield `${name} ${createHash(name).update(input).digest(encoding)}`;
}

zeroarg(() => digest);
