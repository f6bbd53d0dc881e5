// Every field that a schema of release 2.0.0 can have. This list is as frozen as the programs are.

/** The interfaces and their fields. `name=a|b` lists the values that the runtime tells apart. */
const FIELDS = {
  Schema: 'version programVersion globals classic leftOut globalSignals parsers configFiles',
  LeftOut: 'name reason',
  Command: `name about notes hidden deprecated keys aliases usage examples epilog positionals options
    commands fallback signals showsInstances exported overloads unfit`,
  Overload: 'usage positionals options signals deprecated',
  OptionSet: 'params layout skip byPosition either',
  Either: 'name position keys required',
  Member: 'key param value variants unmentioned=absent|null',
  Param: `name about notes hidden deprecated key nested label placeholders group spellings negations
    flag spread skip env config secret requires conflicts path=file|directory exists prompt stdin
    passthrough unknown greedy`,
  Value: `words tuple collect=array|set|record|map keyType lists alone count limits required default
    null=allowed|default loneItems separator whole ready`,
  Limits: 'minimum maximum integer pattern minItems maxItems',
  WordType: 'accepts expected json',
  Accept: `kind=string|number|boolean|choice|bigint|template|date|url|regexp|json values names pattern
    flags exact any stdinAs=view|buffer input=bytes|buffer|stream|lines guesses parser numeric mayOmit
    many takesJson`,
  JsonType: 'expected scalar null forms',
  JsonForm: 'kind=array|set|object|map|any-object places item atLeast properties key',
  JsonProperty: 'key type required limits secret about',
};

const EXTENDS = { Schema: 'Command', Param: 'Value' };

/** For each interface, the fields that hold another interface or a list of them. */
const CHILDREN = {
  Schema: { globals: 'OptionSet', leftOut: 'LeftOut' },
  Command: {
    positionals: 'Param',
    options: 'OptionSet',
    commands: 'Command',
    fallback: 'Command',
    overloads: 'Overload',
  },
  Overload: { positionals: 'Param', options: 'OptionSet' },
  OptionSet: { params: 'Param', layout: 'Member', either: 'Either' },
  Member: { value: 'Value', variants: 'Member' },
  Value: {
    words: 'WordType',
    keyType: 'WordType',
    alone: 'WordType',
    whole: 'WordType',
    limits: 'Limits',
  },
  WordType: { accepts: 'Accept', json: 'JsonType' },
  JsonType: { scalar: 'WordType', forms: 'JsonForm' },
  JsonForm: { properties: 'JsonProperty', key: 'WordType' },
  JsonProperty: { limits: 'Limits' },
};

/** Such as `Param.secret` and `Accept.kind=date`. */
export const RELEASED_FIELDS = Object.entries(FIELDS).flatMap(([type, fields]) =>
  fields.split(/\s+/).flatMap((field) => {
    const [name, values] = field.split('=');
    return values?.split('|').map((value) => `${type}.${name}=${value}`) ?? `${type}.${name}`;
  }),
);

/** The fields that a schema uses, named as in `RELEASED_FIELDS`. Throws on a field that is not listed. */
export function listFields(node, type = 'Schema'): string[] {
  if (Array.isArray(node)) return node.flatMap((item) => listFields(item, type));
  return Object.entries(node).flatMap(([key, value]) => {
    for (const owner of [type, EXTENDS[type]]) {
      const names = [`${owner}.${key}`, `${owner}.${key}=${value}`];
      const field = names.find((name) => RELEASED_FIELDS.includes(name));
      const child = CHILDREN[owner]?.[key];
      if (field) return [field, ...(child ? listFields(value, child) : [])];
    }
    throw new Error(`${type}.${key} is not a field of the release`);
  });
}
