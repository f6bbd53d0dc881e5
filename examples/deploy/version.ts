/** A release's number, such as 1.4.0. */
export class Version {
  readonly parts: number[];

  constructor(text: string) {
    if (!/^v?\d+\.\d+\.\d+$/.test(text)) throw new Error('expected a version such as 1.4.0');
    this.parts = text.replace('v', '').split('.').map(Number);
  }

  compare(other: Version): number {
    return this.parts.map((part, index) => part - (other.parts[index] ?? 0)).find(Boolean) ?? 0;
  }

  toString(): string {
    return this.parts.join('.');
  }
}
