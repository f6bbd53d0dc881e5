// A large schema as text, so that a start reads only the command that it runs. The code that unpacks
// it goes with it, so any runtime sees a plain schema.
import type { Command, Param, Schema } from '@zeroarg/runtime';
import { paramsIn } from '../schema/inspect/parts.js';

/**
 * The text is pieces of JSON, each before a bar. An offset between tildes stands for that piece, so what
 * many parameters share is written once. A group has an `Index` in place of its commands. That becomes
 * a list which reads them all at its first use, but only one through its `named`.
 *
 * It is ES5 and holds no comment, since it is put on one line and may reach any engine. It names no
 * global that the author's file may have redeclared.
 */
const UNPACK = String.raw`(function (text, root) {
  var host = typeof globalThis == "object" ? globalThis : { JSON: JSON }, known = {};
  function expand(_, at) {
    return text.slice(+at, text.indexOf("|", +at)).replace(/~(\d+)~/g, expand);
  }
  function commandAt(at) {
    return known[at] = known[at] || open(host.JSON.parse(expand(0, at)));
  }
  function open(command) {
    if (command.commands) command.commands = list(command.commands.names, command.commands.offsets);
    if (command.fallback) open(command.fallback);
    return command;
  }
  function list(names, offsets) {
    var all = [];
    function filled() {
      if (!all.length) offsets.forEach(function (at, index) {
        if (at !== offsets[index - 1]) all.push(commandAt(at));
      });
      return all;
    }
    function named(word) {
      var index = names.indexOf(word);
      return index < 0 ? void 0 : commandAt(offsets[index]);
    }
    function get(_, key) { return key === "named" ? named : filled()[key]; }
    return host.Proxy ? new host.Proxy(all, { get: get }) : filled();
  }
  return commandAt(root);
})`.replace(/\n\s*/g, ' ');

/** Each name and alias in a group, and where its command is. */
interface Index {
  names: string[];
  offsets: number[];
}

/** Our two marks; and the apostrophe, for which a minifier may choose a template, which is slower to scan. */
const RESERVED = /[|~']/g;
const JSON_STRING = /("[^"\\]*(?:\\.[^"\\]*)*")/;
/** A reference would be no shorter. */
const SHORT = 6;

export function unicodeEscape(char: string): string {
  return `\\u${char.charCodeAt(0).toString(16).padStart(4, '0')}`;
}

function toJson(value: unknown): string {
  return JSON.stringify(value).replace(RESERVED, unicodeEscape);
}

/** An object's JSON, with more members whose values are JSON already. */
function withMembers(object: object, members: Record<string, string | undefined>): string {
  const added = Object.entries(members).flatMap(([key, json]) => (json ? `"${key}":${json}` : []));
  return `{${[toJson(object).slice(1, -1), ...added].filter(Boolean).join()}}`;
}

class Packer {
  private readonly offsets = new Map<string, number>();
  /** The strings, and the texts between two, that stand in more than one kind of parameter. */
  private readonly shared = new Set<string>();
  text = '';

  constructor(params: Param[]) {
    const seen = new Set<string>();
    for (const json of new Set(params.map(toJson))) {
      for (const token of new Set(json.split(JSON_STRING)))
        (seen.has(token) ? this.shared : seen).add(token);
    }
  }

  /** Gives its offset. Equal commands stay apart, since the runtime tells commands by identity. */
  addCommand(command: Command): number {
    return this.append(this.commandJson(command));
  }

  private append(piece: string): number {
    const offset = this.text.length;
    this.text += `${piece}|`;
    return offset;
  }

  private reference(json: string): string {
    if (json.length <= SHORT) return json;
    const offset = this.offsets.get(json) ?? this.append(json);
    this.offsets.set(json, offset);
    return `~${offset}~`;
  }

  /** Each run of shared tokens becomes a reference. */
  private paramJson(param: Param): string {
    let [json, run] = ['', ''];
    for (const token of toJson(param).split(JSON_STRING)) {
      if (this.shared.has(token)) run += token;
      else [json, run] = [json + this.reference(run) + token, ''];
    }
    return json + this.reference(run);
  }

  private paramsJson(params: readonly Param[]): string {
    return `[${params.map((param) => this.reference(this.paramJson(param))).join()}]`;
  }

  private indexOf(commands: Command[]): Index {
    const index: Index = { names: [], offsets: [] };
    for (const command of commands) {
      const offset = this.addCommand(command);
      for (const name of [command.name, ...(command.aliases ?? [])]) {
        index.names.push(name);
        index.offsets.push(offset);
      }
    }
    return index;
  }

  private commandJson({ positionals, options, commands, fallback, ...rest }: Command): string {
    return withMembers(rest, {
      positionals: positionals && this.paramsJson(positionals),
      options:
        options &&
        withMembers({ ...options, params: undefined }, { params: this.paramsJson(options.params) }),
      commands: commands && toJson(this.indexOf(commands)),
      fallback: fallback && this.commandJson(fallback),
    });
  }
}

export function packSchema(schema: Schema): string {
  const packer = new Packer(paramsIn(schema));
  const root = packer.addCommand(schema);
  return `${UNPACK}(${JSON.stringify(packer.text)}, ${root})`;
}
