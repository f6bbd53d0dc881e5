// The yardstick for a build: TypeScript 6 setting up its checker on one file, with Node's types.
const ts = require('typescript');

const program = ts.createProgram([process.argv[2]], { strict: true, types: ['node'] });
const node = program
  .getTypeChecker()
  .getAmbientModules()
  .find(({ name }) => name === '"node:fs"');
console.log(`${ts.versionMajorMinor} ${node?.name}`);
