import { parser, UsageError } from 'zeroarg/core';

const commands = {
  /** Colour the page */
  background(color: 'white' | 'ivory' | 'lavender'): string {
    document.body.style.background = color;
    return `The page is ${color}.`;
  },
  /** Name the page */
  title(words: string[], options: { /** Use capitals */ shout?: boolean }): string {
    document.title = options.shout ? words.join(' ').toUpperCase() : words.join(' ');
    return `The title is ${document.title}.`;
  },
};

const paint = parser(() => commands, { name: 'paint' });

function answer(line: string): { text: string; failed: boolean } {
  try {
    const { command, args } = paint.parse(line);
    const text = command === 'title' ? commands.title(...args) : commands.background(...args);
    return { text, failed: false };
  } catch (error) {
    // Help arrives this way too, with exit code 0.
    if (error instanceof UsageError) return { text: error.message, failed: error.exitCode !== 0 };
    throw error;
  }
}

document.addEventListener('submit', (event) => {
  event.preventDefault();
  const { text, failed } = answer(document.querySelector('input')?.value ?? '');
  Object.assign(document.querySelector('pre') ?? {}, {
    textContent: text,
    className: failed ? 'error' : '',
  });
});
