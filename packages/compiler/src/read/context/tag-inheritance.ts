// A tag that a redeclared property inherits must not make the build fail, because the author did
// not write it there. After an error the call is read again, and some of those tags are withheld.
import type { Tag } from '../../signature/signature.js';

/** The error about two options with one spelling may blame the option that inherits nothing. */
const NAMING_TAGS = ['alias', 'rename', 'negation'];

export class TagInheritance {
  private readonly withheld = new Set<string | undefined>();
  private inherited: Tag[] = [];

  /** Returns whether the property may inherit the tag. */
  offer(tag: Tag): boolean {
    if (this.withheld.has(tag.inheritanceId)) return false;
    this.inherited.push(tag);
    return true;
  }

  /**
   * Withholds the inherited tags that most likely caused the errors, and returns them. The list is
   * empty once no inherited tag is left.
   * @param blamed The tags that the errors name, inherited or not
   */
  withholdSuspects(blamed: Tag[]): Tag[] {
    const { inherited } = this;
    const ids = blamed.map(({ inheritanceId }) => inheritanceId);
    const names = blamed.map(({ name }) => name);
    const suspects =
      [
        inherited.filter(({ inheritanceId }) => ids.includes(inheritanceId)),
        inherited.filter(({ name, text }) =>
          blamed.some((tag) => tag.name === name && tag.text === text),
        ),
        inherited.filter(({ name }) => names.includes(name)),
        inherited.filter(({ name }) => NAMING_TAGS.includes(name)),
      ].find(({ length }) => length) ?? inherited;
    for (const { inheritanceId } of suspects) this.withheld.add(inheritanceId);
    this.inherited = [];
    return suspects;
  }
}
