export function greet(name, { greeting, times, shout }) {
  const text = `${greeting} ${name};`.repeat(Number(times));
  console.log(shout ? text.toUpperCase() : text);
}
