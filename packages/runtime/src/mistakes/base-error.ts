/**
 * `Error`, in a form that can be extended anywhere. Down-levelled for Rhino, `extends Error` gives
 * plain errors, for which `instanceof` fails.
 */
export const BaseError = /* @__PURE__ */ (() => {
  function Base(this: Error, message = ''): void {
    this.message = message;
    this.stack = new Error(message).stack;
  }
  Base.prototype = Error.prototype;
  // TypeScript does not let a function be a constructor.
  return Base as unknown as new (message?: string) => Error;
})();
