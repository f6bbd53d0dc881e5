// A large schema as text, so that a start reads only the command that it runs. The code that unpacks
// it goes with it, so any runtime sees a plain schema.
import type { Command, Param, Schema } from '@zeroarg/runtime';

/**
 * The text's lines are JSON, and the last is the tree of commands. A command's `body` is the number of
 * the line that has its parameters. A number between tabs stands for that line, so a parameter that
 * many commands have is written once. JSON itself has no tab or line break.
 *
 * It is ES5 and holds no comment, since it is put on one line and may reach any engine. It names no
 * global that the author's file may have redeclared.
 */
const UNPACK = String.raw`(function (text) {
  var parse = (typeof globalThis == "object" ? globalThis.JSON : JSON).parse;
  var define = {}.constructor.defineProperty;
  var lines = text.split("\n"), bodies = {};
  function line(_, at) { return lines[at]; }
  function lazy(key) {
    return { enumerable: true, get: function () {
      var at = this.body;
      return (bodies[at] = bodies[at] || parse(lines[at].replace(/\t(\d+)\t/g, line)))[key];
    } };
  }
  var positionals = lazy("positionals"), options = lazy("options");
  function open(command) {
    define(define(command, "positionals", positionals), "options", options);
    if (command.commands) command.commands.forEach(open);
    if (command.fallback) open(command.fallback);
    return command;
  }
  return open(parse(lines.pop()));
})`.replace(/\n\s*/g, ' ');

export function packedSchema(schema: Schema): string {
  const lines = new Map<string, number>();
  const lineFor = (json: string): number => {
    if (!lines.has(json)) lines.set(json, lines.size);
    return lines.get(json) ?? 0;
  };
  const list = (params: readonly Param[]): string =>
    `[${params.map((param) => `\t${lineFor(JSON.stringify(param))}\t`).join()}]`;

  const bodyOf = ({ positionals, options }: Command): string => {
    const fields = positionals ? [`"positionals":${list(positionals)}`] : [];
    if (options) {
      const { params, ...others } = options;
      const rest = JSON.stringify(others).slice(1, -1);
      fields.push(`"options":{"params":${list(params)}${rest && `,${rest}`}}`);
    }
    return `{${fields.join()}}`;
  };
  const headOf = (command: Command): object => ({
    ...command,
    positionals: undefined,
    options: undefined,
    body: lineFor(bodyOf(command)),
    commands: command.commands?.map(headOf),
    fallback: command.fallback && headOf(command.fallback),
  });

  const tree = JSON.stringify(headOf(schema));
  return `${UNPACK}(${JSON.stringify([...lines.keys(), tree].join('\n'))})`;
}
