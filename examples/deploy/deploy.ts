import { cpSync, existsSync, readdirSync, renameSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import zeroarg, { UsageError } from 'zeroarg';
import { Version } from './version.js';

const SITES = ['staging', 'production'] as const;

interface Globals {
  /** The site to work on @alias s @prompt */
  site: (typeof SITES)[number];
}

interface Pushing {
  /** The folder to publish @directory @exists */
  from?: string;
  /** Switch to it at once */
  live?: boolean;
}

function releasesOf(site: string): Version[] {
  const folder = join('sites', site);
  return (existsSync(folder) ? readdirSync(folder) : [])
    .filter((name) => /^\d/.test(name))
    .map((name) => new Version(name))
    .toSorted((a, b) => a.compare(b));
}

class Deployer {
  readonly #site: string;

  constructor(site: string) {
    this.#site = site;
  }

  #path(name: Version | string): string {
    return join('sites', this.#site, String(name));
  }

  /**
   * Publish a folder as a release
   * @param version The new release's number
   */
  push(version: Version, { from = 'dist', live = true }: Pushing): string {
    if (existsSync(this.#path(version))) throw new UsageError(`${version} is there already`);
    cpSync(from, this.#path(version), { recursive: true });
    return live ? this.switch(version) : `${version} is ready on ${this.#site}`;
  }

  /**
   * Make a release the live one
   * @param release One that was pushed
   */
  switch(release: Version): string {
    if (!existsSync(this.#path(release))) throw new UsageError(`${release} was never pushed`);
    // A rename is atomic, so the site is never without a release.
    symlinkSync(String(release), this.#path('next'));
    renameSync(this.#path('next'), this.#path('live'));
    return `${release} is live on ${this.#site}`;
  }

  /** List the releases, oldest first @alias ls */
  *list(): Generator<string> {
    yield* releasesOf(this.#site).map(String);
  }
}

/** Publish folders as numbered releases, under sites/. */
zeroarg(({ site }: Globals) => new Deployer(site), {
  parse: { Version: (word) => new Version(word) },
  configFiles: ['deploy.json', 'package.json#deploy'],
  completions: true,
  complete: { release: () => SITES.flatMap(releasesOf).map(String) },
});
