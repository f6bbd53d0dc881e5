import { IMPORT } from './folders.js';

export const ABOUT = `It's "x" $(touch ran) \`touch ran | a\\b: [c](d <i>*é`;
export const CHOICES = [
  'sub$(touch ran)',
  'tick`touch ran`',
  `quote'"s`,
  'pipe|a b',
  '.dot',
  'colon:a',
  'back\\slash',
];

/** A program whose comments and choices would do harm if they were taken for code or markup. */
export const AWKWARD = {
  'tool.ts': `${IMPORT}
    zeroarg((global: { /** Say more @alias v */ verbose?: boolean; /** @alias C @directory */ dir?: string }) =>
      /**
       * .SH A tool
       *
       * 'br and # more
       * - one
       * - two
       *
       * \`\`\`
       * .nf \`\` code
       * \`\`\`
       * @example .tool build | less
       */
      ({
        /** ${ABOUT}\n@alias b */
        build(target: 'web' | 'node', /** @file */ files: string[], o: {
          /** The format @alias f */ format?: 'json' | 'yaml';
          /** ${ABOUT} */ odd?: ${CHOICES.map((choice) => JSON.stringify(choice)).join(' | ')};
          /** First.\n\nSecond. */ size?: ['small' | 'large', 'round' | 'square'];
          map?: boolean | 'inline';
          /** @hidden */ secret?: boolean;
        }) {},
        /** Manage remotes */
        remote: { /** Add one */ add(name: string) {}, remove() {} },
        /** @hidden */
        plumbing() {},
      }), { envPrefix: 'TOOL' });`,
  'files/readme file.txt': '',
  'files/nested/a': '',
};
