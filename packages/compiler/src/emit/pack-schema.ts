// Packs a large schema into one string, so that a program parses only the command that it runs. The
// code that unpacks the string is inlined with it, so every version of the runtime sees a plain
// schema.
import { allParams, type Command, type Param, type Schema } from '@zeroarg/runtime';

/**
 * The packed text is a series of pieces of JSON, each followed by `|`. Within a piece, `~12~`
 * stands for the piece at offset 12, so text that many parameters share is stored once.
 *
 * A group stores a `CommandIndex` in place of its commands. That is unpacked to an array which
 * parses all the commands when it is first read. Its extra `named` method parses just one command.
 *
 * This code is ES5 and has no comments, because it is put on one line and may run in any engine. It
 * does not refer directly to a global such as `JSON`, which the author's file may have shadowed.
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

/** Each name and alias in a group, with the offset of its command at the same index. */
interface CommandIndex {
  names: string[];
  offsets: number[];
}

/**
 * `|` and `~` have a meaning in the packed text. An apostrophe could make a minifier turn the
 * string into a template literal, which is slower to scan.
 */
const RESERVED = /[|~']/g;
const JSON_STRING = /("[^"\\]*(?:\\.[^"\\]*)*")/;
/** For a piece up to this long, a reference would be no shorter than the piece. */
const MAX_INLINE_LENGTH = 6;

export function unicodeEscape(char: string): string {
  return `\\u${char.charCodeAt(0).toString(16).padStart(4, '0')}`;
}

function toJson(value: unknown): string {
  return JSON.stringify(value).replace(RESERVED, unicodeEscape);
}

/** Returns an object's JSON with extra members, whose values are already JSON. */
function withMembers(object: object, members: Record<string, string | undefined>): string {
  const added = Object.entries(members).flatMap(([key, json]) => (json ? `"${key}":${json}` : []));
  return `{${[toJson(object).slice(1, -1), ...added].filter(Boolean).join()}}`;
}

class Packer {
  private readonly offsets = new Map<string, number>();
  /**
   * The tokens that occur in more than one distinct parameter. A token is a JSON string, or the
   * text between two.
   */
  private readonly shared = new Set<string>();
  text = '';

  constructor(params: Param[]) {
    const seen = new Set<string>();
    for (const json of new Set(params.map(toJson))) {
      for (const token of new Set(json.split(JSON_STRING)))
        (seen.has(token) ? this.shared : seen).add(token);
    }
  }

  /**
   * Returns the command's offset. Equal commands are not merged, because the runtime compares
   * commands by identity.
   */
  addCommand(command: Command): number {
    return this.append(this.commandJson(command));
  }

  private append(piece: string): number {
    const offset = this.text.length;
    this.text += `${piece}|`;
    return offset;
  }

  private reference(json: string): string {
    if (json.length <= MAX_INLINE_LENGTH) return json;
    const offset = this.offsets.get(json) ?? this.append(json);
    this.offsets.set(json, offset);
    return `~${offset}~`;
  }

  /** Each run of shared tokens becomes a reference. */
  private paramJson(param: Param): string {
    let json = '';
    let run = '';
    for (const token of toJson(param).split(JSON_STRING)) {
      if (this.shared.has(token)) run += token;
      else {
        json += this.reference(run) + token;
        run = '';
      }
    }
    return json + this.reference(run);
  }

  private paramsJson(params: readonly Param[]): string {
    return `[${params.map((param) => this.reference(this.paramJson(param))).join()}]`;
  }

  private addCommands(commands: Command[]): CommandIndex {
    const index: CommandIndex = { names: [], offsets: [] };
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
      commands: commands && toJson(this.addCommands(commands)),
      fallback: fallback && this.commandJson(fallback),
    });
  }
}

export function packSchema(schema: Schema): string {
  const packer = new Packer(allParams(schema));
  const root = packer.addCommand(schema);
  return `${UNPACK}(${JSON.stringify(packer.text)}, ${root})`;
}
