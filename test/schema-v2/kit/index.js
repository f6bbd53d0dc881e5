// Node cannot find these names, so an import has them only under `default`.
class Point {
  constructor(x) { this.x = x; this._cache = 0; }
}
Object.assign(module.exports, {
  echo: (...values) => JSON.stringify(values),
  size: (data) => `${data.constructor.name} ${data.length}`,
  rawSize: (data) => `${data.constructor.name} ${data.byteLength}`,
  point: (x) => new Point(x),
  each: (callback) => callback(),
});
