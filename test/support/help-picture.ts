// oxlint-disable no-control-regex -- these are the colours
const STYLES = {
  '1': 'font-weight="bold" fill="#fff"',
  '1;4': 'font-weight="bold" fill="#fff" text-decoration="underline"',
};

/** Draws terminal output, with its colours, as SVG. */
export function helpPicture(output: string) {
  const lines = output.trimEnd().split('\n');
  const rows = lines.map((line, index) => {
    const spans = line
      .replace(/[&<>]/g, (char) => `&#${char.charCodeAt(0)};`)
      .replaceAll(' ', '\u00a0')
      .replace(
        /\x1b\[([\d;]+)m(.*?)\x1b\[0m/g,
        (_, style, text) => `<tspan ${STYLES[style]}>${text}</tspan>`,
      );
    return `<text x="16" y="${28 + index * 19}">${spans}</text>`;
  });
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" width="710" height="${lines.length * 19 + 26}" font-family="Menlo, Consolas, 'DejaVu Sans Mono', monospace" font-size="14" fill="#c9d1d9">`,
    '<rect width="100%" height="100%" rx="8" fill="#161b22"/>',
    ...rows,
    '</svg>\n',
  ].join('\n');
}
