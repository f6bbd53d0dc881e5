// Holds the parsers from a call's `parse` setting, and tracks how the parameters use them:
//
//   zeroarg(() => main, { parse: { Duration: parseDuration } });
import type { Checker, Type } from 'typescript/sync';
import type { DiagnosticMessage, Span, Union } from '../../signature/signature.js';
import { findNearMiss } from '../../support/near-miss.js';

export interface Parser {
  key: string;
  span: Span;
  /** The type that a word is converted to before the parser gets it. Empty if it takes JSON. */
  takes: Union;
  /** It is a schema whose input type is `unknown` or `any`. */
  takesAnything?: boolean;
  result: Type;
}

type ParserError = DiagnosticMessage & { span: Span };

export class ParserTable {
  readonly byKey = new Map<string, Parser>();
  /** Every parameter, option and type name that was looked up, to correct a misspelt key. */
  readonly validKeys = new Set<string>();
  private readonly errors: ParserError[] = [];
  private readonly used = new Set<Parser>();

  constructor(private readonly checker: Checker) {}

  /** Whether the parser's result can be passed as the wanted type. */
  isAssignable({ result }: Parser, wanted: Type): boolean {
    const { checker } = this;
    const bound = wanted.isTypeParameter() ? checker.getBaseConstraintOfType(wanted) : wanted;
    return !bound || checker.isTypeAssignableTo(result, bound);
  }

  markUsed(parser: Parser): void {
    this.used.add(parser);
  }

  report(error: ParserError): void {
    this.errors.push(error);
  }

  reportMismatch(parser: Parser, subject: string, wanted: Type): void {
    const [gives, needs] = [parser.result, wanted].map((type) => this.checker.typeToString(type));
    this.report({
      span: parser.span,
      message: `the parser '${parser.key}' gives ${gives}, but ${subject} is ${needs}`,
      fix: 'change what it returns, or the type',
    });
  }

  /** Call this after the schema is built. Types are read lazily, so until then no parser is used. */
  problems(): ParserError[] {
    const unused = [...this.byKey.values()].filter((parser) => !this.used.has(parser));
    return [...this.errors, ...unused.map((parser) => this.describeUnused(parser))];
  }

  private describeUnused({ key, span }: Parser): ParserError {
    const suggestion = findNearMiss(key, [...this.validKeys]);
    return {
      span,
      message: `the parser '${key}' matches no parameter, option or type`,
      fix: suggestion ? `write '${suggestion}'` : 'correct its name, or remove it',
    };
  }
}
